import {
  addressWidth,
  elementOf,
  fieldOf,
  forEachStatement,
  formatDiagnostic,
  HdlError,
  hasAnnotation,
  instanceType,
  isDeclaration,
  isTemporary,
  knownWidth,
  mapExpressions,
  mapModules,
  mapOperands,
  mapStatements,
  memoryType,
  mux,
  primitive,
  reference,
  toJson,
  uintType,
} from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { everyKind } from "./fixtures/every-kind.js";

const [top] = everyKind.modules;
const find = (name) => top.body.find((statement) => statement.name === name);

describe("traversal", () => {
  const renameAll = (rename) => {
    const visit = (e) => (e.kind === "reference" ? rename(e) : mapOperands(e, visit));
    return mapModules(everyKind, (module) => {
      const body = mapStatements(module.body, (statement) => mapExpressions(statement, visit));
      return body === module.body ? module : { ...module, body };
    });
  };

  test("reaches every reference", () => {
    const names = (circuit) => {
      const found = [];
      JSON.stringify(circuit, (_, value) => {
        if (value?.kind === "reference") found.push(value.name);
        return typeof value === "bigint" ? 0 : value;
      });
      return found;
    };
    const before = toJson(everyKind);
    expect(names(renameAll(({ name }) => reference(`${name}!`)))).toEqual(names(everyKind).map((name) => `${name}!`));
    expect(toJson(everyKind)).toBe(before);
  });

  test("gives back the same object where nothing changes", () => {
    expect(renameAll((same) => same)).toBe(everyKind);
  });

  test("visits a holder before its blocks, and maps it after them", () => {
    const block = top.body.filter(({ kind }) => kind === "when" || kind === "layerBlock");
    const visited = [];
    forEachStatement(block, ({ kind }) => visited.push(kind));
    expect(visited).toEqual(["when", "connect", "connect", "layerBlock", "stop"]);
    const [when, layer] = mapStatements(block, (s) => (s.kind === "connect" ? [s, s] : s.kind === "stop" ? [] : s));
    expect([when.arms[0].body.length, when.otherwise.length, layer.body.length]).toEqual([2, 2, 0]);
  });
});

describe("builders", () => {
  const vectorOf = (width) => reference("v", { kind: "vector", element: uintType(width), length: 2 });

  test("work out types", () => {
    expect(elementOf(mux(reference("c"), vectorOf(3), vectorOf(5)), 0).type).toEqual(uintType(5));
    expect(primitive("mul", [elementOf(vectorOf(3), 0), elementOf(vectorOf(5), 1)]).type).toEqual(uintType(8));
    expect(primitive("not", [reference("unchecked")]).type.kind).toBe("unknown");
    expect(() => knownWidth(uintType(null))).toThrow(TypeError);
  });

  test("an instance's inputs are flipped", () => {
    expect(instanceType(top).fields.map(({ flipped }) => flipped)).toEqual([true, true, true, true, false]);
  });

  test("a memory's ports have the specification's fields", () => {
    const fields = (port) =>
      fieldOf(reference("ram", memoryType(find("ram"))), port).type.fields.map(
        ({ name, flipped, type }) => `${flipped ? "flip " : ""}${name}:${type.width}`,
      );
    expect(fields("r")).toEqual(["addr:32", "en:1", "clk:1", "flip data:70"]);
    expect(fields("w")).toEqual(["addr:32", "en:1", "clk:1", "data:70", "mask:1"]);
    expect(fields("rw")).toEqual(["addr:32", "en:1", "clk:1", "flip rdata:70", "wmode:1", "wdata:70", "wmask:1"]);
    expect([1, 2, 3, 4, 5, 1024, 1025].map(addressWidth)).toEqual([1, 1, 2, 2, 3, 10, 11]);
  });

  test("predicates", () => {
    expect(["_x", "T_12", "GEN_3_a", "T_x", "count"].map(isTemporary)).toEqual([true, true, true, false, false]);
    expect([find("plain"), find("held")].map((r) => hasAnnotation(r, "hdl.dontTouch"))).toEqual([true, false]);
    expect([top.body[0], top.body.at(-1)].map(isDeclaration)).toEqual([true, false]);
  });
});

describe("diagnostics", () => {
  const location = { file: "a.fir", line: 2, column: 6, info: "A.scala 1:1" };
  const notes = [{ message: "first here", location: { file: "b.fir", line: 1, column: 1 } }];
  const diagnostic = { severity: "error", code: "c", message: "bad", location, notes, fix: "mend it" };

  test("have a frame, the generator's place, notes and a fix", () => {
    expect(formatDiagnostic(diagnostic, () => "one\r\n\ttwo three\r\n").split("\n")).toEqual([
      "a.fir:2:6: error[c]: bad",
      "  2 |  two three",
      "    |      ^",
      "  from: A.scala 1:1",
      "  note: b.fir:1:1: first here",
      "  fix: mend it",
    ]);
  });

  test("a frame of a long line stays short, with the caret in place", () => {
    const far = { ...diagnostic, location: { file: "a", line: 1, column: 5001 } };
    const [, text, caret] = formatDiagnostic(far, () => `${".".repeat(5000)}X${".".repeat(5000)}`).split("\n");
    expect(text.length).toBeLessThan(200);
    expect(text.indexOf("X")).toBe(caret.indexOf("^"));
  });

  test("an error from another copy of the package is recognised", () => {
    expect({ [Symbol.for("@hdl/ir.HdlError")]: true } instanceof HdlError).toBe(true);
    expect(new Error("x") instanceof HdlError).toBe(false);
  });
});
