import { readFileSync } from "node:fs";
import { HdlError, reference, uintType } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { errors } from "../src/errors.js";
import { emitVerilog, emitVerilogFiles, verilogBackend, verilogNames } from "../src/index.js";
import { circuitOf, moduleOf } from "./support.js";

const bit = uintType(1);
const input = (name) => ({ name, direction: "input", type: bit });
const instance = (name, module) => ({ kind: "instance", name, module });
const box = (name, rest) => ({
  kind: "externalModule",
  name,
  verilogName: name,
  ports: [],
  parameters: [],
  sources: [],
  ...rest,
});
const withBoxes = (...boxes) =>
  circuitOf(
    moduleOf(
      "Top",
      [],
      boxes.map(({ name }, i) => instance(`i${i}`, name)),
    ),
    ...boxes,
  );

describe("identifiers", () => {
  test("a name is repaired, then suffixed, and never displaces one that was fine", () => {
    const names = ["reg", "reg_0", "logic", "a b", "a_b", "1st", "$x", "é", "Top", "x*/\ny"];
    const { signals } = verilogNames(circuitOf(moduleOf("Top", names.map(input)))).get("Top");
    expect(names.map((name) => signals.get(name))).toEqual([
      "reg_1",
      "reg_0",
      "logic_0",
      "a_b_0",
      "a_b",
      "_1st",
      "_$x",
      "_",
      "Top_0",
      "x___y",
    ]);
  });

  test("a port chooses before a declaration", () => {
    const node = { kind: "node", name: "wire_0", value: reference("wire"), annotations: [{ name: "hdl.dontTouch" }] };
    expect(emitVerilog(circuitOf(moduleOf("Top", [input("wire")], [node])))).toContain("wire wire_0_0 = wire_0;");
  });

  test("a module yields to an external module's name", () => {
    const circuit = withBoxes(box("Box", { verilogName: "Top" }));
    expect(verilogNames(circuit).get("Top").name).toBe("Top_0");
    expect(emitVerilog(circuit)).toContain("  Top i0 ();");
  });
});

describe("files", () => {
  const publicModule = (name) => ({ ...moduleOf(name, []), public: true });
  const source = (name, text = `// ${name}`) => ({ name, text });

  test("no two names collide, whatever their case, and none leaves the folder", () => {
    const names = ["../../up.v", "/etc/x.v", "..", "-f.v", "filelist.f", "top.v", "a.vh", "NUL.v", "b\n+define+X.v"];
    const circuit = withBoxes(box("Box", { sources: names.map((name) => source(name)) }));
    const files = emitVerilogFiles({ ...circuit, modules: [...circuit.modules, ...["TOP", "../m"].map(publicModule)] });
    expect(files.map(({ name }) => name)).toMatchInlineSnapshot(`
      [
        "_.._.._up.v",
        "_etc_x.v",
        "_._",
        "_-f.v",
        "filelist_0.f",
        "top.v",
        "a.vh",
        "_NUL.v",
        "b__define_X.v",
        "Top_0.v",
        "TOP_1.v",
        "___m.v",
        "filelist.f",
      ]
    `);
    expect(files.at(-1).text).toMatchInlineSnapshot(`
      "_.._.._up.v
      _etc_x.v
      _-f.v
      top.v
      _NUL.v
      b__define_X.v
      Top_0.v
      TOP_1.v
      ___m.v
      "
    `);
  });

  test("a source that two black boxes share is written once, and two of one name both are", () => {
    const circuit = withBoxes(
      box("A", { sources: [source("x.v", "// shared")] }),
      box("B", { sources: [source("x.v", "// shared"), source("x.v", "// other"), source("model.cpp")] }),
    );
    expect(emitVerilogFiles(circuit).map(({ name }) => name)).toEqual([
      "x.v",
      "x_0.v",
      "model.cpp",
      "Top.v",
      "filelist.f",
    ]);
    expect(emitVerilog(circuit)).toMatch(/endmodule\n\n\/\/ shared\n\n\/\/ other\n$/);
  });

  test("the back end gives one file or many", () => {
    const names = (split) => verilogBackend.emit(withBoxes(), { split, report() {} }).map(({ name }) => name);
    expect([names(false), names(true)]).toEqual([["Top.v"], ["Top.v", "filelist.f"]]);
  });
});

describe("errors", () => {
  const location = { file: "top.ts", line: 4, column: 2 };
  const annotations = [{ name: "hdl.attribute", data: "keep *) wire x; (* y", location }];
  const fixtures = {
    "verilog-attribute": [
      circuitOf(moduleOf("Top", [{ ...input("a"), annotations }])),
      `"keep *) wire x; (* y" on \`a\` is not a Verilog attribute
  fix: write a name, or a name and a number or a quoted string, as in ram_style = "block"`,
    ],
    "verilog-external-name": [
      withBoxes(box("Box", { verilogName: "a b", location })),
      `\`a b\` belongs to an external module, so it cannot be renamed, and Verilog cannot spell it
  fix: use only letters, digits and the characters _ $ . : - [ ]`,
    ],
    "verilog-real-parameter": [
      withBoxes(box("Box", { parameters: [{ kind: "real", name: "P", value: "1); x" }], location })),
      `parameter \`P\` is real, but "1); x" is not a decimal number
  fix: write a finite number, such as -1.5 or 2.6e50`,
    ],
  };

  test.each(Object.keys(errors))("%s", (code) => {
    const [circuit, message] = fixtures[code];
    expect(() => emitVerilog(circuit)).toThrow(HdlError);
    expect(() => emitVerilog(circuit)).toThrow(
      expect.objectContaining({ message: `top.ts:4:2: error[${code}]: ${message}` }),
    );
    const reported = [];
    expect(verilogBackend.emit(circuit, { split: true, report: (error) => reported.push(error.code) })).toEqual([]);
    expect(reported).toEqual([code]);
  });

  test("the manual lists every code", () => {
    const page = readFileSync(new URL("../../../docs/errors/verilog.md", import.meta.url), "utf8");
    expect(Array.from(page.matchAll(/^## `?([\w-]+)/gm), (match) => match[1])).toEqual(Object.keys(errors));
  });
});
