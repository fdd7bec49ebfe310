// Finds the signals that never change, across modules. Each register is first supposed to keep its starting value, and
// the supposition is given up wherever an input or a next value contradicts it. What is left holds by induction.
//
// A register with no power-on value starts at 0 in simulation, and FIRRTL lets a compiler choose its first value. So it
// is constant only if it stays 0; one that a reset sets to 5 for good differs in its first cycle, and is kept.

import { type Circuit, type Expression, type Module, type Primitive, type Register, wrapToType } from "@hdl/ir";
import { evaluatePrimitive } from "../netlist/evaluate.js";
import { isCombinational, type Netlist, portBehind, type Signal } from "../netlist/netlist.js";
import { isUntouchable, type Unit, unitsOf } from "./design.js";

/** What is known of a signal: nothing yet (`undefined`), the one value seen so far, or that it varies. */
export type Knowledge = undefined | bigint | "varies";

interface State {
  readonly known: Knowledge[];
  readonly queued: Uint8Array;
  /** The signals that read signal `id` are `readers[firstReader[id]]` up to `readers[firstReader[id + 1]]`. */
  readonly firstReader: Int32Array;
  readonly readers: Int32Array;
}

function newState(netlist: Netlist): State {
  const { signals } = netlist;
  const forEachRead = (visit: (read: number, reader: number) => void) => {
    for (let id = 0; id < signals.length; id++) {
      const { reads } = signals[id]!;
      const controls = netlist.controlsOf(signals[id]!);
      for (let i = 0; i < reads.length; i++) visit(reads[i]!.id, id);
      for (let i = 0; i < controls.length; i++) visit(controls[i]!.id, id);
    }
  };
  const firstReader = new Int32Array(signals.length + 1);
  forEachRead((read) => firstReader[read]!++);
  for (let id = 1; id <= signals.length; id++) firstReader[id]! += firstReader[id - 1]!;
  const readers = new Int32Array(firstReader[signals.length]!);
  forEachRead((read, reader) => {
    readers[--firstReader[read]!] = reader;
  });
  return { known: signals.map(() => undefined), queued: new Uint8Array(signals.length), firstReader, readers };
}

function merge(a: Knowledge, b: Knowledge): Knowledge {
  return a === undefined || a === b ? b : b === undefined ? a : "varies";
}

/** The result of an operation where some operand varies, which others may still decide. */
function despiteVariation({ operation, type }: Primitive, operands: readonly Knowledge[]): Knowledge {
  if ((operation === "and" || operation === "mul") && operands.includes(0n)) return 0n;
  if ((operation === "dshl" || operation === "dshr") && operands[0] === 0n) return 0n;
  return operation === "or" && operands.includes(wrapToType(-1n, type)) ? wrapToType(-1n, type) : "varies";
}

function evaluate(unit: Unit<State>, value: Expression): Knowledge {
  if (value.kind === "literal") return value.value;
  if (value.kind === "mux") {
    const condition = evaluate(unit, value.condition);
    if (condition === undefined) return undefined;
    if (condition !== "varies") return evaluate(unit, condition === 1n ? value.whenTrue : value.whenFalse);
    const whenTrue = evaluate(unit, value.whenTrue);
    return whenTrue === "varies" ? whenTrue : merge(whenTrue, evaluate(unit, value.whenFalse));
  }
  if (value.kind !== "primitive") return unit.state.known[unit.netlist.signalOf(value).id];
  return evaluateOperation(unit, value);
}

function evaluateOperation(unit: Unit<State>, value: Primitive): Knowledge {
  const operands = value.operands.map((operand) => evaluate(unit, operand));
  if (value.operation === "select") {
    const [index, first] = operands;
    if (typeof index !== "bigint") return index && operands.slice(1).reduce(merge);
    return index < operands.length - 1 ? operands[Number(index) + 1] : first;
  }
  if (operands.includes(undefined)) return undefined;
  return operands.includes("varies")
    ? despiteVariation(value, operands)
    : evaluatePrimitive(value, operands as bigint[]);
}

function evaluateSignal(unit: Unit<State>, { value, role, holder }: Signal): Knowledge {
  const driven = value ? evaluate(unit, value) : 0n;
  const reset = role === "register" ? (holder as Register).reset : undefined;
  if (!reset || driven === "varies") return driven;
  const active = evaluate(unit, reset.signal);
  return active === 0n || active === undefined ? driven : merge(driven, evaluate(unit, reset.value));
}

class Solver {
  readonly #units: ReadonlyMap<Netlist, Unit<State>>;
  #queue: { unit: Unit<State>; signal: Signal }[] = [];

  constructor(units: ReadonlyMap<Netlist, Unit<State>>) {
    this.#units = units;
  }

  solve(): void {
    for (const unit of this.#units.values()) {
      for (const signal of unit.netlist.ordering.order) {
        if (isCombinational(signal) || signal.role === "register") this.#enqueue(unit, signal);
      }
    }
    this.#learnEach(startingKnowledge);
    // A word that follows itself through an instance has waited on itself, and its readers must not take that for agreement.
    this.#learnEach(({ state }, { id }) => (state.known[id] === undefined ? "varies" : undefined));
  }

  #learnEach(knowledge: (unit: Unit<State>, signal: Signal) => Knowledge): void {
    for (const unit of this.#units.values()) {
      for (const signal of unit.netlist.signals) this.#learn(unit, signal, knowledge(unit, signal));
    }
    while (this.#queue.length > 0) {
      const round = this.#queue;
      this.#queue = [];
      for (const { unit, signal } of round) {
        unit.state.queued[signal.id] = 0;
        if (unit.state.known[signal.id] !== "varies") this.#learn(unit, signal, evaluateSignal(unit, signal));
      }
    }
  }

  #enqueue(unit: Unit<State>, signal: Signal): void {
    const { queued, known } = unit.state;
    if (queued[signal.id] || known[signal.id] === "varies") return;
    queued[signal.id] = 1;
    this.#queue.push({ unit, signal });
  }

  #learn(unit: Unit<State>, signal: Signal, news: Knowledge): void {
    if (news === undefined) return;
    const { known, firstReader, readers } = unit.state;
    const { id, role } = signal;
    const merged = merge(known[id], news);
    if (merged === known[id]) return;
    known[id] = merged;
    for (let i = firstReader[id]!; i < firstReader[id + 1]!; i++)
      this.#enqueue(unit, unit.netlist.signals[readers[i]!]!);
    if (role === "instanceInput") this.#learn(this.#units.get(signal.group!.child!)!, portBehind(signal), merged);
    else if (role === "output")
      for (const { parent, instance } of unit.uses) this.#learn(parent, instance.signals[id]!, merged);
  }
}

function startingKnowledge({ fixed, netlist }: Unit<State>, signal: Signal): Knowledge {
  const { role, type, holder } = signal;
  const isFromOutside = role === "input" ? fixed : netlist.module.kind === "externalModule";
  if (isFromOutside || role === "memoryOutput" || type.kind === "analog" || isUntouchable(signal)) return "varies";
  return role === "register" ? wrapToType((holder as Register).powerOn ?? 0n, type) : undefined;
}

/** What is known of each signal of each module, by id. */
export function findConstants(circuit: Circuit): Map<Module, { netlist: Netlist; known: readonly Knowledge[] }> {
  const units = unitsOf(circuit, newState);
  new Solver(units).solve();
  return new Map([...units.values()].map(({ netlist, state }) => [netlist.module, { netlist, known: state.known }]));
}
