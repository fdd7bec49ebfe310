import { applyAnnotations, emitFirrtl, lower, parseFirrtl } from "@hdl/firrtl";
import { formatDiagnostic } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { errorOf, moduleWith, withoutLocations } from "./fixtures.js";

const text = (inline = "") => `circuit T :${inline}
  extmodule Box :
  module Leaf :
    cmem m : UInt<70>[2]
  module T :
    input io : { a : UInt<1>[2] }
    inst one of Leaf
    inst two of Leaf
    inst box of Box
    when io.a[0] :
      node n = io.a[1]
`;
const files = { "m.bin": "@1 101", "rtl/box.v": "module Box; endmodule" };

function applied(...annotations) {
  const warnings = [];
  const options = {
    file: "a.json",
    readFile: (path) => files[path],
    onWarning: (w) => warnings.push(formatDiagnostic(w)),
  };
  const json = JSON.stringify(annotations).replace(/"(\d{20,})"/g, "$1");
  const circuit = withoutLocations(applyAnnotations(parseFirrtl(text()), json, options));
  const [box, leaf, top] = circuit.modules;
  return { circuit, box, memory: leaf.body[0], top, warnings };
}

const dontTouch = (target) => ({ class: "firrtl.transforms.DontTouchAnnotation", target });
const onMemory = (name, rest) => ({ class: `firrtl.annotations.${name}Annotation`, target: "~T|Leaf>m", ...rest });
const onBox = (name, rest) => ({ class: `firrtl.transforms.BlackBox${name}Anno`, target: "T.Box", ...rest });

test.each(["~T|T>io.a[1]", "~|T>io.a[1]", "T.T.io.a[1]"])("%s names part of a port", (target) => {
  expect(applied(dontTouch(target)).top.ports[0].annotations).toEqual([{ name: "hdl.dontTouch", path: ["a", 1] }]);
});

test("an inline annotation reaches a nested declaration, and later lines keep their numbers", () => {
  const inline = ` %[[\r\n{"class": "firrtl.AttributeAnnotation", "target": "~|T>n", "description": "a = \\"]\\""}\n]]`;
  const [node] = parseFirrtl(text(inline)).modules[2].body[3].arms[0].body;
  expect(node.annotations).toMatchObject([
    { name: "hdl.attribute", data: 'a = "]"', location: { line: 2, column: 1 } },
  ]);
  expect(node.location.line).toBe(13);
});

test("an unknown class is carried on its target", () => {
  const { circuit, top, memory } = applied(
    { class: "acme.A", n: 1 },
    { class: "acme.B", target: "~T|T/one:Leaf" },
    { class: "acme.C", target: "~T|T/one:Leaf>m" },
  );
  expect(circuit.annotations).toEqual([{ name: "acme.A", data: { n: 1 } }]);
  expect(top.body[0].annotations).toEqual([{ name: "acme.B" }]);
  expect(memory.annotations).toEqual([{ name: "acme.C", data: { target: "~T|T/one:Leaf>m" } }]);
});

test.each([
  [onBox("Inline", { name: "../box.v", text: files["rtl/box.v"] })],
  [onBox("Path", { path: "rtl/box.v" })],
  [onBox("Resource", { resourceId: "/rtl/box.v" })],
])("a black box gets its source: %#", (annotation) => {
  expect(applied(annotation).box.sources).toEqual([{ name: "box.v", text: "module Box; endmodule" }]);
});

test.each([
  [onMemory("LoadMemory", { fileName: "m.bin", hexOrBinary: "b" }), 1, [5n]],
  [onMemory("MemoryFileInline", { filename: "m.bin", hexOrBinary: "h" }), 1, [257n]],
  [onMemory("MemoryScalarInit", { value: 7 }), 0, [7n, 7n]],
  [onMemory("MemoryArrayInit", { values: ["590295810358705651713", -1] }), 0, [2n ** 69n + 1n, 2n ** 70n - 1n]],
])("a memory gets its contents: %#", (annotation, address, words) => {
  expect(applied(annotation).memory.contents).toEqual([{ address, words }]);
});

