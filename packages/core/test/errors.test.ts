import { readFileSync } from "node:fs";
import { relative } from "node:path";
import {
  Bool,
  Bundle,
  defineBlackBox,
  defineEnum,
  defineModule,
  designError,
  designWarning,
  dontTouch,
  elaborate,
  Input,
  IO,
  Mem,
  Output,
  p,
  printf,
  Reg,
  Reset,
  readSource,
  U,
  UInt,
  Vec,
  Wire,
  when,
} from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { formatDiagnostic, toJson } from "@hdl/ir";
import { describe, expect, test, vi } from "vitest";
import { catalogue } from "../src/diagnostics/catalogue.js";
import { Limiter, limited } from "./fixtures/library/index.js";
import { lateMistakes, mistakes } from "./fixtures/mistakes.js";
import { circuitOf, codesOf, diagnosticsOf, errorsOf } from "./support.js";

test("each code has a fixture, and an entry in the manual", () => {
  const page = readFileSync(new URL("../../../docs/errors/language.md", import.meta.url), "utf8");
  const codes = Object.keys(catalogue).sort();
  expect(Object.keys(mistakes).sort()).toEqual(codes);
  expect(page.match(/(?<=^#+ `)[a-z-]+(?=`$)/gm).sort()).toEqual(codes);
});

test("each mistake gives its whole message, at the user's line", async () => {
  const folder = `${relative(process.cwd(), import.meta.dirname)}/`;
  const texts = Object.entries({ ...mistakes, ...lateMistakes }).map(([code, make]) => {
    const found = [];
    const options = { onWarning: (warning) => found.push(warning) };
    found.push(...errorsOf(() => lower(make(options), options)));
    expect(new Set(found.map((diagnostic) => diagnostic.code))).toEqual(new Set([code]));
    expect(found[0].location.file).toBe(`${folder}fixtures/mistakes.js`);
    return `${formatDiagnostic(found[0], readSource).replaceAll(folder, "")}\n`;
  });
  await expect(texts.join("\n")).toMatchFileSnapshot("fixtures/mistakes.txt");
});

/** The source line that a diagnostic points at. */
const lineOf = ({ location }) => readSource(location.file).split("\n")[location.line - 1].trim();

describe("a run", () => {
  test("reports all its errors together, each once, with code frames", () => {
    const run = () =>
      circuitOf(() => {
        const io = IO({ a: Input(UInt(8)), out: Output(UInt(4)) });
        for (let i = 0; i < 3; i++) io.out.assign(io.a);
        io.a.assign(0);
        io.out.assign(io.a.missing());
      });
    expect(errorsOf(run).map(lineOf)).toEqual(["for (let i = 0; i < 3; i++) io.out.assign(io.a);", "io.a.assign(0);"]);
    expect(run).toThrow(/\| {9}io\.a\.assign\(0\);\n +\| {14}\^/);
  });

  test("of the passes has code frames too", () => {
    expect(() => lower(circuitOf(() => IO(Output(Bool()))))).toThrow(
      /undriven-signal.*\n +\d+ \| +expect\(\(\) => lower/,
    );
  });

  test("lets a generator's own exception through", () => {
    expect(() => circuitOf(() => JSON.parse("{"))).toThrow(SyntaxError);
  });

  test("leaves nothing behind when it fails", () => {
    const good = () => toJson(circuitOf(() => IO(Output(Bool())).assign(Reg(Bool()).not())));
    const { prepareStackTrace, stackTraceLimit } = Error;
    const before = good();
    const Deep = defineModule("Deep", () => when(true, () => Reg(Bool()).add("one")));
    expect(errorsOf(() => circuitOf(Deep))).toHaveLength(1);
    expect(errorsOf(() => Wire(Bool()))).toMatchObject([{ code: "outside-module" }]);
    expect(good()).toBe(before);
    expect([Error.prepareStackTrace, Error.stackTraceLimit]).toEqual([prepareStackTrace, stackTraceLimit]);
  });

  test("can hold another", () => {
    const circuit = circuitOf(() => {
      const inner = circuitOf(() => IO(Input(UInt(3))));
      IO(Input(UInt(inner.modules[0].ports.length)));
    });
    expect(circuit.modules.map(({ ports }) => ports.at(-1).type.width)).toEqual([3]);
  });

  test("warns on the console unless told where", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    elaborate(defineModule("Top", () => designWarning({ code: "acme-slow", message: "this is slow" })));
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/errors\.test\.ts:\d+:\d+: warning\[acme-slow\]: this is slow/)],
    ]);
    warn.mockRestore();
  });

  test("refuses a module that contains itself, and a Vec of a billion", () => {
    const Endless = defineModule("Endless", () => Endless());
    expect(codesOf(Endless)).toEqual(["too-large"]);
    expect(
      [
        () => Vec(1e9, Bool()),
        () => Vec(2 ** 15, Vec(2 ** 15, Bool())),
        () => UInt(2 ** 40),
        () => U(1).shl(2 ** 40),
      ].map(codesOf),
    ).toEqual(Array(4).fill(["too-large"]));
  });
});

