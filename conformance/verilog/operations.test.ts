// Every operation, at awkward widths, inside the contexts that change a Verilog expression's width or sign.
// The expected values come from the operation table.
import {
  clockType,
  evaluateOperation,
  literal,
  mux,
  primitive,
  reference,
  sintType,
  uintType,
  wrapToType,
} from "@hdl/ir";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { isFullRun } from "../tools/scope.js";
import { lintFindings, simulators } from "./simulate.js";

const op = (name, ...operands) => primitive(name, operands);
const bits = (value, high, low) => primitive("bits", [value], [high, low]);
const number = (value, width) => literal(BigInt(value), uintType(width));

function evaluate(expression, inputs) {
  const of = (operand) => evaluate(operand, inputs);
  if (expression.kind === "literal") return expression.value;
  if (expression.kind === "reference") return inputs[expression.name];
  if (expression.kind === "mux") return of(of(expression.condition) ? expression.whenTrue : expression.whenFalse);
  const { operation, operands, parameters } = expression;
  const types = operands.map((operand) => operand.type);
  return evaluateOperation(operation, operands.map(of), types, parameters);
}

function expressionsOf(a, b) {
  const amount = op("asUInt", b);
  const results = [
    ..."add sub mul div rem lt geq eq and xor cat".split(" ").map((name) => op(name, a, b)),
    ..."neg cvt not andr xorr".split(" ").map((name) => op(name, a)),
    op("dshr", a, amount),
    op("dshl", a, bits(amount, Math.min(b.type.width - 1, 2), 0)),
    op("div", a, literal(a.type.kind === "sint" ? -1n : 1n, b.type)),
    primitive("shr", [a], [a.type.width - 1]),
    primitive("shl", [a], [3]),
  ];
  return results.flatMap((result) => {
    const { width } = result.type;
    const unsigned = op("asUInt", result);
    return [
      result,
      op("lt", unsigned, op("asUInt", op("dshr", op("asSInt", result), number(1, 1)))),
      op("add", op("asSInt", result), op("asSInt", b)),
      mux(op("orr", b), unsigned, op("not", unsigned)),
      bits(result, width - 1, width >> 1),
      bits(result, width >> 1, 0),
    ];
  });
}

function samples({ width }) {
  const top = 1n << BigInt(width - 1);
  return [0n, 1n, -1n, top, top - 1n, 5n, (top * 2n) / 3n, top + 2n];
}

/** A circuit that steps through all pairs of samples, with what it must print. */
function exercise(typeA, typeB) {
  const [a, b, step] = [reference("a", typeA), reference("b", typeB), reference("step", uintType(6))];
  const clock = reference("clock", clockType);
  const [valuesA, valuesB] = [typeA, typeB].map((type) => samples(type).map((value) => wrapToType(value, type)));
  const pick = (index, values, type) => op("select", index, ...values.map((value) => literal(value, type)));
  const expressions = expressionsOf(a, b);
  const body = [
    { kind: "register", name: "step", type: step.type, clock },
    { kind: "connect", mode: "strict", target: step, value: bits(op("add", step, number(1, 6)), 5, 0) },
    { kind: "node", name: "a", value: pick(bits(step, 5, 3), valuesA, typeA) },
    { kind: "node", name: "b", value: pick(bits(step, 2, 0), valuesB, typeB) },
    ...expressions.flatMap((value, i) => [
      { kind: "node", name: `y${i}`, value },
      {
        kind: "print",
        clock,
        enable: number(1, 1),
        message: [
          { kind: "text", text: `y${i}=` },
          { kind: "value", value: reference(`y${i}`, value.type), format: "hex", width: 0 },
          { kind: "text", text: "\n" },
        ],
      },
    ]),
    { kind: "stop", clock, enable: op("andr", step), code: 0 },
  ];
  const ports = [
    { name: "clock", direction: "input", type: clockType },
    { name: "reset", direction: "input", type: uintType(1) },
  ];
  const circuit = { kind: "circuit", top: "Top", modules: [{ kind: "module", name: "Top", ports, body }] };
  const expected = valuesA.flatMap((a) =>
    valuesB.flatMap((b) =>
      expressions.map((value, i) => {
        const printed = BigInt.asUintN(value.type.width, evaluate(value, { a, b })).toString(16);
        return { a, b, line: `y${i}=${printed}` };
      }),
    ),
  );
  return { verilog: emitVerilog(circuit, { optimize: false }), expected };
}

const widths = [
  [1, 1],
  [5, 8],
  [8, 3],
  [31, 32],
  [32, 33],
  [63, 64],
  [64, 64],
  [65, 130],
  ...(isFullRun ? [[600, 70]] : []),
];
const cases = widths.flatMap(([a, b]) => [
  [`UInt<${a}> and UInt<${b}>`, uintType(a), uintType(b)],
  [`SInt<${a}> and SInt<${b}>`, sintType(a), sintType(b)],
]);

describe.each(cases)("%s", (_, typeA, typeB) => {
  test.each(simulators)("in %s", async (_, run) => {
    const { verilog, expected } = exercise(typeA, typeB);
    const { status, stdout } = await run({ verilog, top: "Top" });
    const lines = stdout.split("\n");
    const wrong = expected.map((row, i) => ({ ...row, found: lines[i] })).filter(({ line, found }) => line !== found);
    expect(wrong.slice(0, 3)).toEqual([]);
    expect(status).toBe(0);
  });

  test("draws no warning", async () => {
    expect(await lintFindings(exercise(typeA, typeB).verilog, "system")).toEqual([]);
  });
});
