// What must compile and what must not. types.test.ts runs the type checker on this file.

import {
  Analog,
  AsyncReset,
  assign,
  asTypeOf,
  Bits,
  Bool,
  Bundle,
  Cat,
  Clock,
  connect,
  currentReset,
  DontCare,
  defineBlackBox,
  defineEnum,
  defineModule,
  Flipped,
  Input,
  IO,
  Mem,
  Mux,
  type Num,
  Output,
  Reg,
  RegInit,
  RegNext,
  Reset,
  S,
  SInt,
  type Signal,
  type SignalOf,
  type SignalsOf,
  SyncReadMem,
  type Type,
  type TypeLike,
  typeOf,
  U,
  UInt,
  Vec,
  VecInit,
  view,
  Wire,
  WireDefault,
  when,
  withReset,
} from "@hdl/core";
import { Decoupled, type DecoupledIO } from "@hdl/stdlib";

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Expected>(): <Actual>(
  value: Actual,
  ...proof: Same<Actual, Expected> extends true ? [] : [never]
) => void;

const State = defineEnum("State", ["idle", "busy", { done: 4 }]);
const Opcode = defineEnum("Opcode", { load: 3, store: 0x23 });
type State = SignalOf<typeof State>;

const pointFields = { x: SInt(8), on: { screen: Bool() } };
class Point extends Bundle<SignalsOf<typeof pointFields>> {}
is<Bool>()(Wire(Bundle(pointFields, Point)).on.screen);

class Complex extends Bundle<{ re: SInt; im: SInt }> {
  get norm() {
    return this.re.mul(this.re);
  }
}

export class Packet extends Bundle<{ data: UInt }> {
  declare data: UInt;
}

const u = Wire(UInt(8));
const s = Wire(SInt(8));
const b = Wire(Bool());
const state = Reg(State());
const pair = Wire({ x: UInt(8), y: Bool() });
const triple = Wire({ x: UInt(8), y: Bool(), z: SInt(2) });
const vec = Wire(Vec(4, UInt(8)));
const complex = Wire(Bundle({ re: SInt(8), im: SInt(8) }, Complex));

// Types are kept.
is<UInt>()(Wire(Bits(3)));
is<Bundle<{ x: UInt; y: Bool }>>()(pair);
is<Vec<UInt>>()(vec);
is<UInt>()(vec.at(u));
is<State>()(state.next());
is<State>()(Mux(b, state, State.idle));
is<State>()(RegInit(State.idle));
is<SInt>()(complex.norm);
is<Complex>()(RegNext(complex));
is<Complex>()(Mux(b, complex, { re: 0, im: -1 }));
is<Complex>()(Mem(4, typeOf(complex)).read(u));
is<Vec<Bool>>()(SyncReadMem(4, Vec(2, Bool())).read(u, b));
is<Bool>()(b.and(b).or(true).not());
is<UInt>()(b.and(u));
is<UInt>()(b.add(b));
is<Bool>()(Mux(b, true, b));
is<UInt>()(Mux(b, b, u));
is<UInt>()(Mux(b, 1, 2));
is<SInt>()(Mux(b, -1, s));
is<SInt>()(Mux(b, 1, -1));
is<SInt>()(Mux(b, -1n, Math.round(1)));
is<UInt>()(Mux(b, Math.round(1), 0));
is<SInt>()(RegInit(-1));
is<UInt>()(WireDefault(1));
is<Vec<SInt>>()(VecInit([1, -1]));
is<Vec<SInt>>()(VecInit([Math.round(1), -1n]));
is<Vec<UInt>>()(VecInit([1, 2]));
is<Vec<UInt>>()(VecInit([1, 2].map(Math.abs)));
is<Vec<SInt>>()(VecInit([s, 0]));
is<Vec<SInt>>()(VecInit([-1, s]));
is<Vec<UInt>>()(VecInit([u, b]));
is<Vec<Vec<UInt>>>()(VecInit([Wire(Vec(4, Bool())), vec]));
is<Vec<typeof pair>>()(VecInit([pair, RegNext(pair)]));
is<Vec<Complex>>()(VecInit(new Set([complex])));
is<Vec<Clock>>()(VecInit([b.asClock()]));
is<Vec<SInt>[]>()([[s]].map((row) => VecInit(row)));
[[s]].map(VecInit);
VecInit([complex, Wire({ im: SInt(4), re: SInt(4) })]);
VecInit([currentReset(), b]);
is<Bool>()(RegInit(false));
is<UInt>()(RegInit(U(0, 8)));
is<SInt>()(RegInit(SInt(8), -1));
is<Bool>()(RegInit(Bool(), false));
is<Bool>()(RegNext(b, false));
is<UInt>()(RegNext(u, 0));
is<Bundle<{ x: UInt }>>()(WireDefault({ x: UInt(8) }, { x: 1 }));
is<Vec<Bool>>()(VecInit([b, true]));
is<Vec<UInt>>()(VecInit([1, 2, u]));
is<Vec<SInt>>()(VecInit([s, S(1)]));
is<Vec<SInt>>()(VecInit(SInt(8), [1, -1]));
is<Vec<State>>()(VecInit(State.all));
is<UInt>()(Cat(b, s, [u, pair]));
is<Bundle<{ x: UInt; y: Bool }>>()(u.asTypeOf(typeOf(pair)));
is<Vec<UInt>>()(view(Vec(2, UInt(8)), [u, 1]));
is<Bool | undefined>()(IO({ flush: Math.random() > 1 ? Input(Bool()) : undefined }).flush);
is<DecoupledIO<Bundle<{ a: UInt }>>>()(IO(Flipped(Decoupled({ a: UInt(8) }))));
is<Analog>()(defineBlackBox("Pad", () => ({ ports: { pin: Analog(1) } }))().io.pin);

