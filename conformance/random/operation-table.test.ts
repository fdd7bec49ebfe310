// Every engine of the random comparison rests on the operation table, so the table is held against another compiler.
import { printFirrtl } from "@hdl/firrtl";
import { knownWidth, operations, primitive, reference } from "@hdl/ir";
import { expect, test } from "vitest";
import { firtoolVerilog } from "../tools/firtool.js";
import { compare } from "./compare.js";
import { icarus } from "./engines/verilog.js";
import { connect } from "./generate/blocks.js";
import { Dice } from "./generate/dice.js";
import { controlInputs } from "./generate/module.js";
import { awkwardWidths, integerType } from "./generate/style.js";
import { subjectOf } from "./subject.js";
import { topName } from "./test-case.js";

const notInFirrtl = ["select", "legacyShr"];
const controlCasts = ["asClock", "asAsyncReset", "asReset"];

/** Every use of every operation on two operands and a shift amount. */
function uses(a, b, amount) {
  const width = knownWidth(a.type);
  const within = [...new Set([0, width >> 1, width])];
  return Object.entries(operations).flatMap(([name, { operands, parameters, accepts }]) => {
    if (notInFirrtl.includes(name) || controlCasts.includes(name)) return [];
    if (accepts === "shift") return [primitive(name, [a, amount])];
    // Division by zero is undefined in FIRRTL.
    if (name === "div" || name === "rem") return knownWidth(b.type) === 0 ? [] : [primitive(name, [a, b])];
    if (name === "bits") return width === 0 ? [] : [primitive(name, [a], [width - 1, width >> 1])];
    if (parameters === 0) return [primitive(name, operands === 1 ? [a] : [a, b])];
    return (name === "head" || name === "tail" ? within : [...within, width + 3]).map((n) => primitive(name, [a], [n]));
  });
}

function testCaseOf(seed, signed, aWidth, bWidth) {
  const dice = new Dice(seed);
  const inputs = [integerType(signed, aWidth), integerType(signed, bWidth), integerType(false, 7)].map((type, i) =>
    reference(`in${i}`, type),
  );
  const values = uses(...inputs);
  const outputs = values.map(({ type }, i) => reference(`out${i}`, type));
  const ports = [
    ...[...controlInputs, ...inputs].map(({ name, type }) => ({ name, type, direction: "input" })),
    ...outputs.map(({ name, type }) => ({ name, type, direction: "output" })),
  ];
  const top = { kind: "module", name: topName, ports, body: outputs.map((output, i) => connect(output, values[i])) };
  const cycles = dice.list(20, 20, () => {
    const [in0, in1, in2] = inputs.map(({ type }) => dice.value(type));
    const divisor = in1 || (signed ? -1n : 1n);
    // Icarus 11 gives 0 for a word of over 64 bits, with its top bit set, divided by 1.
    return { in0: divisor === 1n && !signed && aWidth > 64 ? in0 >> 1n : in0, in1: divisor, in2 };
  });
  return {
    seed,
    circuit: { kind: "circuit", top: topName, modules: [top] },
    cycles,
    session: [],
    simulatorOnly: false,
  };
}

test.for([false, true])("the operation table agrees with firtool 1.155.0 (signed: %s)", async (signed) => {
  const subjects = [];
  for (const [i, width] of awkwardWidths.entries()) {
    for (const other of [width, awkwardWidths.at(-1 - i)]) {
      const testCase = testCaseOf(subjects.length, signed, width, other);
      const verilog = await firtoolVerilog("1.155.0", printFirrtl(testCase.circuit));
      subjects.push({ ...subjectOf(testCase), verilog: () => verilog });
    }
  }
  const { circuits, failures } = await compare(icarus, subjects);
  expect(failures.map(({ testCase, detail }) => `case ${testCase.seed}: ${detail}`)).toEqual([]);
  expect(circuits).toBe(subjects.length);
});
