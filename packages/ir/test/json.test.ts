import { fromJson, limits, parseJson, primitive, reference, toJson, uintType } from "@hdl/ir";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fileCodes } from "../src/errors.js";
import { documentedCodes, errorOf } from "./fixtures/errors.js";
import { everyKind } from "./fixtures/every-kind.js";

const start = { file: "x.json", line: 1, column: 1 };
const withBody = (body) => ({ kind: "circuit", top: "T", modules: [{ kind: "module", name: "T", ports: [], body }] });
const withStatement = (json) => toJson(withBody([])).replace('"body":[]', () => `"body":[\n${json}]`);
const faultOf = (text) => errorOf(() => fromJson(text, { file: "x.json" }));
const nest = (levels, inner, wrap) => Array.from({ length: levels }).reduce(wrap, inner);

test("every kind of node survives", () => {
  expect(fromJson(toJson(everyKind))).toStrictEqual(everyKind);
});

test("the format is as documented, and holds no expression types", () => {
  const type = { kind: "bundle", fields: [] };
  const location = { file: "t.ts", line: 2, column: 3 };
  const body = [
    { kind: "wire", name: "w", type, location },
    { kind: "wire", name: "v", type: { ...type } },
    { kind: "node", name: "n", value: primitive("pad", [reference("a", uintType(2))], [4]) },
  ];
  expect(toJson(withBody(body))).toBe(`{"format":"hdl-ir","version":1,
"files":["t.ts"],
"types":[
{"kind":"bundle","fields":[]}],
"circuit":{"top":"T","modules":[
{"kind":"module","name":"T","ports":[],"body":[
{"kind":"wire","name":"w","type":0,"location":[0,2,3]},
{"kind":"wire","name":"v","type":0},
{"kind":"node","name":"n","value":{"kind":"primitive","operation":"pad","operands":["a"],"parameters":[4]}}]}]}}
`);
});

describe("a fault is located", () => {
  const wire = (type) => withStatement(`{"kind":"wire","name":"w","type":${type}}`);
  const node = (value) => withStatement(`{"kind":"node","name":"n","value":${value}}`);
  test.each([
    ['{"a":\r\n [1,]}', "2:5: error[json-syntax]: expected a value, but found `]`"],
    ['{"a": "b', "1:9: error[json-syntax]: expected the string's closing quote, but the text ends here"],
    ["[]", '1:1: error[json-invalid]: this is not a circuit: "format" must be "hdl-ir"'],
    [
      '{"format":"hdl-ir","version":2}',
      "1:30: error[json-version]: the format version is 2, but the newest that can be read is 1",
    ],
    [withStatement('{"kind":"wyre"}'), '6:1: error[json-invalid]: "wyre" is not a kind of statement'],
    [withStatement('{"kind":"wire","name":"w"}'), '6:1: error[json-invalid]: "type" is missing'],
    [wire('{"kind":"clock","hz":1}'), '6:55: error[json-invalid]: "hz" does not belong here'],
    [
      wire('{"kind":"uint","width":1099511627776}'),
      "6:57: error[json-invalid]: expected an integer from 0 to 1048576, or null, but found 1099511627776",
    ],
    [wire("0"), "6:34: error[json-invalid]: expected the index of an earlier entry in types, but found 0"],
    [
      node('{"kind":"literal","value":"4","type":{"kind":"uint","width":2}}'),
      "6:35: error[json-invalid]: this literal's type cannot hold its value",
    ],
    [
      node('{"kind":"primitive","operation":"add","operands":["a"],"parameters":[]}'),
      "6:35: error[json-invalid]: wrong number of operands or parameters for add",
    ],
    ["[".repeat(8000), "1:7001: error[json-limit]: this JSON nests deeper than the limit of 7000 levels"],
  ])("%#", (text, message) => expect(faultOf(text)).toBe(`x.json:${message}`));
});

describe("nesting", () => {
  const expression = (levels) => nest(levels, reference("a"), (inner) => primitive("not", [inner]));
  const blocks = (levels, inner) =>
    nest(levels, [inner], (body) => [{ kind: "when", arms: [{ condition: reference("c"), body }], otherwise: [] }]);
  const bundle = (levels) =>
    nest(levels, uintType(1), (type) => ({ kind: "bundle", fields: [{ name: "f", flipped: false, type }] }));
  const node = (levels) => ({ kind: "node", name: "n", value: expression(levels) });
  const wire = (levels) => ({ kind: "wire", name: "w", type: bundle(levels) });
  const { nesting } = limits;

  test("up to the limit works, for blocks and their contents at once", () => {
    for (const inner of [node(nesting), wire(nesting)]) {
      const json = toJson(withBody(blocks(nesting, inner)));
      expect(toJson(fromJson(json)) === json).toBe(true);
    }
  });

  test("past it is refused", () => {
    for (const body of [[node(nesting + 1)], [wire(nesting + 1)], blocks(nesting + 1, node(0))]) {
      expect(faultOf(toJson(withBody(body)))).toMatch(
        /^x.json:\d+:\d+: error\[json-limit\]: this nests deeper than the limit of 1000 levels$/,
      );
    }
  });
});

test("parseJson accepts exactly what the engine does", () => {
  const damaged = fc
    .tuple(fc.json(), fc.nat(), fc.constantFrom(...'{}[]",:\\0-e. \n', ""), fc.nat(1))
    .map(([json, at, put, cut]) => {
      const index = at % json.length;
      return json.slice(0, index) + put + json.slice(index + cut);
    });
  const property = fc.property(damaged, (text) => {
    let value: unknown;
    try {
      value = JSON.parse(text);
    } catch {
      expect(errorOf(() => parseJson(text, start))).toContain("json-syntax");
      return;
    }
    expect(parseJson(text, start).value).toEqual(value);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("parseJson finds parts, counting from where the text starts", () => {
  const document = parseJson('[1, {"a\\"":\n 123456789012345678901}]', { file: "f", line: 7, column: 10 });
  expect(document.locate([1])).toEqual({ file: "f", line: 7, column: 14 });
  expect(document.locate([1, 'a"'])).toEqual({ file: "f", line: 8, column: 2 });
  expect(document.source([1, 'a"'])).toBe("123456789012345678901");
});

test("the manual lists every code", () => {
  expect(documentedCodes("files")).toEqual(fileCodes);
});
