import { clockType, evaluateOperation, operations, resultType, sintType, uintType, wrapToType } from "@hdl/ir";
import { expect, test } from "vitest";

// Worked out from the tables of the FIRRTL specification. `u4:9` is the UInt<4> 9; a bare number is a constant.
const rows = `
  add u4:15 u2:3 = u5:18        | add s4:-8 s4:-8 = s5:-16     | add u0:0 u0:0 = u1:0
  sub u4:1 u4:2 = u5:31         | sub s4:-8 s2:1 = s5:-9       | mul u4:15 u3:7 = u7:105
  mul s4:-8 s4:-8 = s8:64       | div u4:14 u8:3 = u4:4        | div s4:-7 s4:2 = s5:-3
  div s4:-8 s2:-1 = s5:8        | div u4:9 u4:0 = u4:0         | rem u8:200 u3:7 = u3:4
  rem s4:-7 s3:2 = s3:-1        | rem s4:7 s3:-2 = s3:1        | rem u4:9 u4:0 = u4:0
  neg u4:15 = s5:-15            | neg s4:-8 = s5:8             | cvt u4:15 = s5:15
  cvt s4:-3 = s4:-3             | lt s4:-1 s8:0 = u1:1         | lt u4:3 u4:3 = u1:0
  leq u4:3 u2:3 = u1:1          | leq u4:4 u2:3 = u1:0         | gt s2:1 s4:-8 = u1:1
  gt u2:1 u2:1 = u1:0           | geq u2:1 u2:1 = u1:1         | geq s2:-2 s2:1 = u1:0
  eq s2:-1 s8:-1 = u1:1         | neq u2:3 u8:3 = u1:0         | not u4:5 = u4:10
  not s4:-1 = u4:0              | and s2:-1 s4:5 = u4:5        | or s2:-2 s4:1 = u4:15
  xor u2:3 u4:9 = u4:10         | andr s3:-1 = u1:1            | andr u3:6 = u1:0
  andr u0:0 = u1:1              | orr u0:0 = u1:0              | orr u3:4 = u1:1
  xorr s3:-1 = u1:1             | xorr u4:9 = u1:0             | xorr u0:0 = u1:0
  pad s2:-1 5 = s5:-1           | pad u4:9 2 = u4:9            | shl s3:-3 2 = s5:-12
  shr u4:13 2 = u2:3            | shr u4:13 9 = u0:0           | shr s4:-3 9 = s1:-1
  legacyShr u4:13 9 = u1:0      | legacyShr s4:-3 1 = s3:-2    | dshl u3:5 u2:3 = u6:40
  dshl s3:-1 u2:2 = s6:-4       | dshr s4:-8 u8:200 = s4:-1    | dshr u4:8 u2:3 = u4:1
  cat s2:-1 s3:-4 = u5:28       | cat u1:1 u0:0 u2:1 = u3:5    | cat = u0:0
  bits s8:-2 3 1 = u3:7         | head s4:-3 2 = u2:3          | head u4:9 0 = u0:0
  tail s4:-3 1 = u3:5           | tail u4:9 4 = u0:0           | asUInt s4:-1 = u4:15
  asSInt u4:8 = s4:-8           | select u2:1 u2:3 u4:9 = u4:9 | select u2:3 s2:-1 s4:5 = s4:-1
  add u64:18446744073709551615 u1:1 = u65:18446744073709551616`
  .trim()
  .split(/\s*[|\n]\s*/);

function typed(text) {
  const [width, value] = text.slice(1).split(":");
  return { type: (text[0] === "s" ? sintType : uintType)(Number(width)), value: BigInt(value) };
}

test.each(rows)("%s", (row) => {
  const [call, result] = row.split(" = ");
  const [operation, ...args] = call.split(" ");
  const operands = args.filter((arg) => arg.includes(":")).map(typed);
  const constants = args.filter((arg) => !arg.includes(":")).map(Number);
  const types = operands.map(({ type }) => type);
  const values = operands.map(({ value }) => value);
  const value = evaluateOperation(operation, values, types, constants);
  expect({ type: resultType(operation, types, constants), value }).toEqual(typed(result));
});

const controlCasts = { asClock: "clock", asAsyncReset: "asyncReset", asReset: "reset" };

test.each(Object.entries(controlCasts))("%s keeps one bit", (operation, kind) => {
  expect(resultType(operation, [sintType(1)], [])).toEqual({ kind, width: 1 });
  expect(evaluateOperation(operation, [-1n], [sintType(1)], [])).toBe(1n);
});

test("every operation has a row", () => {
  const covered = new Set([...rows.map((row) => row.split(" ")[0]), ...Object.keys(controlCasts)]);
  expect([...covered].sort()).toEqual(Object.keys(operations).sort());
});

test("an unknown width reaches only the results that depend on it", () => {
  expect(resultType("add", [uintType(null), uintType(3)], [])).toEqual(uintType(null));
  expect(resultType("div", [uintType(3), uintType(null)], [])).toEqual(uintType(3));
  expect(resultType("bits", [uintType(null)], [4, 1])).toEqual(uintType(4));
  expect(resultType("asUInt", [clockType], [])).toEqual(uintType(1));
});

test("values wrap into their types", () => {
  expect([wrapToType(-1n, uintType(3)), wrapToType(12n, sintType(4)), wrapToType(5n, sintType(0))]).toEqual([
    7n,
    -4n,
    0n,
  ]);
});