describe("JavaScript's operators", () => {
  // biome-ignore format: a table
  test.each([
    [(a) => a + a, "use .add(…)"],
    [(a) => a < 3, "use .lt(…)"],
    [(a) => a >> 1, "use .shr(…)"],
    [(a) => `${a}`, "printf`…`"],
    [(a) => Math.max(a, 1), "use a method, such as"],
  ])("%s names the method to use", (use, fix) => {
    expect(diagnosticsOf(() => use(IO(Input(UInt(4)))))).toMatchObject([{ code: "javascript-operator", fix: expect.stringContaining(fix) }]);
  });
});

describe("warnings", () => {
  const warningsOf = (compute) =>
    codesOf(() => {
      const io = IO(Input({ a: UInt(4), b: UInt(4), none: UInt(0) }));
      dontTouch(compute(io));
    });

  // biome-ignore format: a table
  test.each([
    [({ a }) => a.gte(0), ["constant-comparison"]],
    [({ a }) => a.lte(15), ["constant-comparison"]],
    [({ a }) => a.neq(16), ["constant-comparison"]],
    [({ a }) => U(20).gt(a), ["constant-comparison"]],
    [({ a }) => a.asSInt().lt(8), ["constant-comparison"]],
    [({ a }) => a.lt(15).and(a.gt(0)).and(a.eq(7)).and(a.asSInt().gt(-8)), []],
    [({ none }) => none.eq(0), []],
    [({ a, b }) => b.lt(a.add(1)), ["wrapping-comparison"]],
    [({ a, b }) => a.add(b).gte(b), ["wrapping-comparison"]],
    [({ a, b }) => b.lt(a.addExpand(1)).and(b.lt(a.addWrap(1))).and(b.eq(a.add(1))), []],
    [({ a, b }) => a.eq(1) && b.eq(2), ["unused-comparison"]],
    [({ a, b }) => (a.eq(1).and(b.bit(0)) ? a : b), ["unused-comparison"]],
  ])("%s gives %j", (compute, codes) => expect(warningsOf(compute)).toEqual(codes));

  test("a loop gives one, with a count of the others", () => {
    const found = diagnosticsOf(() =>
      dontTouch(
        IO(Input(Vec(8, UInt(6))))
          .named("squares")
          .forall((square) => square.lt(64)),
      ),
    );
    expect(found).toMatchObject([
      { code: "constant-comparison", notes: [{ message: "this line gives 7 more like it" }] },
    ]);
  });

  test("a comparison that a module returns is not unused", () => {
    expect(codesOf(() => ({ isZero: IO(Input(UInt(4))).eq(0) }))).toEqual([]);
  });
});

describe("in a library", () => {
  test("an error points at the line that called it, through its functions and its modules", () => {
    expect(diagnosticsOf(() => limited(U(1, 4), 0)).map(lineOf)).toEqual([
      expect.stringContaining("limited(U(1, 4), 0)"),
    ]);
    expect(diagnosticsOf(() => Limiter(99)).map(lineOf)).toEqual([expect.stringContaining("Limiter(99)")]);
    expect(errorsOf(() => limited(U(1), 0))).toMatchObject([{ code: "acme-limit", fix: "pass 1 or more" }]);
    expect(designError({ code: "acme", message: "no" }).diagnostics.map(lineOf)).toEqual([
      expect.stringContaining("designError"),
    ]);
  });

  test("no location names its files, and its own warnings are dropped", () => {
    const body = () => IO(Output(UInt(4))).assign(limited(IO(Input(UInt(4))), 15));
    expect(codesOf(body)).toEqual([]);
    expect(toJson(circuitOf(body))).not.toContain("library");
  });
});

// biome-ignore format: a table
test.each([
  [() => defineEnum("E", { a: "x" }), "the value of E.a"],
  [() => defineEnum("E", ["a", null]), "each member of E"],
  [() => defineEnum("E", ["a", 5]), "each member of E"],
  [() => Mem(4, Bool(), { contents: null }), "a memory's contents"],
  [() => p("x"), "the message of p"],
  [() => printf`\u`, "each escape in a template"],
  [() => Reg(Vec(2, Bool())).forall(true), "the argument of forall"],
  [() => Reg(Vec(2, Bool())).reduceTree(), "the argument of reduceTree"],
  [() => IO(Input(Reset())).inverted(), "the subject of inverted"],
  [() => Wire({ ...Bundle({ a: Bool() }), b: Bool() }), "what is spread into a Bundle"],
  [() => defineBlackBox("Box", () => ({ ports: {}, sources: { path: "box.v" } }))(), "a black box's sources"],
  [() => defineBlackBox("Box", () => ({ ports: {}, parameters: null }))(), "a black box's parameters"],
])("%s says which argument is wrong", (body, subject) => {
  expect(diagnosticsOf(body)).toMatchObject([{ code: "bad-argument", message: expect.stringContaining(`${subject} must be`) }]);
});
