// A user's program against release 1.0. Every later release must compile it and run it, unedited.
import {
  Analog,
  annotate,
  assert,
  asTypeOf,
  attach,
  Bool,
  Bundle,
  Cat,
  Clock,
  cover,
  currentReset,
  DontCare,
  defineBlackBox,
  defineEnum,
  defineModule,
  defineRawModule,
  dontTouch,
  Flipped,
  Hexadecimal,
  Input,
  IO,
  Mem,
  Mux,
  Output,
  powerOn,
  printf,
  Reg,
  RegInit,
  RegNext,
  S,
  SInt,
  SyncReadMem,
  stop,
  type TypeLike,
  U,
  UInt,
  Vec,
  VecInit,
  Wire,
  WireDefault,
  when,
  widthOf,
  withClockAndReset,
  withReset,
} from "@hdl/core";
import { type Backend, forEachStatement, hasAnnotation, isDeclaration, type Pass } from "@hdl/ir";
import {
  Arbiter,
  BitPat,
  Counter,
  Decoupled,
  Fill,
  LFSR,
  log2Ceil,
  MuxLookup,
  Pipe,
  PopCount,
  PriorityEncoder,
  Queue,
  Reverse,
  ShiftRegister,
  Switch,
  Synchronizer,
  UIntToOH,
} from "@hdl/stdlib";

class Range extends Bundle<{ low: UInt; high: UInt }> {
  get size(): UInt {
    return this.high.sub(this.low);
  }
}
const RangeType = Bundle({ low: UInt(4), high: UInt(4) }, Range);
const Phase = defineEnum("Phase", ["idle", "busy", { done: 3 }]);

export const Merge = defineModule("Merge", <T extends TypeLike>(payload: T, inputs: number) => {
  const io = IO({ in: Vec(inputs, Flipped(Decoupled(payload))), out: Decoupled(payload) });
  const arbiter = Arbiter(payload, inputs);
  arbiter.io.in.connect(io.in);
  io.out.connect(Queue(arbiter.io.out, 2, { pipe: true }));
  return { io };
});

/** Prints a line a cycle, and stops itself. */
export const Showcase = defineModule("Showcase", () => {
  const [tick, last] = Counter(true, 8);
  const noise = LFSR(8);
  const phase = RegInit(Phase.idle);
  Switch(phase)
    .is(Phase.idle, () => phase.assign(Phase.busy))
    .is(Phase.busy, () => when(tick.eq(5), () => phase.assign(phase.next())))
    .otherwise(() => {});

  const range = asTypeOf(noise, RangeType);
  const signed = noise.asSInt().mul(S(-3)).shr(2).max(-20);
  const squares = VecInit(Array.from({ length: 8 }, (_, i) => U(i * i, log2Ceil(50))));
  const patched = WireDefault(UInt(8), 0);
  patched.bits(5, 3).assign(tick);
  const spare = Wire(SInt(4));
  spare.assign(DontCare);
  dontTouch(spare);

  const table = Mem(8, UInt(8), { contents: [1, 2, 3, 4, 5, 6, 7, 8] });
  const bytes = SyncReadMem(2, Vec(2, UInt(8)), { readUnderWrite: "old" });
  bytes.write(tick.bit(0), [noise, table.read(tick)], [true, tick.bit(1)]);
  const total = annotate(powerOn(Reg(UInt(8)), 100), "acme.watched", { limit: 255 });
  total.assign(total.add(PopCount(noise)));
  const slow = withReset(currentReset().asAsyncReset(), () => RegNext(tick, 7));

  const merge = Merge(UInt(8), 2);
  merge.io.in.forEach((input, i) => {
    input.valid.assign(tick.bit(i));
    input.bits.assign(noise.rotateLeft(i));
  });
  merge.io.out.ready.assign(true);
  const merged = Pipe(merge.io.out.valid, merge.io.out.bits, 1);

  const coded = Cat(Reverse(tick), PriorityEncoder(noise), Fill(2, BitPat("b1?1").eq(tick)), UIntToOH(tick));
  const picked = MuxLookup(tick, 0, [[2, squares.reduceTree((a, b) => a.addExpand(b))]]);
  printf`${tick} ${phase.asUInt()} ${range.size} ${signed} ${squares.at(tick)} ${Hexadecimal(patched)} ${total} `;
  printf("%d %x %b %d ", slow, bytes.read(tick.bit(0)).asUInt(), coded, picked);
  printf("%d %d\n", Mux(merged.valid, merged.bits, 0), ShiftRegister(tick, 2, 0, true));
  assert(
    squares.forall((square) => square.lt(50)),
    "a square fits",
  );
  cover(phase.isOneOf(Phase.done), "finished");
  when(last, () => stop());
  return { phase, bits: widthOf(RangeType) };
});

const Pad = defineBlackBox("Pad", (drive: number) => ({
  ports: { pin: Analog(1), level: Output(Bool()) },
  parameters: { DRIVE: drive },
  sources: [{ name: "Pad.v", text: "module Pad #(parameter DRIVE = 1) (inout pin, output level);\nendmodule\n" }],
}));

export const Chip = defineRawModule("Chip", () => {
  const io = IO({ clock: Input(Clock()), resetN: Input(Bool()), pin: Analog(1), level: Output(Bool()) });
  const pad = Pad(4);
  attach(io.pin, pad.io.pin);
  io.level.assign(withClockAndReset(io.clock.inverted(), io.resetN.not(), () => Synchronizer(pad.io.level)));
  return { io };
});

export const findWatched: Pass = {
  name: "find-watched",
  form: "low",
  run(circuit, { report }) {
    for (const module of circuit.modules) {
      forEachStatement(module.kind === "module" ? module.body : [], (statement) => {
        if (!isDeclaration(statement) || !hasAnnotation(statement, "acme.watched")) return;
        report({ severity: "warning", code: "watched", message: statement.name, location: statement.location });
      });
    }
    return circuit;
  },
};

export const portList: Backend = {
  name: "port-list",
  form: "low",
  emit({ modules, top }) {
    const { ports } = modules.find(({ name }) => name === top)!;
    return [{ name: "ports.txt", text: ports.map(({ name, direction }) => `${direction} ${name}`).join("\n") }];
  },
};