// What can drive what.
u.assign(b);
u.assign(1n);
u.assign(DontCare);
b.assign(1);
pair.assign({ x: 1, y: b });
pair.assign({ ...pair, x: 2 });
pair.assignPartial(triple);
triple.assignPartial(pair);
vec.assign([1, 2, u, b]);
vec.assign(Wire(Vec(4, Bool())));
complex.assign(Wire({ im: SInt(4), re: SInt(4) }));
Wire(Reset()).assign(Wire(AsyncReset()));
withReset(b, () => withReset(currentReset(), () => {}));

// Any field name works.
const odd = Wire({ assign: UInt(1), length: UInt(1), constructor: Bool(), name: SInt(1), bits: UInt(1) });
assign(odd, RegNext(odd));
odd.assign.assign(odd.length.add(odd.bits));

// Generic code needs no cast, whether it takes a Type or anything like one.
const Fifo = defineModule("Fifo", <T extends Signal>(type: Type<T>) => {
  const io = IO({ enq: Flipped(Decoupled(type)), deq: Decoupled(type), peek: Output(type) });
  const words = Mem(4, type);
  const held = RegInit(asTypeOf(0, type));
  words.write(0, io.enq.bits);
  held.assign(Mux(io.enq.fire, io.enq.bits, words.read(0)));
  io.peek.assign(VecInit([held, RegNext(held)]).at(u));
  io.deq.connect(io.enq);
  Wire({ a: type }).assign({ a: held });
  return { io };
});
is<State>()(Fifo(State()).io.deq.bits);

const Delay = defineModule("Delay", <T extends TypeLike>(type: T) => {
  const io = IO({ enq: Flipped(Decoupled(type)), deq: Decoupled(type), all: Output(Vec(2, type)) });
  const held = Reg(type);
  held.assign(Mux(io.enq.fire, io.enq.bits, Mem(4, type).read(0)));
  io.all.at(0).assign(RegNext(held));
  connect(io.deq, io.enq);
  return { io };
});
is<SInt>()(Delay({ a: SInt(1) }).io.deq.bits.a);

function buffered<T extends Signal>(input: DecoupledIO<T>): DecoupledIO<T> {
  const { io } = Delay(typeOf(input.bits));
  io.enq.connect(input);
  return io.deq;
}
is<Complex>()(buffered(Wire(Decoupled(typeOf(complex)))).bits);

function accumulate<T extends Num<T>>(input: T): T {
  const sum = RegInit(typeOf(input), 0);
  sum.assign(Mux(b, sum.add(input.mul(2)), 0));
  when(sum.gt(9), () => sum.assign(0));
  return RegNext(sum, 0);
}
is<SInt>()(accumulate(s));
is<UInt>()(accumulate(u));

export function slot<T extends TypeLike>(type: T, all: SignalOf<T>[]): Vec<SignalOf<T>> {
  const input = IO(Input(type));
  Reg({ valid: Bool(), data: type }).assign({ valid: true, data: input });
  RegInit({ inner: { data: type } }, { inner: { data: input } });
  input.assign(Reg({ data: type }).data);
  // @ts-expect-error not every type takes a number
  Reg({ data: type }).assign({ data: 0 });
  return VecInit([input, ...all]);
}

export function taps<T extends Num<T>>(type: Type<T>, x: T): Vec<T> {
  RegInit(Vec(3, type), [0, 0, 0]).assign([0, x, 1n]);
  Mem(2, { tap: type }, { contents: [{ tap: 1 }] }).write(0, { tap: 0 });
  // @ts-expect-error not every number type takes a UInt
  RegInit(Vec(1, type), [u]);
  return VecInit([x, 0]);
}

