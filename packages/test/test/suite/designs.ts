// The suite runs on both engines, and Verilator builds each design once, so there are few and each serves many tests.
import {
  assert,
  Bool,
  Clock,
  cover,
  currentClock,
  DontCare,
  defineBlackBox,
  defineEnum,
  defineModule,
  Flipped,
  Input,
  IO,
  Mem,
  Output,
  printf,
  Reg,
  RegInit,
  RegNext,
  SInt,
  stop,
  type TypeLike,
  UInt,
  Vec,
  Wire,
  when,
  withClockAndReset,
} from "@hdl/core";

export const Mode = defineEnum("Mode", ["idle", "busy", { done: 3 }]);

const Ticker = defineModule("Ticker", () => {
  const io = IO({ enable: Input(Bool()), count: Output(UInt(8)) });
  const count = RegInit(UInt(8), 0);
  const doubled = count.addExpand(count);
  when(io.enable, () => count.assign(count.add(1)));
  io.count.assign(count);
  assert(count.lt(200), "count reached %d", count);
  cover(count.eq(3), "three");
  cover(count.eq(150), "many");
  return { io, count, doubled };
});

const packet = { flag: Bool(), delta: SInt(8), lanes: Vec(2, UInt(4)), mode: Mode(), wide: UInt(100), none: UInt(0) };

/** A little of everything. */
export const Gadget = defineModule("Gadget", () => {
  const io = IO({
    a: Input(UInt(8)),
    b: Input(UInt(8)),
    sum: Output(UInt(9)),
    enable: Input(Bool()),
    count: Output(UInt(8)),
    finish: Input(Bool()),
  });
  const packets = IO({ in: Input(packet), out: Output(packet) });
  const store = IO({ address: Input(UInt(2)), write: Input(Bool()), value: Output(UInt(8)), junk: Output(UInt(32)) });
  const ticker = Ticker();
  const mode = RegInit(Mode.idle);
  const unreset = Reg(UInt(32));
  const ram = Mem(4, { value: UInt(8), used: Bool() });
  const rom = Mem(4, UInt(40), { contents: [7, 8] });
  const register = Wire(UInt(8));

  register.assign(io.a.xor(io.b));
  io.sum.assign(io.a.addExpand(io.b));
  ticker.io.enable.assign(io.enable);
  io.count.assign(ticker.io.count);
  packets.out.assign(RegNext(packets.in));
  when(io.enable, () => mode.assign(Mode.busy));
  when(store.write, () => ram.write(store.address, { value: io.a, used: true }));
  store.value.assign(ram.read(store.address).value);
  store.junk.assign(DontCare);
  when(io.finish, () => {
    printf("sum %d, delta %d\n", io.sum, packets.in.delta);
    stop();
  });
  return { io, packets, store, ticker, mode, unreset, ram, rom };
});

const decoupled = <T extends TypeLike>(bits: T) => ({
  ready: Input(Bool()),
  valid: Output(Bool()),
  bits: Output(bits),
});

const item = { id: UInt(8), last: Bool() };

/** One slot. Its `enq.ready` follows `deq.ready` at once, which is what makes naive drivers race. */
export const Stage = defineModule("Stage", () => {
  const io = IO({
    enq: Flipped(decoupled(item)),
    deq: decoupled(item),
    tap: { valid: Output(Bool()), bits: Output(UInt(8)) },
    load: { valid: Input(Bool()), bits: Input(UInt(8)) },
  });
  const full = RegInit(false);
  const held = Reg(item);
  const total = RegInit(UInt(16), 0);
  io.enq.ready.assign(full.not().or(io.deq.ready));
  when(io.deq.ready, () => full.assign(false));
  when(io.enq.valid.and(io.enq.ready), () => {
    full.assign(true);
    held.assign(io.enq.bits);
  });
  when(io.load.valid, () => total.assign(total.add(io.load.bits)));
  io.deq.valid.assign(full);
  io.deq.bits.assign(held);
  io.tap.valid.assign(full.and(io.deq.ready));
  io.tap.bits.assign(held.id);
  return { io, total };
});

/** Two counters on two clocks; the second also samples the first. */
export const TwoClocks = defineModule("TwoClocks", () => {
  const other = IO({ clock: Input(Clock()), resetLow: Input(Bool()), valid: Output(Bool()), bits: Output(UInt(8)) });
  const first = RegInit(UInt(8), 0);
  first.assign(first.add(1));
  const { second, copy } = withClockAndReset(other.clock, other.resetLow.not().asAsyncReset(), () => {
    const second = RegInit(UInt(8), 10);
    second.assign(second.add(1));
    assert(second.neq(250));
    const copy = RegNext(first);
    return { second, copy };
  });
  other.valid.assign(true);
  other.bits.assign(second);
  return { other, first, second, copy };
});

const scalerSource = `module Scaler #(parameter FACTOR = 1) (input [7:0] x, output [15:0] y);
  assign y = x * FACTOR;
endmodule`;

const Scaler = defineBlackBox("Scaler", (factor: number) => ({
  ports: { x: Input(UInt(8)), y: Output(UInt(16)) },
  parameters: { FACTOR: factor },
  sources: [{ name: "Scaler.v", text: scalerSource }],
}));

const Summer = defineBlackBox("Summer", () => ({
  ports: { clk: Input(Clock()), addend: Input(UInt(16)), total: Output(UInt(16)) },
  parameters: { START: 100 },
}));

/** A combinational black box with a source, feeding a clocked one with none. */
export const Boxes = defineModule("Boxes", () => {
  const io = IO({ x: Input(UInt(8)), scaled: Output(UInt(16)), total: Output(UInt(16)) });
  const scaler = Scaler(3);
  const summer = Summer();
  scaler.io.x.assign(io.x);
  summer.io.clk.assign(currentClock());
  summer.io.addend.assign(scaler.io.y);
  io.scaled.assign(scaler.io.y);
  io.total.assign(summer.io.total);
  return { io, scaler };
});
