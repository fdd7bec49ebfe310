import { defineModule, Flipped, Input, IO, RegInit, SInt, UInt } from "@hdl/core";
import { asInterval, BoringUtils, DataView, FixedPoint, Interval, Lit, range, viewAs } from "@hdl/experimental";
import { expect, test } from "vitest";
import { codesOf, input, output, run } from "./support.js";

const Positive = () => Interval(range`[1, 5]`);

test("a view of an Interval that does not hold 0 has an inverse", () => {
  const inverse = DataView({ b: Positive() }, ({ a }) => ({ b: a })).invert({ a: Positive() });
  run(
    () => {
      const source = input({ b: Positive() });
      return { source, seen: output(viewAs(source, inverse)) };
    },
    ({ source, seen }, t) => {
      t.poke(source, { b: 3 });
      expect(t.peek(seen)).toEqual({ a: 3 });
    },
  );
});

test("a part that a literal leaves out has no reset, also inside another literal", () => {
  const Inner = () => ({ a: Positive(), b: FixedPoint(8, 2), c: FixedPoint(8, 2) });
  run(
    () => ({ state: RegInit(Lit({ inner: Inner() }, { inner: Lit(Inner(), { c: 0.5 }) })) }),
    ({ state }, t) => {
      t.poke(state.inner, { a: 2, b: 1.25, c: 3 });
      t.reset();
      expect(t.peek(state.inner)).toEqual({ a: 2, b: 1.25, c: 0.5 });
    },
  );
});

test.for([
  [range`[0, 1].?`, 0.75, 7.5],
  [range`[0, ?].?`, 7.5, -1],
  [range`[?, ?].1`, 7.5, 0.125],
])("a literal keeps to what %s states", ([bounds, good, bad]) => {
  const showing = (a) => () => ({ a: output(Lit({ a: Interval(bounds) }, { a }).a) });
  expect(run(showing(good), ({ a }, t) => t.peek(a))).toBe(good);
  expect(codesOf(showing(bad))).toEqual(["number-does-not-fit"]);
});

test.for([SInt(0), FixedPoint(0, 2)])("an Interval of no bits is 0, case %$", (type) => {
  const body = () => ({ sum: output(asInterval(input(type)).add(1.5)) });
  expect(run(body, ({ sum }, t) => t.peek(sum))).toBe(1.5);
});

test("a tap drives a Bundle from the side that its fields face", () => {
  const Child = defineModule("Child", () => {
    const inward = IO({ a: Input(UInt(4)), b: Input(UInt(4)) });
    const outward = IO(Flipped({ a: Input(UInt(4)) }));
    outward.a.assign(0);
    return { inward, outward, sum: output(inward.a.add(inward.b)) };
  });
  const body = () => {
    const child = Child();
    child.inward.assign({ a: 0, b: 0 });
    BoringUtils.drive(child.inward).assign({ a: 2, b: 3 });
    BoringUtils.drive(child.outward).assign({ a: 9 });
    return { child };
  };
  expect(run(body, ({ child }, t) => [t.peek(child.sum), t.peek(child.outward.a)])).toEqual([5, 9]);
});
