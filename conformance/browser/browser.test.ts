import { fileURLToPath } from "node:url";
import { build } from "vite";
import { expect, test } from "vitest";
import { proveEquivalent } from "../tools/equivalence.js";
import { isFullRun } from "../tools/scope.js";
import { openInChromium } from "./chromium.js";
import { runDesigns } from "./page/designs.js";
import { stages } from "./page/large-design.js";

// Vite's defaults, as a user would have them: the packages' built files, minified.
const warnings = [];
const { output } = await build({
  root: fileURLToPath(new URL("page", import.meta.url)),
  configFile: false,
  logLevel: "warn",
  build: { write: false, rolldownOptions: { onwarn: (warning) => warnings.push(warning.message) } },
});

const site = Object.fromEntries(output.map((file) => [file.fileName, file.code ?? file.source]));
const inBrowser = JSON.parse(await openInChromium(site));
if (inBrowser.error) throw new Error(`The page failed: ${inBrowser.error}`);
const underNode = runDesigns();

test("the bundle is of the built packages, and needs nothing of Node's", () => {
  const bundled = output.flatMap((file) => file.moduleIds ?? []);
  expect(warnings).toEqual([]);
  expect(bundled).toContainEqual(expect.stringContaining("packages/core/dist/"));
  expect(bundled.filter((id) => /packages\/\w+\/src\/|\.node\.js|browser-external/.test(id))).toEqual([]);
});

test("a simulation gives Euclid's answer", () => {
  expect(inBrowser.designs.gcd).toBe(21);
});

// With no source to read, the names inside differ, so the two texts are compared by proof. The processor's is slow.
const compared = Object.keys(underNode.hardware).filter((name) => isFullRun || name !== "core");
test.each(compared)("%s is the same hardware as under Node", async (name) => {
  const proof = await proveEquivalent(underNode.hardware[name], inBrowser.designs.hardware[name], {
    timeoutSeconds: 300,
  });
  expect(proof).toMatchObject({ verdict: "equivalent" });
});

test("a design too large for the main thread is told to use a worker, and runs in one", () => {
  expect(inBrowser.largeOnMainThread).toMatch(/main thread.*worker/is);
  expect(inBrowser.largeInWorker).toBe(3 * (stages + 1));
});
