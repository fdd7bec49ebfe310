// Random chains of operators, simulated and compared with exact fractions. Each is built twice: with its formats
// stated, and with them inferred through wires that are assigned last.

import { litValue, Mux, S, UInt, view, Wire, widthOf } from "@hdl/core";
import { FixedPoint, Interval, range } from "@hdl/experimental";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Rational, roundings } from "./rational.js";
import { input, output, run } from "./support.js";

const points = fc.integer({ min: -2, max: 7 });
const small = fc.integer({ min: 0, max: 3 });
const comparisons = { lt: [-1], lte: [-1, 0], gt: [1], gte: [0, 1], eq: [0], neq: [-1, 1] };

const exactly = (method, exact = method) =>
  fc.constant({ method, build: (x, y) => x[method](y), exact: (x, y) => x[exact](y) });

/** Steps that mean the same for both kinds. `exact` gets the operands, the result's signal, and the shift input. */
const shared = [
  exactly("addExpand", "add"),
  exactly("subExpand", "sub"),
  exactly("mul"),
  exactly("min"),
  exactly("max"),
  fc
    .tuple(fc.integer({ min: -99, max: 99 }), small, fc.constantFrom("mul", "addExpand", "min"))
    .map(([n, p, method]) => ({
      method: `${method}(${n / 2 ** p})`,
      build: (x) => x[method](n / 2 ** p),
      exact: (x) => x[method.replace("Expand", "")](Rational.at(n, p)),
    })),
  fc.constantFrom(...Object.keys(comparisons)).map((method) => ({
    method,
    build: (x, y) => Mux(x[method](y), x, y.mul(0.5)),
    exact: (x, y) => (comparisons[method].includes(x.compare(y)) ? x : y.mul(Rational.at(1, 1))),
  })),
  ...roundings.map((mode) =>
    points.map((point) => ({
      method: `setBinaryPoint(${point}, ${mode})`,
      build: (x) => x.setBinaryPoint(point, mode),
      exact: (x) => x.round(point, mode),
    })),
  ),
  fc.tuple(small, fc.constantFrom(...roundings)).map(([bits, mode]) => ({
    method: `decreasePrecision(${bits}, ${mode})`,
    build: (x) => x.increasePrecision(1).decreasePrecision(bits, mode),
    exact: (x, _, { point }) => x.round(point, mode),
  })),
  fc.tuple(fc.option(small), fc.constantFrom("shl", "shr")).map(([amount, method]) => ({
    method: `${method}(${amount})`,
    build: (x, _, shift) => x[method](amount ?? shift),
    exact: (x, _, { point, shift }) =>
      x.mul(Rational.at(1, (amount ?? shift) * (method === "shl" ? -1 : 1))).round(point, "floor"),
  })),
];

const endsOf = (width, point) =>
  [-(2n ** BigInt(width - 1)), 2n ** BigInt(width - 1) - 1n].map((raw) => Rational.at(raw, point));
const clamp = (x, low, high) => x.max(low).min(high);

const fixedPoints = {
  operand: fc
    .tuple(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constantFrom(33, 70)), points)
    .map(([width, point]) => ({
      type: FixedPoint(width, point),
      point,
      low: -(2n ** BigInt(width - 1)),
      high: 2n ** BigInt(width - 1) - 1n,
    })),
  inferred: () => FixedPoint(),
  steps: [
    ...["add", "sub", "neg", "abs"].map((method) =>
      fc.constant({
        method,
        build: (x, y) => x[method](y),
        exact: (x, y, { point, width }) => x[method](y).wrap(...endsOf(width, point), point),
      }),
    ),
    fc.tuple(fc.integer({ min: 1, max: 12 }), fc.constantFrom("clip", "truncate")).map(([width, method]) => ({
      method: `${method}(${width})`,
      build: (x) => x[method](width),
      exact: (x, _, { point }) =>
        method === "clip" ? clamp(x, ...endsOf(width, point)) : x.wrap(...endsOf(width, point), point),
    })),
  ],
};

const intervals = {
  operand: fc.tuple(fc.integer({ min: -70, max: 70 }), fc.nat(80), points).map(([low, span, point]) => ({
    type: Interval(range`[${low / 2 ** point}, ${(low + span) / 2 ** point}].${point}`),
    point,
    low: BigInt(low),
    high: BigInt(low + span),
  })),
  inferred: () => Interval(),
  steps: [
    ...["add", "sub", "neg", "abs"].map((method) => exactly(method)),
    ...["clip", "wrap", "wrap", "squeeze"].map((method) =>
      fc
        .tuple(fc.integer({ min: -9, max: 0 }), fc.integer({ min: 1, max: 16 }), fc.boolean())
        .map(([low, span, open]) => {
          const high = Math.max(low + span, 1);
          const bounds = open ? range`[${low}, ${high})` : range`[${low}, ${high}]`;
          return {
            method: `${method}(${bounds})`,
            // Clipping to a range that a value cannot reach is an error, so the value's range is stretched to hold 0.
            build: (x, _, shift) => (method === "wrap" ? x : Mux(shift.eq(3), 0, x))[method](bounds),
            exact(given, _, { point, shift }) {
              const x = method !== "wrap" && shift === 3 ? Rational.at(0, 0) : given;
              const top = Rational.at(high, 0);
              const least = Rational.at(low, 0).round(point, "ceil");
              const greatest = open ? top.round(point, "ceil").sub(Rational.at(1, point)) : top.round(point, "floor");
              if (method === "wrap") return x.wrap(least, greatest, point);
              const clipped = clamp(x, least, greatest);
              return method === "clip" || clipped.compare(x) === 0 ? clipped : undefined;
            },
          };
        }),
    ),
  ],
};

