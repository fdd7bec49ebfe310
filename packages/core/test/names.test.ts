import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { Reg, UInt } from "@hdl/core";
import { fromJson, toJson } from "@hdl/ir";
import { createSimulator } from "@hdl/sim";
import { emitVerilog } from "@hdl/verilog";
import { buildSync } from "esbuild";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { circuit } from "./fixtures/names.js";
import { circuit as blinker } from "./fixtures/unnamed.js";
import { install, packagePath } from "./install.js";
import { circuitOf, namesIn } from "./support.js";

const project = await install();
const source = readFileSync(packagePath("test/fixtures/names.ts"), "utf8");
const tsx = ["--import", pathToFileURL(createRequire(import.meta.url).resolve("tsx")).href];

/** The circuit that a file exports, in a new process. */
function run(file, text, ...nodeOptions) {
  writeFileSync(join(project, file), text);
  const main = `import { toJson } from "@hdl/ir"; import { circuit } from "./${file}"; console.log(toJson(circuit));`;
  writeFileSync(join(project, "main.js"), main);
  return fromJson(execFileSync(process.execPath, [...nodeOptions, "main.js"], { cwd: project, encoding: "utf8" }));
}

function compiled(text, options = {}) {
  const compilerOptions = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022, ...options };
  return ts.transpileModule(text, { fileName: "names.ts", compilerOptions }).outputText;
}

const namesOf = ({ modules }) => namesIn(modules[0]);
const withBareFiles = (design) => toJson(design).replace(/"[^"]*names\.ts"/g, '"names.ts"');

test("each declaration is named after what keeps it", () => {
  const expected = `
    io plain typed generic qualified one two spread _io_a_add_1 _io_a_add_1_xor_io_a chained either later
    left right up renamed list_0 list_1 record_inner_deep record_quoted mapped_0 mapped_1 red green
    _io_c_wire lanes_0_sample lanes_0 lanes_1_sample lanes_1
    stage pushed_0 indexed_0 stage_1 pushed_1 indexed_1 _io_a_mul_io_a total
    computed slow_first slow quick both_low both_spare both_high count wrap echo unit_field unit_hidden unit_built
    child childPorts_child words _io_a_addr word_read word bits picked kept clocked tx_busy tx_nested
    io_c_reg _io_a_eq_3 returned`;
  expect(namesOf(circuit)).toEqual(expected.trim().split(/\s+/));
});

describe("in another host", () => {
  test("tsx gives the same circuit, lines and columns included", () => {
    expect(withBareFiles(run("names.ts", source, ...tsx))).toBe(withBareFiles(circuit));
  });

  test("compiled JavaScript gives the same names", () => {
    expect(namesOf(run("compiled.js", compiled(source)))).toEqual(namesOf(circuit));
  });

  test("compiled JavaScript with source maps gives the same circuit", () => {
    writeFileSync(join(project, "names.ts"), source);
    const mapped = run("mapped.js", compiled(source, { inlineSourceMap: true }), "--enable-source-maps");
    expect(withBareFiles(mapped)).toBe(withBareFiles(circuit));
  });

  test("source with no semicolons, CRLF and a byte-order mark gives the same names", () => {
    const bare = compiled(source).replace(/;$/gm, "").replaceAll("\n", "\r\n");
    expect(namesOf(run("bare.js", `\uFEFF${bare}`))).toEqual(namesOf(circuit));
  });

  test.each(["node", "browser"])(
    "a bundle for %s falls back to keys and named, and is the same hardware",
    (platform) => {
      writeFileSync(join(project, "unnamed.ts"), readFileSync(packagePath("test/fixtures/unnamed.ts")));
      const options = { bundle: true, minify: true, format: "esm", write: false, platform };
      const bundled = run(
        "bundle.js",
        buildSync({ entryPoints: [join(project, "unnamed.ts")], ...options }).outputFiles[0].text,
      );
      expect(namesOf(bundled).filter((name) => name[0] !== "_")).toEqual(["io", "count", "stride", "reg"]);
      const [expected, found] = [blinker, bundled].map((design) => {
        const simulator = createSimulator(design);
        simulator.poke("io.enable", 1);
        return Array.from({ length: 12 }, (_, cycle) => {
          simulator.poke("reset", cycle === 0);
          simulator.step();
          return simulator.peek("io.led");
        }).join("");
      });
      expect([expected, found]).toEqual(["000001111000", "000001111000"]);
    },
  );
});

test("a line inserted anywhere renames nothing else", () => {
  const line = "const extra = delayed(RegNext(io.a.eq(2)).or(throughChild(io.a.add(2).bit(1))));";
  const places = ["  const plain =", "  const mapped =", "  const slow =", "  plain.assign("];
  for (const place of places) {
    const edited = run("edited.js", compiled(source.replace(place, `${line}\n${place}`)));
    const before = new Set(namesOf(circuit));
    expect(namesOf(edited).filter((name) => before.has(name))).toEqual(namesOf(circuit));
    expect(namesOf(edited).filter((name) => !before.has(name) && !/^(_|extra)/.test(name))).toEqual([]);
  }
});

test("output is the same from run to run, and holds no absolute path", () => {
  expect(toJson(run("names.ts", source, ...tsx))).not.toContain(basename(project));
  expect(toJson(blinker)).not.toContain(packagePath(""));
  const again = run("unnamed.js", compiled(readFileSync(packagePath("test/fixtures/unnamed.ts"), "utf8")));
  const withoutComments = (design) => emitVerilog(design).replace(/ *\/\/.*/g, "");
  expect(withoutComments(again)).toBe(withoutComments(blinker));
});

test("a variable that ||= fills names its signal", () => {
  const { modules } = circuitOf(() => {
    const cache = { shared: undefined };
    cache.shared ||= Reg(UInt(4));
  });
  expect(namesIn(modules[0])).toEqual(["shared"]);
});
