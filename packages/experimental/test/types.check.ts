// What must compile and what must not. The root's type check covers this file.

import {
  Bool,
  Bundle,
  Flipped,
  Input,
  IO,
  Mem,
  Mux,
  type Num,
  Output,
  RegInit,
  RegNext,
  S,
  SInt,
  type Signal,
  type SignalOf,
  type Type,
  typeOf,
  UInt,
  Vec,
  VecInit,
  Wire,
  widthOf,
} from "@hdl/core";
import {
  asFixedPoint,
  asInterval,
  BoringUtils,
  DataView,
  defaultView,
  F,
  FixedPoint,
  HWTuple,
  I,
  Interval,
  Lit,
  PartialDataView,
  range,
  VecLit,
  viewAs,
  viewAsSupertype,
} from "@hdl/experimental";
import { Decoupled, Queue, Valid } from "@hdl/stdlib";
import { simulate } from "@hdl/test";
import { expectTypeOf } from "vitest";

const [byte, signed, flag] = [Wire(UInt(8)), Wire(SInt(8)), Wire(Bool())];

export function views(): void {
  const Flat = (width: number) => ({ VALID: Output(Bool()), READY: Input(Bool()), ADDR: Output(UInt(width)) });
  type Flat = SignalOf<ReturnType<typeof Flat>>;
  const Nested = (width: number) => ({ aw: Decoupled({ addr: UInt(width) }) });
  const asNested = DataView(
    (flat: Flat) => Nested(widthOf(flat.ADDR)),
    (flat) => ({ aw: { valid: flat.VALID, ready: flat.READY, bits: { addr: flat.ADDR } } }),
  );
  const asFlat = asNested.invert((nested) => Flat(widthOf(nested.aw.bits.addr)));
  const [flat, nested] = [IO(Flipped(Flat(8))), IO(Nested(8))];

  expectTypeOf(viewAs(flat, asNested).aw.fire).toEqualTypeOf<Bool>();
  expectTypeOf(viewAs(nested, asFlat).ADDR).toEqualTypeOf<UInt>();
  expectTypeOf(viewAs(flat, asNested.andThen(asFlat)).READY).toEqualTypeOf<Bool>();
  viewAs(flat, asNested).connect(nested);
  nested.connect(viewAs(flat, asNested));
  viewAs(nested, asNested.invert(Flat(8))).connect(flat);
  // @ts-expect-error The target is of another type.
  viewAs(nested, asNested);
  // @ts-expect-error The inverse must give the target's type.
  viewAs(nested, asNested.invert({ ADDR: UInt(8) }));
  // @ts-expect-error The two do not compose.
  asNested.andThen(asNested);
  // @ts-expect-error A field of the view is left out.
  DataView(Valid(UInt(8)), (from: Flat) => ({ valid: from.VALID }));
  // @ts-expect-error A UInt is no SInt.
  DataView({ addr: SInt(8) }, (from: Flat) => ({ addr: from.ADDR }));

  const partial = PartialDataView({ addr: UInt(8) }, (from: Flat) => ({ addr: from.ADDR }));
  expectTypeOf(viewAs(flat, partial).addr).toEqualTypeOf<UInt>();
  // @ts-expect-error A partial view has no inverse.
  partial.invert(Flat(8));
  // @ts-expect-error Nor has one that it is a step of.
  asFlat.andThen(partial).invert(Nested(8));
}

export function genericViews(): void {
  const renamed = <T extends Signal>() =>
    DataView(
      ({ foo }: { foo: T }) => ({ bar: typeOf(foo) }),
      ({ foo }) => ({ bar: foo }),
    );
  expectTypeOf(viewAs(Wire({ foo: SInt(8) }), renamed<SInt>()).bar).toEqualTypeOf<SInt>();

  const optional = DataView(
    ({ opt }: { opt?: UInt }) => ({ other: opt && typeOf(opt) }),
    ({ opt }) => ({ other: opt }),
  );
  expectTypeOf(viewAs({ opt: byte }, optional).other).toEqualTypeOf<UInt | undefined>();
}