export function rows<T extends Signal, I extends UInt | SInt>(all: T[], integers: I[], vecs: Vec<T>[]) {
  is<Vec<T>>()(VecInit(all));
  is<Vec<I>>()(VecInit(integers));
  is<Vec<Vec<T>>>()(VecInit(vecs));
  VecInit(all.map((data) => Wire({ data: typeOf(data) })));
  VecInit(all.map((data) => Wire(Decoupled(typeOf(data)))));
  // @ts-expect-error not every signal takes a number
  VecInit(all).assign([0]);
  // @ts-expect-error not every signal takes a number
  VecInit([...all, 0]);
}

const Buffer = defineBlackBox("Buffer", <T extends Signal>(type: Type<T>, depth: number) => ({
  ports: { in: Input(type) },
  ...(depth > 1 && { parameters: { DEPTH: depth } }),
  sources: [{ path: "Buffer.v" }],
}));
is<SInt>()(Buffer(SInt(8), 2).io.in);
defineBlackBox<[], { a: Type<Bool> }>("Explicit", () => ({ ports: { a: Bool() }, prefix: false }));

export const anyStream: DecoupledIO<Signal> = Wire(Decoupled(UInt(8)));
export const anyInteger: Bits[] = [u, s, b];

// @ts-expect-error a wrong field
pair.z;
// @ts-expect-error a missing field
triple.assign(pair);
// @ts-expect-error an extra field
pair.assign(triple);
// @ts-expect-error an extra field, both ways
pair.connect(triple);
// @ts-expect-error an extra field deep inside
Wire({ inner: Vec(2, typeOf(pair)) }).assign(Wire({ inner: Vec(2, typeOf(triple)) }));
// @ts-expect-error a missing field of a plain object
pair.assign({ x: 1 });
// @ts-expect-error a field of the wrong kind
pair.assign({ x: s, y: b });
// @ts-expect-error SInt into UInt
u.assign(s);
// @ts-expect-error UInt into SInt
assign(s, u);
// @ts-expect-error UInt against SInt
u.add(s);
// @ts-expect-error UInt against SInt
Mux(b, u, s);
// @ts-expect-error UInt against SInt
VecInit([u, s]);
// @ts-expect-error UInt against SInt, with a number
VecInit([s, 0, u]);
// @ts-expect-error two enums
VecInit([State.idle, Opcode.load]);
// @ts-expect-error an enum and a number
VecInit([State.idle, 0]);
// @ts-expect-error two Bundles
VecInit([pair, triple]);
// @ts-expect-error two Bundles
VecInit([triple, pair]);
// @ts-expect-error two kinds of Vec
VecInit([vec, VecInit([s])]);
// @ts-expect-error a Bool is no clock
VecInit([b, b.asClock()]);
// @ts-expect-error a negative number makes an SInt
u.assign(Mux(b, 1, -1));
// @ts-expect-error a number into a Vec
vec.assign(1);
// @ts-expect-error a Bool holds 0 or 1
b.assign(2);
// @ts-expect-error a number into a Bundle, whatever its fields
Wire({ addExpand: Bool() }).assign(1);
// @ts-expect-error a misspelt option
defineBlackBox("Const", (value: number) => ({ ports: { out: UInt(8) }, params: { VALUE: value } }));
// @ts-expect-error a misspelt option
Mem(2, UInt(8), { init: [1, 2] });
// @ts-expect-error UInt into Bool
b.assign(u);
// @ts-expect-error a UInt is no condition
when(u, () => {});
// @ts-expect-error one enum against another
state.eq(Opcode.load);
// @ts-expect-error one enum into another
state.assign(Opcode.load);
// @ts-expect-error a number into an enum
state.assign(1);
// @ts-expect-error no such member
State.asleep;
// @ts-expect-error a type where a signal is needed
u.assign(UInt(8));
// @ts-expect-error a type where a signal is needed
RegNext(UInt(8));
// @ts-expect-error a type has no operators
UInt(8).add(1);
// @ts-expect-error a signal where a type is needed
Reg(u);
// @ts-expect-error a signal where a type is needed
Reg(pair);
// @ts-expect-error a type's maker where a type is needed
Reg(Bool);
// @ts-expect-error a Bool is no clock
Wire(Clock()).assign(b);
// @ts-expect-error a Vec of the wrong kind
vec.assign(Wire(Vec(4, SInt(8))));
// @ts-expect-error a word of the wrong kind
Mem(4, UInt(8)).write(0, s);
// @ts-expect-error a named Bundle with a field of the wrong kind
Bundle({ re: SInt(8), im: UInt(8) }, Complex);
// @ts-expect-error a named Bundle with a missing field
Bundle({ re: SInt(8) }, Complex);
// @ts-expect-error a field cannot be replaced
pair.x = u;
// @ts-expect-error JavaScript's operators
u + u;
// @ts-expect-error a wrong argument of a module
Fifo(8);
