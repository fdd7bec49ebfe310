// What must compile and what must not. types.test.ts runs the type checker on this file.

import {
  Bool,
  Bundle,
  DontCare,
  defineEnum,
  defineModule,
  IO,
  type Num,
  SInt,
  type Signal,
  type SignalOf,
  type TypeLike,
  UInt,
  Vec,
  Wire,
} from "@hdl/core";
import {
  Arbiter,
  ArbiterIO,
  AsyncQueue,
  arbitrate,
  BitPat,
  Counter,
  type DecoupledIO,
  DeqIO,
  EnqIO,
  Enum,
  Irrevocable,
  ListLookup,
  LockingRRArbiter,
  MixedVec,
  MixedVecInit,
  Mux1H,
  MuxCase,
  MuxLookup,
  Pipe,
  PriorityEncoderOH,
  PriorityMux,
  Queue,
  RegEnable,
  ShiftRegister,
  Switch,
  Synchronizer,
  Valid,
  type ValidIO,
} from "@hdl/stdlib";

/** Compiles where the value's type and `Expected` can each stand for the other, and neither is `any`. */
declare function typed<Expected>(): <Actual extends Expected>(
  value: Actual,
  ...proof: 0 extends 1 & Actual ? [never] : [Expected] extends [Actual] ? [] : [never]
) => void;

class Sample extends Bundle<{ re: SInt; im: SInt }> {
  get sum() {
    return this.re.add(this.im);
  }
}
const sampleType = Bundle({ re: SInt(8), im: SInt(8) }, Sample);
const State = defineEnum("State", ["idle", "busy"]);
const Other = defineEnum("Other", ["idle"]);
type State = typeof State.idle;
const [flag, word, signed] = [Wire(Bool()), Wire(UInt(8)), Wire(SInt(8))];
const [sample, state, flags] = [Wire(sampleType), Wire(State()), Wire(Vec(2, Bool()))];
const stream = IO(DeqIO(sampleType));

// A payload keeps its type.
typed<DecoupledIO<Sample>>()(Queue(stream));
typed<SInt>()(Queue(Wire(Irrevocable(sampleType)), 4, { flow: true, flush: flag }).deq().sum);
typed<UInt>()(Queue({ tag: UInt(4) }, 2).io.deq.bits.tag);
typed<Bool>()(Queue(sampleType, 2, { hasFlush: true }).io.flush);
typed<Bool | undefined>()(Queue(sampleType, 2, { hasFlush: Math.random() > 0.5 }).io.flush);
typed<ValidIO<Sample>>()(Pipe(Wire(Valid(sampleType)), 2));
typed<ValidIO<State>>()(Pipe(flag, state));
typed<ValidIO<Sample>>()(Pipe(sampleType, 2).io.deq);
typed<Sample>()(Arbiter(sampleType, 2).io.out.bits);
typed<Sample>()(LockingRRArbiter(sampleType, 2, 4, (bits) => bits.sum.lt(0)).io.in.at(0).bits);
typed<Sample>()(AsyncQueue(sampleType, 4).io.deq.bits);
arbitrate(IO(ArbiterIO(sampleType, 2)), { choice: flag, count: 2, needsLock: (bits) => bits.sum.eq(0) });
IO(Irrevocable(sampleType)).connect(Queue(stream));
IO(EnqIO(sampleType)).enq({ re: 1, im: signed });
// @ts-expect-error: there is no flush unless asked for
Queue(sampleType, 2).io.flush;
// @ts-expect-error: a Valid cannot be stalled
Queue(Wire(Valid(sampleType)));
// @ts-expect-error: a Pipe cannot stall
Pipe(stream);
// @ts-expect-error: another payload
IO(EnqIO(UInt(8))).connect(Queue(stream));
// @ts-expect-error: a field is missing
IO(EnqIO(sampleType)).enq({ re: 1 });

// A choice has the type of its values.
typed<Bool>()(Mux1H(flags, [flag, true]));
typed<UInt>()(Mux1H(word, [1, 2, flag]));
typed<SInt>()(
  PriorityMux([
    [flag, -1],
    [flag, signed],
  ]),
);
typed<Sample>()(
  Mux1H([
    [flag, sample],
    [flag, { re: 0, im: 0 }],
  ]),
);
typed<State>()(MuxCase(State.idle, [[flag, State.busy]]));
typed<UInt>()(MuxCase(5, [[flag, flag]]));
typed<UInt>()(
  MuxLookup(state, DontCare, [
    [State.idle, 1],
    [State.busy, word],
  ]),
);
typed<SInt>()(
  MuxLookup(word, 0, [
    [1, signed],
    [BitPat("b1???????"), -1],
  ]),
);
typed<Sample>()(MuxLookup(flag, DontCare, new Map([[true, sample]])));
typed<[Bool, UInt, State]>()(ListLookup(word, [false, 0, State.idle], [[BitPat("b?"), [true, 3, DontCare]]]));
Switch(state).is([State.idle, State.busy], () => {});
// @ts-expect-error: signed beside unsigned
MuxCase(word, [[flag, signed]]);
// @ts-expect-error: a number is no member
MuxCase(0, [[flag, State.busy]]);
// @ts-expect-error: another enum
Switch(state).is(Other.idle, () => {});
// @ts-expect-error: a number is no member
MuxLookup(state, 0, [[1, 1]]);
// @ts-expect-error: a row is too short
ListLookup(word, [false, 0], [[1, [true]]]);

typed<Sample>()(RegEnable(sample, { re: 0, im: 0 }, flag));
typed<Bool>()(RegEnable(true, false, flag));
typed<SInt>()(ShiftRegister(signed, 2, -1, flag));
typed<State>()(Synchronizer(state, { init: State.idle }));
typed<[UInt, Bool]>()(Counter(flag, { from: 1, to: 9 }));
typed<[UInt, UInt, UInt]>()(Enum(3));
typed<UInt[]>()(Enum(100));
typed<UInt>()(PriorityEncoderOH(word));
typed<Bool[]>()(PriorityEncoderOH(flags));
typed<SInt>()(Wire(MixedVec([UInt(1), SInt(2)]))[1]);
typed<Sample>()(MixedVecInit([word, sample])[1]);
typed<UInt[]>()([...Wire(MixedVec([1, 2].map((width) => UInt(width))))]);
// @ts-expect-error: two ends
Counter({ to: 3, until: 4 });
// @ts-expect-error: no such element
MixedVecInit([word, sample])[2];

// Generic generators need no casts.
export const Merge = defineModule("Merge", <T extends TypeLike>(payload: T, inputs: number) => {
  const io = IO({ in: Vec(inputs, DeqIO(payload)), out: EnqIO(payload) });
  const arbiter = Arbiter(payload, inputs);
  arbiter.io.in.connect(io.in.map((input) => Queue(input)));
  io.out.connect(Queue(arbiter.io.out, 1, { pipe: true }));
  const last: SignalOf<T> = RegEnable(io.out.bits, io.out.fire);
  return { io, last };
});
typed<Sample>()(Merge(sampleType, 2).io.out.bits);
export const pick = <T extends Signal>(a: T, b: T): T => Mux1H(flags, [ShiftRegister(a, 2), MuxCase(a, [[flag, b]])]);
export const orZero = <T extends Num<T>>(x: T): T => RegEnable(MuxLookup(word, 0, [[1, x]]), 0, flag);
