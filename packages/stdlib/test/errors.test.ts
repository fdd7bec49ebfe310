import { readFileSync } from "node:fs";
import { Bool, defineEnum, Input, IO, U, UInt, Wire } from "@hdl/core";
import {
  Arbiter,
  ArbiterIO,
  AsyncQueue,
  arbitrate,
  BitPat,
  Counter,
  Decoupled,
  Fill,
  GaloisLFSR,
  LFSR,
  ListLookup,
  LockingArbiter,
  log2Ceil,
  MixedVecInit,
  Mux1H,
  MuxCase,
  MuxLookup,
  Pipe,
  PopCount,
  PulseSynchronizer,
  Queue,
  RegEnable,
  ResetSynchronizer,
  RRArbiter,
  ShiftRegister,
  Switch,
  Synchronizer,
} from "@hdl/stdlib";
import { expect, test } from "vitest";
import { catalogue } from "../src/support/errors.js";
import { diagnosticsOf, output } from "./support.js";

const byte = UInt(8);
const State = defineEnum("State", ["idle", "busy"]);
const nothing = () => {};

// Each mistake is made with a two-bit input `x`, on one line.
// biome-ignore format: a table
const fixtures = {
  "bad-parameter": [
    [() => Queue(byte, -1), "the entries of Queue must be an integer of at least 0, but is -1"],
    [() => Queue(byte), "the entries of Queue must be an integer of at least 0, but is undefined"],
    [() => Queue(Wire(Decoupled(byte)), 1.5), "the entries of Queue must be an integer of at least 0, but is 1.5"],
    [() => Queue(byte, 2, true), "the options of Queue must be an object, but is true"],
    [(x) => Queue(byte, 2, { pipe: x }), "the option `pipe` of Queue must be true or false, but is a signal of type UInt(2)"],
    [(x) => Queue(x), "the input of Queue must be a ready-valid interface, or the type of a payload, but is a signal of type UInt(2)"],
    [() => Pipe(Wire(Decoupled(byte))), "the input of Pipe must be a Valid interface, a Bool, or the type of a payload, but is a signal of type DecoupledIO { ready, valid, bits }"],
    [() => Pipe(byte, -2), "the latency of Pipe must be an integer of at least 0, but is -2"],
    [() => Arbiter(byte, 0), "the inputs of an arbiter must be an integer of at least 1, but is 0"],
    [() => LockingArbiter(byte, 2), "the count of a locking arbiter must be an integer of at least 1, but is undefined"],
    [() => LockingArbiter(byte, 2, 2, true), "needsLock must be a function of the payload, but is true"],
    [() => AsyncQueue(byte, 6), "the entries of AsyncQueue must be a power of two, but is 6"],
    [(x) => Synchronizer(x, { stages: 1 }), "the stages of Synchronizer must be an integer of at least 2, but is 1"],
    [(x) => ResetSynchronizer(x), "the input of ResetSynchronizer must be a reset or a Bool, but is a signal of type UInt(2)"],
    [(x) => PulseSynchronizer(x.bit(0)), "the sender of PulseSynchronizer must be a `clock` and a `reset`, but is undefined"],
    [() => Counter(0), "the size of Counter must be an integer of at least 1, but is 0"],
    [(x) => Counter(true, x), "the size of Counter must be an integer of at least 1, but is a signal of type UInt(2)"],
    [() => Counter({ to: 3, by: 0 }), "the step of Counter must be other than 0, but is 0"],
    [() => Counter({ from: 1 }), "the range of Counter must be one with either `to` or `until`, but is an object"],
    [() => Counter({ from: 1, to: -1, by: -1 }), "the last value of Counter must be an integer of at least 0, but is -1"],
    [() => RegEnable(byte, true), "the input of RegEnable must be a signal, but is the type UInt(8)"],
    [(x) => RegEnable(x), "the enable of RegEnable must be a Bool, but is undefined"],
    [(x) => RegEnable(x, x), "the enable of RegEnable must be a Bool, but is a signal of type UInt(2)"],
    [(x) => ShiftRegister(x, 1e9), "the stages of ShiftRegister must be at most 16777216, but is 1000000000"],
    [() => LFSR(1), "the width of LFSR must be an integer of at least 2, but is 1"],
    [() => LFSR(4, true, { seed: 16 }), "the seed of LFSR must be at most 4 bits wide, but is 16"],
    [() => GaloisLFSR(4, { taps: [5, 1] }), "each tap of GaloisLFSR must be at most 4, but is 5"],
    [() => LFSR(4, true, { reduction: "XOR" }), 'the reduction of LFSR must be "xor" or "xnor", but is "XOR"'],
    [() => BitPat("b10x"), 'the pattern of BitPat must be a UInt literal, or `b` and then digits 0, 1 and ?, but is "b10x"'],
    [() => Mux1H([]), "the number of cases of Mux1H must be at least 1, but is 0"],
    [(x) => MuxCase(0, [x.bit(0), 1]), "each case of MuxCase must be a pair, but is a signal of type Bool"],
    [(x) => MuxLookup(x, 0, { 1: 2 }), "the cases of MuxLookup must be an array or a Vec, but is an object"],
    [(x) => Switch(x).is(x, nothing), "each case of Switch must be a constant, but is a signal of type UInt(2)"],
    [() => Switch(1), "the subject of Switch must be an integer or an enum signal, but is 1"],
    [() => PopCount(5), "the bits of PopCount must be a UInt, or an array or a Vec of Bool, but is 5"],
    [(x) => Fill(x, 3), "the copies of Fill must be an integer of at least 0, but is a signal of type UInt(2)"],
    [() => MixedVecInit([Bool()]), "each element of MixedVecInit must be a signal, but is the type Bool"],
    [() => log2Ceil(0), "the argument of log2Ceil must be an integer of at least 1, but is 0"],
    [() => log2Ceil(2 ** 60), "the argument of log2Ceil must be a bigint where it is past 2^53, but is 1152921504606847000"],
  ],
  "unknown-option": [
    [() => Queue(byte, 2, { flush: true }), "Queue has no option `flush`; use one of `pipe`, `flow`, `useSyncReadMem`, `hasFlush`"],
    [() => RRArbiter(byte, 2, { count: 2 }), "a round-robin arbiter has no option `count`; use one of `initLastGrant`"],
  ],
  "count-mismatch": [
    [(x) => Mux1H(x, [1, 2, 3]), "Mux1H needs as many select bits as values, but has 2 and 3"],
    [(x) => ListLookup(x, [0, 0], [[1, [1]]]), "ListLookup needs as many values in each row as defaults, but has 1 and 2"],
    [(x) => arbitrate(IO(ArbiterIO(byte, 3)), { choice: x, grant: [] }), "an arbiter needs as many grants as inputs, but has 0 and 3"],
  ],
  "empty-range": [[() => Counter({ from: 5, to: 0 }), "the range of Counter holds no value; to count down, give a negative `by`"]],
  "stuck-seed": [
    [() => LFSR(4, true, { seed: 0 }), "an LFSR with xor feedback never leaves the seed 0; choose any other seed"],
    [() => GaloisLFSR(4, { seed: 15, reduction: "xnor" }), "an LFSR with xnor feedback never leaves the seed 15; choose any other seed"],
  ],
  "no-known-taps": [[() => LFSR(1000), "no taps of maximal period are known for a width of 1000; give `taps`, or choose a width among 2 to 672, 1024, 2048 and 4096"]],
  "overlapping-cases": [
    [(x) => Switch(x).is(1, nothing).is([0, U(1)], nothing), "the cases 1 and 1 of Switch can both match; remove one, or use `when` and `elseWhen` for cases that have a priority"],
    [() => Switch(Wire(State())).is([State.busy, State.busy], nothing), "the cases busy and busy of Switch can both match; remove one, or use `when` and `elseWhen` for cases that have a priority"],
    [(x) => Switch(x).is(2, nothing).is(BitPat("b1?"), nothing), 'the cases 2 and BitPat("b1?") of Switch can both match; remove one, or use `when` and `elseWhen` for cases that have a priority'],
  ],
  "case-never-matches": [[(x) => output(MuxLookup(x, 0, [[4, 1]])), "the case 4 never matches a signal of type UInt(2); remove the case, or widen the signal"]],
  "pattern-width": [[(x) => output(BitPat("b1?0").eq(x)), 'BitPat("b1?0") has 3 bits, but is compared with a signal of 2; give the pattern a digit or a `?` for each bit of the signal']],
};

const lines = readFileSync(new URL(import.meta.url), "utf8").split("\n");
const rows = Object.entries(fixtures).flatMap(([code, list]) => list.map(([mistake, text]) => [text, code, mistake]));

test.for(rows)("at the caller's line: %s", ([text, code, mistake]) => {
  const diagnostics = diagnosticsOf(() => void mistake(IO(Input(UInt(2)))));
  const found = diagnostics.map(({ code, message, fix }) => [code, fix ? `${message}; ${fix}` : message]);
  expect(found).toEqual([[code, text]]);
  const { file, line } = diagnostics[0].location;
  expect(file).toMatch(/errors\.test\.ts$/);
  expect(lines[line - 1]).toContain(text);
});

test("the catalogue, the fixtures and the manual list the same codes", () => {
  const page = readFileSync(new URL("../../../docs/errors/stdlib.md", import.meta.url), "utf8");
  expect(Object.keys(fixtures)).toEqual(Object.keys(catalogue));
  expect(Array.from(page.matchAll(/^## `(.*)`$/gm), ([, code]) => code)).toEqual(Object.keys(catalogue));
});