export function defaults(): void {
  class Foo extends Bundle<{ a: UInt }> {
    get [defaultView]() {
      return asBar;
    }
  }
  const asBar = DataView({ c: UInt(8) }, ({ a }: { a: UInt }) => ({ c: a }));
  expectTypeOf(viewAs(Wire(Bundle({ a: UInt(8) }, Foo))).c).toEqualTypeOf<UInt>();
  expectTypeOf(viewAs([byte, byte])).toEqualTypeOf<Vec<UInt>>();
  expectTypeOf(viewAs({ list: [{ signed }] }).list.at(byte).signed).toEqualTypeOf<SInt>();
  expectTypeOf(HWTuple(byte, signed)[1]).toEqualTypeOf<SInt>();
  HWTuple(byte, signed).assign(Mux(flag, HWTuple(byte, signed), HWTuple(byte, signed)));
  // @ts-expect-error The parts are in the wrong order.
  HWTuple(byte, signed).assign(HWTuple(signed, byte));
  // @ts-expect-error One has a part more.
  HWTuple(byte).assign(HWTuple(byte, signed));
  // @ts-expect-error A number is no signal.
  viewAs({ count: 3 });
  // @ts-expect-error Nor is a type.
  viewAs([UInt(8)]);
}

export function supertypes(): void {
  const Parent = { foo: UInt(8), inner: { x: Bool() } };
  const child = Wire({ ...Parent, inner: { x: Bool(), y: Bool() }, bar: SInt(8) });
  viewAsSupertype(child, Parent).assign(Wire(Parent));
  viewAs(child, PartialDataView.supertype(Parent)).assign(Wire(Parent));
  const sized = PartialDataView.supertype((from: typeof child) => ({ foo: UInt(widthOf(from.bar)) }));
  expectTypeOf(viewAs(child, sized).foo).toEqualTypeOf<UInt>();
  // @ts-expect-error The child has no such field.
  viewAsSupertype(child, { baz: UInt(8) });
  // @ts-expect-error Its field is signed.
  viewAsSupertype(child, { bar: UInt(8) });
}

export function literals(): void {
  const Pair = { a: UInt(8), b: Bool(), list: Vec(4, { x: SInt(4) }) };
  Wire(Pair).assign(Lit(Pair, { b: true, list: { 3: { x: -1 } } }));
  expectTypeOf(Lit(Vec(2, FixedPoint(8, 4)), [0.5, F(1)])).toEqualTypeOf<Vec<FixedPoint>>();
  expectTypeOf(VecLit([1, 2])).toEqualTypeOf<Vec<UInt>>();
  expectTypeOf(VecLit([S(1)])).toEqualTypeOf<Vec<SInt>>();
  // @ts-expect-error There is no such field.
  Lit(Pair, { c: 1 });
  // @ts-expect-error An SInt is no UInt.
  Lit(Pair, { a: S(1) });
}

export function numbers(): void {
  const [fixed, interval] = [Wire(FixedPoint(8, 4)), Wire(Interval(range`[0, 9]`))];
  const twice = <T extends Num<T>>(type: Type<T>) => RegInit(type, 0).mul(2);
  expectTypeOf(twice(FixedPoint())).toEqualTypeOf<FixedPoint>();
  expectTypeOf(twice(Interval())).toEqualTypeOf<Interval>();
  expectTypeOf(Mux(flag, fixed, 0.5)).toEqualTypeOf<FixedPoint>();
  expectTypeOf(RegNext(interval.add(I(1)).clip(interval), 0)).toEqualTypeOf<Interval>();
  expectTypeOf(VecInit([fixed, F(0.5)]).at(byte)).toEqualTypeOf<FixedPoint>();
  expectTypeOf(Mem(4, FixedPoint(8, 4), { contents: [0.5] }).read(0)).toEqualTypeOf<FixedPoint>();
  expectTypeOf(Queue(Wire(Decoupled(Interval()))).bits).toEqualTypeOf<Interval>();
  fixed.assign(
    asFixedPoint(asInterval(byte).add(asInterval(fixed)))
      .setBinaryPoint(4, "halfEven")
      .clip(8),
  );
  simulate(
    () => ({ fixed }),
    (design, t) => expectTypeOf(t.peek(design.fixed)).toEqualTypeOf<number>(),
  );
  // @ts-expect-error An SInt is no FixedPoint.
  fixed.assign(signed);
  // @ts-expect-error Nor the other way.
  signed.assign(fixed);
  // @ts-expect-error An Interval is no FixedPoint.
  fixed.assign(interval);
  // @ts-expect-error Nor the other way.
  interval.add(fixed);
  // @ts-expect-error There is no such mode.
  fixed.setBinaryPoint(2, "nearest");
}

export function taps(): void {
  expectTypeOf(BoringUtils.bore(Wire({ a: SInt(8) })).a).toEqualTypeOf<SInt>();
  // @ts-expect-error The sink is signed.
  BoringUtils.drive(signed).assign(byte);
}