const chain = (steps, [first, second], shift) => {
  let x = first;
  return steps.map(({ build }) => {
    x = build(x, second, shift);
    return x;
  });
};

function check(kind, operands, steps, seed) {
  const design = () => {
    const shift = input(UInt(2));
    const inputs = operands.map(({ type }) => input(type));
    const wires = inputs.map(() => Wire(kind.inferred()));
    const inferred = chain(steps, wires, shift).map((x) => output(x, kind.inferred()));
    wires.forEach((wire, i) => void wire.assign(inputs[i]));
    return { shift, inputs, inferred, stated: chain(steps, inputs, shift).map((x) => output(x)) };
  };
  const samples = operands.map(({ low, high }, i) => [
    ...(i === 0 ? [low, low, high, high] : [low, high, low, high]),
    ...fc.sample(fc.bigInt({ min: low, max: high }), { seed: seed + i, numRuns: 8 }),
  ]);
  run(design, ({ shift, inputs, inferred, stated }, t) => {
    expect(inferred.map((x) => `${x.binaryPoint} ${x.range}`)).toEqual(
      stated.map((x) => `${x.binaryPoint} ${x.range}`),
    );
    samples[0].forEach((_, n) => {
      const raws = samples.map((values) => values[n]);
      const amount = (n + Math.abs(seed)) % 4;
      t.poke(shift, amount);
      raws.forEach((raw, i) => void t.poke(inputs[i].raw, raw));
      let [x, y] = raws.map((raw, i) => Rational.at(raw, operands[i].point));
      for (const [i, { exact }] of steps.entries()) {
        const point = stated[i].binaryPoint;
        x = exact(x, y, { point, width: widthOf(stated[i]), shift: amount });
        if (!x) break;
        const got = [stated[i], inferred[i]].map((port) =>
          String(Rational.at(t.peek(port.raw, { bigint: true }), point)),
        );
        expect(got).toEqual([String(x), String(x)]);
        if (stated[i].range) {
          const [low, high] = String(stated[i].range)
            .match(/-?[\d.]+(?=[,\]])/g)
            .map(Number);
          expect(Math.min(Math.max(Number(String(x)), low), high)).toBe(Number(String(x)));
        }
      }
    });
  });
}

test.each([
  ["FixedPoint", fixedPoints],
  ["Interval", intervals],
])("%s agrees with exact fractions", { timeout: 120_000 }, (_, kind) => {
  const step = fc.oneof(fc.oneof(...shared), fc.oneof(...kind.steps));
  const property = fc.property(
    fc.tuple(kind.operand, kind.operand),
    fc.array(step, { minLength: 3, maxLength: 5 }),
    fc.nat(),
    (operands, steps, seed) => check(kind, operands, steps, seed),
  );
  fc.assert(property, { seed: 6, numRuns: 80, endOnFailure: true });
});

test.each(roundings)("rounding by %s is right for every value, in hardware and for literals", (mode) => {
  const type = FixedPoint(5, 3);
  const targets = [2, 1, 0, -1, -4];
  const design = () => {
    const x = input(type);
    return { x, results: targets.map((point) => output(x.setBinaryPoint(point, mode))) };
  };
  run(design, ({ x, results }, t) => {
    for (let raw = -16; raw < 16; raw++) {
      t.poke(x.raw, raw);
      targets.forEach((point, i) => {
        const folded = litValue(view(type, S(raw)).setBinaryPoint(point, mode));
        const got = [t.peek(results[i].raw), folded].map((result) => String(Rational.at(result, point)));
        expect(got).toEqual(Array(2).fill(String(Rational.at(raw, 3).round(point, mode))));
      });
    }
  });
});

test("wrap, clip and squeeze are right for every value and every pair of bounds", () => {
  const bounds = [];
  for (let low = -9; low <= 9; low++) for (let high = low; high <= 9; high++) bounds.push([low, high]);
  const design = () => {
    const x = input(Interval(range`[-9, 11]`));
    const all = (method) => bounds.map(([low, high]) => output(x[method](range`[${low}, ${high}]`)));
    return { x, wrapped: all("wrap"), clipped: all("clip"), squeezed: all("squeeze") };
  };
  run(design, ({ x, wrapped, clipped, squeezed }, t) => {
    for (let value = -9; value <= 11; value++) {
      t.poke(x, value);
      bounds.forEach(([low, high], i) => {
        const count = high - low + 1;
        t.expect(wrapped[i], low + ((value - low + 50 * count) % count));
        t.expect(clipped[i], Math.min(Math.max(value, low), high));
        if (low <= value && value <= high) t.expect(squeezed[i], value);
      });
    }
  });
});
