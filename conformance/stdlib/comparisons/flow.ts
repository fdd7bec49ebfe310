import { Bool, defineModule, Input, IO, type TypeLike, UInt } from "@hdl/core";
import { Arbiter, DeqIO, EnqIO, LockingArbiter, LockingRRArbiter, Pipe, Queue, RRArbiter, Valid } from "@hdl/stdlib";
import { type Comparison, functionOf, packet, range, scalaType } from "./comparison.js";

const byte = UInt(8);
const ofPayload = (payload: TypeLike) => (payload === byte ? "" : ", Bundle");
const queueOptions = ["pipe", "flow", "useSyncReadMem", "hasFlush"];
const everyMix = range(2 ** queueOptions.length).map((bits) => queueOptions.filter((_, i) => (bits >> i) & 1));
const dataUnderValid = { io_deq_bits: "io_deq_valid" };

function queue(entries: number, options: readonly string[], payload: TypeLike = byte): Comparison {
  return {
    component: "Queue",
    parameters: [`depth ${entries}${ofPayload(payload)}`, ...options].join(", "),
    chisel: `new Queue(${[scalaType(payload), entries, ...options.map((name) => `${name} = true`)].join(", ")})`,
    ours: () => Queue(payload, entries, Object.fromEntries(options.map((name) => [name, true]))),
    definedWhen: dataUnderValid,
  };
}

function queueFactory(entries: number): Comparison {
  const ours = defineModule("Factory", () => {
    const io = IO({ enq: DeqIO(packet), deq: EnqIO(packet), flush: Input(Bool()) });
    io.deq.connect(Queue(io.enq, entries, { flow: true, flush: io.flush }));
  });
  const chisel = `new Module {
    override def desiredName = "Factory"
    val io = IO(new Bundle { val enq = DeqIO(${scalaType(packet)}); val deq = EnqIO(${scalaType(packet)}); val flush = Input(Bool()) })
    io.deq <> Queue(io.enq, ${entries}, flow = true, flush = Some(io.flush))
  }`;
  const parameters = `depth ${entries}, Bundle, flow, flush`;
  return { component: "Queue factory", parameters, chisel, ours, definedWhen: dataUnderValid };
}

const pipes = [0, 1, 3].flatMap((latency): Comparison[] => [
  {
    component: "Pipe",
    parameters: `latency ${latency}, Bundle`,
    chisel: `new Pipe(${scalaType(packet)}, ${latency})`,
    ours: () => Pipe(packet, latency),
  },
  {
    component: "Pipe factory",
    parameters: `latency ${latency}`,
    ...functionOf(Valid(byte), `Pipe(x.valid, x.bits, ${latency})`, (x) => Pipe(x, latency)),
  },
]);

const arbiters = Object.entries({ Arbiter, RRArbiter }).flatMap(([component, Module]) =>
  [1, 2, 3, 4, 7].map((inputs): Comparison => {
    const payload: TypeLike = inputs === 3 ? packet : byte;
    return {
      component,
      parameters: `${inputs} in${ofPayload(payload)}`,
      chisel: `new ${component}(${scalaType(payload)}, ${inputs})`,
      ours: () => Module(payload, inputs),
    };
  }),
);

const initialisedArbiters = [3, 4].map(
  (inputs): Comparison => ({
    component: "RRArbiter",
    parameters: `${inputs} in, initLastGrant`,
    version: "7.14.0",
    chisel: `new RRArbiter(${scalaType(byte)}, ${inputs}, initLastGrant = true)`,
    ours: () => RRArbiter(byte, inputs, { initLastGrant: true }),
  }),
);

const lockSettings = [
  { inputs: 1, count: 2, selective: false },
  { inputs: 2, count: 1, selective: false },
  { inputs: 3, count: 3, selective: true },
  { inputs: 4, count: 4, selective: false },
  { inputs: 5, count: 2, selective: true },
];

const lockingArbiters = Object.entries({ LockingArbiter, LockingRRArbiter }).flatMap(([component, Module]) =>
  lockSettings.map(
    ({ inputs, count, selective }): Comparison => ({
      component,
      parameters: `${inputs} in, count ${count}${selective ? ", needsLock" : ""}`,
      chisel: `new ${component}[UInt](${scalaType(byte)}, ${inputs}, ${count}, ${selective ? "Some(_(7))" : "None"})`,
      ours: () => Module(byte, inputs, count, selective ? (bits) => bits.bit(7) : undefined),
    }),
  ),
);

export const flow: Comparison[] = [
  ...[1, 3, 4].flatMap((entries) => everyMix.map((options) => queue(entries, options))),
  ...[2, 7, 16].map((entries) => queue(entries, [])),
  ...[1, 2, 5].map((entries) => queue(entries, queueOptions, packet)),
  ...[0, 1, 2].map(queueFactory),
  ...pipes,
  ...arbiters,
  ...initialisedArbiters,
  ...lockingArbiters,
];