test("what changes no hardware is only a warning", () => {
  expect(applied({ class: "acme.A", target: "~T|Gone" }).warnings).toEqual([
    "a.json:1:2: warning[annotation-target]: the target `~T|Gone` is missing: there is no module `Gone`",
  ]);
  expect(applied(onBox("Path", { path: "gone.v" })).warnings).toEqual([
    "a.json:1:2: warning[annotation-file]: cannot read the black box's source `gone.v`",
  ]);
});

test.each([
  [dontTouch("~T|T>x"), "2: error[annotation-target]: the target `~T|T>x` is missing: `T` declares no `x`"],
  [
    dontTouch("~T|T>io.a[2]"),
    "2: error[annotation-target]: the target `~T|T>io.a[2]` is missing: `io` has no such part",
  ],
  [{ target: "~T" }, `2: error[annotation-invalid]: this annotation's "class" must be a string`],
  [onMemory("LoadMemory", { fileName: "gone" }), "2: error[annotation-file]: cannot read the memory file `gone`"],
  [
    onMemory("MemoryArrayInit", { values: [1] }),
    `88: error[annotation-invalid]: this annotation's "values" must be a list of 2 words`,
  ],
  [
    onMemory("MemoryScalarInit", { value: 1, target: "~T|T/one:Leaf>m" }),
    "2: error[firrtl-unsupported]: `firrtl.annotations.MemoryScalarInitAnnotation` on only some instances of a module is not supported",
  ],
  [
    { class: "firrtl.passes.wiring.SinkAnnotation" },
    "2: error[firrtl-unsupported]: the annotation `firrtl.passes.wiring.SinkAnnotation` is not supported",
  ],
])("a faulty annotation is refused: %#", (annotation, message) => {
  expect(errorOf(() => applied(annotation))).toBe(`a.json:1:${message}`);
});

test("emitting warns of what only a comment can hold", () => {
  const warnings = [];
  const source = `circuit T :\n  module T :\n    input c : Clock\n    reg r : UInt<4>, c\n;hdl {"class":"hdl.powerOn","target":"~|T>r","value":"9"}`;
  const emitted = emitFirrtl(parseFirrtl(source, { file: "t.fir" }), {
    onWarning: (w) => warnings.push(formatDiagnostic(w)),
  });
  expect(parseFirrtl(emitted).modules[0].body[0].powerOn).toBe(9n);
  expect(warnings).toEqual([
    "t.fir:4:5: warning[firrtl-not-portable]: FIRRTL cannot state the power-on value of `r`, so other compilers will ignore it",
  ]);
});

describe("a preset", () => {
  const lowered = (second) =>
    lower(
      parseFirrtl(`circuit T : %[[{"class": "firrtl.annotations.PresetAnnotation", "target": "~T|T>io.preset"}]]
  module Leaf :
    input clock : Clock
    input reset : AsyncReset
    reg r : SInt<4>, clock with : (reset => (reset, SInt(-3)))
  module T :
    input io : { clock : Clock, preset : AsyncReset, reset : AsyncReset }
    reg own : UInt<4>, io.clock with : (reset => (io.reset, UInt(1)))
    node copy = io.preset
    inst a of Leaf
    inst b of Leaf
    a.clock <= io.clock
    b.clock <= io.clock
    a.reset <= copy
    b.reset <= ${second}`),
      { optimize: false },
    );

  test("turns the resets that it reaches into power-on values", () => {
    const registers = lowered("io.preset").modules.flatMap(({ body }) =>
      body.filter(({ kind }) => kind === "register"),
    );
    expect(registers.map(({ name, powerOn, reset }) => [name, powerOn, reset !== undefined])).toEqual([
      ["r", 13n, false],
      ["own", undefined, true],
    ]);
  });

  test("must reach every instance of a module", () => {
    expect(errorOf(() => lowered("io.reset"))).toBe(
      "<firrtl>:15:5: error[firrtl-unsupported]: a port that gets a preset in one instance and a true reset in another is not supported",
    );
  });
});

test.each(["DataTapsAnnotation", "MemTapAnnotation"])(
  "%s, which adds wires, is refused rather than ignored",
  (name) => {
    const json = JSON.stringify({ class: `sifive.enterprise.grandcentral.${name}` });
    expect(errorOf(() => applyAnnotations(parseFirrtl(moduleWith("skip")), json))).toBe(
      `<annotations>:1:1: error[firrtl-unsupported]: the annotation \`sifive.enterprise.grandcentral.${name}\` is not supported`,
    );
  },
);
