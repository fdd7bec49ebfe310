import { type Circuit, isTemporary, knownWidth, type Port } from "@hdl/ir";
import { Interpreter } from "../reference/interpreter.js";
import { type Action, clockPattern, dataPorts, type Inputs, type TestCase } from "../test-case.js";
import { randomCircuit } from "./circuit.js";
import { Dice } from "./dice.js";
import { controlInputs } from "./module.js";
import { randomStyle } from "./style.js";

/** The test case of a seed; always the same one. */
export function randomTestCase(seed: number): TestCase {
  const dice = new Dice(seed);
  const style = randomStyle(dice);
  const circuit = randomCircuit(dice, style);
  const length = style.cycles;
  // A simulator that skips idle logic is only tested where inputs sometimes stand still.
  const activity = dice.pick([0.2, 0.6, 1, 1]);
  const inputs = dataPorts(circuit, "input");
  const cycles = dice.list(length, length, (cycle) => randomInputs(dice, inputs, cycle === 0 ? 1 : activity));
  const session = randomSession(dice, circuit, 2 * length);
  return { seed, circuit, cycles, session, simulatorOnly: style.simulatorOnly };
}

function randomInputs(dice: Dice, inputs: readonly Port[], activity: number): Inputs {
  const entries = inputs.flatMap(({ name, type }) => {
    if (/reset/i.test(name)) return [[name, BigInt(dice.chance(0.12))]];
    return dice.chance(activity) ? [[name, dice.value(type)]] : [];
  });
  return Object.fromEntries(entries);
}

/** Names whose signals carry clocks and resets, which the session leaves to the inputs of the top module. */
const controlNames = new Set([...controlInputs.map(({ name }) => name), "half", "dividedClock"]);

function randomSession(dice: Dice, circuit: Circuit, length: number): Action[] {
  const { netlist } = new Interpreter(circuit);
  const isReachable = (path: string) =>
    path.split(/[.[]/).every((name) => !isTemporary(name) && !controlNames.has(name));
  const signals = [...netlist.signals]
    .filter(([path, { cell }]) => isReachable(path) && knownWidth(cell.type) > 0)
    .map(([path, { cell, role }]) => ({ path, role, value: () => dice.value(cell.type) }));
  const registers = signals.filter(({ role }) => role === "state");
  // An asynchronous reset's value must stay a constant, and a word that feeds itself is computed in pieces.
  const forceable = signals.filter(
    ({ path, role }) => role !== "asyncState" && !/^in\d|\b(init|chain|carries)\d/.test(path),
  );
  const memories = [...netlist.memories].filter(([, { type }]) => knownWidth(type) > 0);
  const inputs = dataPorts(circuit, "input");
  const outputs = dataPorts(circuit, "output").map(({ name }): Action => ({ kind: "peek", path: name }));
  const forced: string[] = [];

  const set = (kind: "poke" | "force", { path, value }: (typeof signals)[number]): Action[] => {
    if (kind === "force") forced.push(path);
    return [{ kind, path, value: value() }];
  };
  const accessWord = (): Action[] => {
    const [path, { type, depth }] = dice.pick(memories);
    const address = dice.pick([depth - 1, dice.between(0, Math.min(depth - 1, 33))]);
    return [
      dice.chance(0.6)
        ? { kind: "pokeWord", path, address, value: dice.value(type) }
        : { kind: "peekWord", path, address },
    ];
  };
  const pokeInputs = (activity: number) =>
    Object.entries(randomInputs(dice, inputs, activity)).map(
      ([path, value]): Action => ({ kind: "poke", path, value }),
    );
  const actions = () =>
    dice.weighted<Action[]>([
      [3, () => pokeInputs(0.5)],
      [5, () => [{ kind: "step", cycles: dice.pick([1, 1, 1, 2, 5]), clocks: dice.pick(clockPattern) }]],
      [3, () => outputs],
      [3, () => [{ kind: "peek", path: dice.pick(signals).path }]],
      [0.1, () => [{ kind: "watch", path: dice.pick(signals).path }]],
      [registers.length && 2, () => set("poke", dice.pick(registers))],
      [forceable.length && 1, () => set("force", dice.pick(forceable))],
      [forced.length && 1, () => [{ kind: "release", path: forced.shift()! }]],
      [memories.length && 2, accessWord],
      [1.5, () => [{ kind: dice.pick(["save", "restore"] as const) }]],
    ]);
  return [...pokeInputs(1), ...dice.list(length, length, actions).flat(), ...outputs];
}
