import { cp, readdir } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { dependOn, packAll } from "../../scripts/local-packages.js";
import { repositoryRoot, withFiles } from "../tools/files.js";
import { install } from "../tools/packed.js";
import { attempt, run } from "../tools/process.js";

const design = `import { Bool, defineModule, elaborate, Input, IO, Output } from "@hdl/core";
import { Debouncer } from "hdl-debouncer";

const Button = defineModule("Button", (cycles) => {
  const io = IO({ raw: Input(Bool()), level: Output(Bool()) });
  const pressed = Debouncer(io.raw, cycles);
  io.level.assign(pressed);
});
const [{ body }] = elaborate(() => Button(Number(process.argv[2]))).modules;
console.log(body.filter(({ kind }) => kind === "register").map(({ name }) => name).join());
`;

/** Tests and packs the example in a folder, and gives the path of its tarball. */
async function publish(cwd, tarballs) {
  await cp(join(repositoryRoot, "examples", "component-package"), cwd, { recursive: true });
  dependOn(cwd, tarballs, []);
  await install("npm", cwd);
  expect((await run("npm", ["test"], { cwd })).stdout).toMatch(/pass 4\b/);
  await run("npm", ["pack", "--ignore-scripts"], { cwd });
  return join(cwd, "hdl-debouncer-1.0.0.tgz");
}

async function consume(component, tarballs) {
  const manifest = { type: "module", dependencies: { "@hdl/core": "*", "hdl-debouncer": `file:${component}` } };
  await withFiles({ "package.json": JSON.stringify(manifest), "design.js": design }, async (cwd) => {
    dependOn(cwd, tarballs, []);
    await install("npm", cwd);
    expect(await readdir(join(cwd, "node_modules", "@hdl"))).toEqual(["core", "ir"]);
    expect((await run("node", ["design.js", "5"], { cwd })).stdout).toBe("pressed,pressed_waited\n");
    const { status, stderr } = await attempt("node", ["design.js", "0"], { cwd });
    expect(status).toBe(1);
    expect(stderr).toMatch(/design\.js:6:\d+.*a Debouncer cannot wait for 0 cycles/);
  });
}

test("a component package outside the workspace builds, passes its tests, and runs on the packed core alone", () =>
  withFiles({}, async (folder) => {
    const tarballs = packAll(join(folder, "packed"));
    await consume(await publish(join(folder, "component"), tarballs), tarballs);
  }));
