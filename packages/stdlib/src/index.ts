/**
 * Queues, arbiters, counters and other components for hdl.
 *
 * @packageDocumentation
 */

import { markLibrary } from "@hdl/core";

markLibrary(import.meta.url);

export { Cat } from "@hdl/core";
export { AsyncQueue, type AsyncQueueIO } from "./crossing/async-queue.js";
export { BinaryToGray, GrayToBinary } from "./crossing/gray-code.js";
export { PulseSynchronizer } from "./crossing/pulse-synchronizer.js";
export { ResetSynchronizer } from "./crossing/reset-synchronizer.js";
export { type CrossingOptions, Synchronizer } from "./crossing/synchronizer.js";
export { Fill, FillInterleaved } from "./encoding/fill.js";
export { Log2 } from "./encoding/log2.js";
export { OHToUInt, UIntToOH } from "./encoding/one-hot.js";
export { PopCount } from "./encoding/pop-count.js";
export { PriorityEncoder, PriorityEncoderOH } from "./encoding/priority-encoder.js";
export { Reverse } from "./encoding/reverse.js";
export { Arbiter, LockingArbiter } from "./flow/arbiter.js";
export { ArbiterIO, type Arbitration, arbitrate } from "./flow/arbitrate.js";
export { Pipe } from "./flow/pipe.js";
export { Queue, QueueIO, type QueueOptions } from "./flow/queue.js";
export { LockingRRArbiter, RRArbiter, type RRArbiterOptions } from "./flow/rr-arbiter.js";
export { Decoupled, DecoupledIO, DeqIO, EnqIO } from "./interfaces/decoupled.js";
export { Irrevocable, IrrevocableIO } from "./interfaces/irrevocable.js";
export { ReadyValidIO } from "./interfaces/ready-valid.js";
export { Valid, ValidIO } from "./interfaces/valid.js";
export { MixedVec, MixedVecInit, type MixedVecMethods } from "./mixed-vec.js";
export { isPow2, log2Ceil, log2Down, log2Floor, log2Up, signedBitLength, unsignedBitLength } from "./numbers.js";
export { BitPat } from "./selection/bit-pat.js";
export type { Cases, Choice, Selector } from "./selection/choices.js";
export { Enum, type UInts } from "./selection/enum.js";
export type { Comparable, KeyOf } from "./selection/keys.js";
export { type ColumnOf, type KeyedSelector, ListLookup, Lookup, MuxLookup } from "./selection/lookup.js";
export { Mux1H } from "./selection/mux-1h.js";
export { MuxCase } from "./selection/mux-case.js";
export { PriorityMux } from "./selection/priority-mux.js";
export { Switch, type SwitchChain } from "./selection/switch.js";
export { unless } from "./selection/unless.js";
export { Counter, type CounterRange } from "./state/counter.js";
export { FibonacciLFSR, GaloisLFSR, LFSR, type LFSROptions, type PRNGIO } from "./state/lfsr.js";
export { maxPeriodTaps } from "./state/lfsr-taps.js";
export { LFSR16 } from "./state/lfsr16.js";
export { RegEnable } from "./state/reg-enable.js";
export { ShiftRegister } from "./state/shift-register.js";
export type { BitSequence } from "./support/bits.js";
