import { evaluateOperation, operations, resultType, sintType, uintType, wrapToType } from "@hdl/ir";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Rewriter } from "../../src/optimize/rewriter.js";
import { rules } from "../../src/optimize/rules/index.js";

const samples = 6;
const widths = [1, 1, 1, 2, 2, 3, 4, 4, 8, 33, 65];
const names = [...Object.keys(rules), "neg", "bits", "cat", "mux", "mux", "mux", "and", "or", "pad"];

/** Builds terms from a list of numbers, and keeps beside each the values that the operation table alone gives it. */
class Workbench {
  entries = [];

  constructor(make, numbers, inputs) {
    Object.assign(this, { make, numbers, inputs, next: 0 });
    for (let i = 0; i < 4; i++) {
      const type = (i === 3 ? sintType : uintType)(i === 0 ? 1 : this.pick(widths));
      const values = inputs.slice(i * samples, (i + 1) * samples).map((value) => wrapToType(value, type));
      this.entries.push({ term: make.terms.opaque({ type, values }), values });
    }
  }

  below(bound) {
    return this.numbers[this.next++ % this.numbers.length] % bound;
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  constant(type) {
    const top = 1n << BigInt(type.width - 1);
    const value = wrapToType(this.pick([0n, 0n, 1n, -1n, -1n, 2n, top, top - 1n, -4n, this.pick(this.inputs)]), type);
    return { term: this.make.constant(value, type), values: Array(samples).fill(value) };
  }

  /** A recent term or a constant, since the rules are about those. */
  operand(fits, fallback) {
    const candidates = this.entries.filter(({ term }) => fits(term.type)).slice(-5);
    return candidates.length === 0 || this.below(4) === 0 ? this.constant(fallback) : this.pick(candidates);
  }

  operandsFor(name) {
    const first = this.operand(() => true, this.pick([uintType, sintType])(this.pick(widths)));
    const { type } = first.term;
    const like = () => this.operand(({ kind, width }) => kind === type.kind && width === type.width, type);
    const ofKind = () =>
      this.operand(({ kind }) => kind === type.kind, this.pick([type, { ...type, width: this.pick(widths) }]));
    const amount = (most) => this.operand(({ kind, width }) => kind === "uint" && width <= most, uintType(most));
    if (name === "mux") return [amount(1), first, like()];
    if (name === "select") return [amount(3), first, ...Array.from({ length: this.below(5) }, like)];
    if (name === "cat") return [first, ...Array.from({ length: this.below(3) }, ofKind)];
    if (name === "dshl" || name === "dshr") return [first, amount(3)];
    return operations[name].operands === 2 ? [first, ofKind()] : [first];
  }

  parametersFor(name, { width, type }) {
    const low = this.below(width);
    if (name === "bits") return [low + this.below(width - low), low];
    if (name === "head") return [low + 1];
    if (name === "tail" || (name === "shr" && type.kind === "uint")) return [low];
    return operations[name]?.parameters ? [this.below(width + 4)] : [];
  }

  /** Applies one operation, and returns the term with the type and values that it should have. */
  step() {
    const name = this.pick(names);
    const operands = this.operandsFor(name);
    const terms = operands.map(({ term }) => term);
    const types = terms.map(({ type }) => type);
    if ((name === "asClock" || name === "asAsyncReset") && terms[0].width > 1) return undefined;
    const parameters = this.parametersFor(name, terms[0]);
    const type = name === "mux" ? types[1] : resultType(name, types, parameters);
    const values = Array.from({ length: samples }, (_, i) =>
      compute(
        name,
        operands.map(({ values }) => values[i]),
        types,
        parameters,
      ),
    );
    const term = name === "mux" ? this.make.mux(...terms) : this.make.apply(name, terms, parameters);
    const usable = type.kind === "uint" || type.kind === "sint" ? term : this.make.unsigned(term);
    const named =
      this.below(4) === 0 && usable.value === undefined ? this.make.terms.alias({ type: usable.type }, usable) : usable;
    if (type.width <= 200) this.entries.push({ term: named, values });
    return { name, term, type, values };
  }
}

function compute(name, values, types, parameters) {
  return name === "mux" ? values[values[0] ? 1 : 2] : evaluateOperation(name, values, types, parameters);
}

function evaluate(term, sample, known = new Map()) {
  if (known.has(term)) return known.get(term);
  const operands = term.operands.map((operand) => evaluate(operand, sample, known));
  const value =
    term.operation === "signal"
      ? (operands[0] ?? term.signal.values[sample])
      : (term.value ??
        compute(
          term.operation,
          operands,
          term.operands.map(({ type }) => type),
          term.parameters,
        ));
  known.set(term, value);
  return value;
}

test("each rule keeps the type and the value that the operation table gives", () => {
  const fired = new Set();
  const watched = Object.entries(rules).map(([name, rule]) => [
    name,
    (...args) => {
      const result = rule(...args);
      if (result) fired.add(name);
      return result;
    },
  ]);
  const numbers = fc.array(fc.noBias(fc.nat(2 ** 20)), { minLength: 400, maxLength: 400 });
  const inputs = fc.array(fc.bigInt(-(2n ** 66n), 2n ** 66n), { minLength: 4 * samples, maxLength: 4 * samples });
  const property = fc.property(numbers, inputs, (numbers, inputs) => {
    const bench = new Workbench(new Rewriter(Object.fromEntries(watched)), numbers, inputs);
    const known = Array.from({ length: samples }, () => new Map());
    for (let steps = 0; steps < 40; steps++) {
      const { name, term, type, values } = bench.step() ?? {};
      if (!term) continue;
      const got = [name, term.type.kind, term.width, known.map((memo, sample) => evaluate(term, sample, memo))];
      const wanted = [name, type.kind, type.width, values];
      if (String(got) !== String(wanted)) expect(got).toEqual(wanted);
    }
  });
  fc.assert(property, { seed: 1, numRuns: process.env.HDL_CONFORMANCE === "full" ? 30_000 : 1500, endOnFailure: true });
  expect([...fired].sort()).toEqual(Object.keys(rules).sort());
});
