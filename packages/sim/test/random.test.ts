import { lower, parseFirrtl } from "@hdl/firrtl";
import { expect, test } from "vitest";
import { createSimulator } from "../src/index.js";
import { Dice, randomDesign } from "./support/random-design.js";
import { Reference } from "./support/reference.js";

const first = Number(process.env.HDL_SIM_FIRST ?? 0);
const count = Number(process.env.HDL_SIM_COUNT ?? 50);

function compare(seed, observe) {
  const dice = new Dice(seed);
  const circuit = lower(parseFirrtl(randomDesign(dice)), { optimize: false });
  const reference = new Reference(circuit.modules[0]);
  let printed = "";
  const simulator = createSimulator(circuit, { observe, onPrint: (text) => (printed += text) });
  const signals = simulator.signals();
  const of = (kind) => signals.filter((signal) => signal.kind === kind && signal.type.kind === "uint");
  const set = (values, { loweredName }, value) => {
    values.set(loweredName, value);
    reference.settle();
  };
  const forced = [dice.pick(signals), dice.pick(signals)].filter(({ type }) => type.kind === "uint");
  let saved = null;

  const poke = (kind) => () => {
    const signal = dice.pick(of(kind));
    const value = signal.path === "reset" ? BigInt(dice.below(4) === 0) : dice.bits(signal.width);
    simulator.poke(signal.path, value);
    set(reference.state, signal, value);
  };
  const step = () => {
    const [cycles, clocks] = [dice.pick([1, 1, 3]), dice.pick([["clock"], ["clock"], ["other"], ["clock", "other"]])];
    simulator.step(cycles, clocks);
    for (let edge = 1; edge <= cycles * 2; edge++) {
      for (const clock of clocks) reference.state.set(clock, BigInt(edge % 2));
      reference.settle();
    }
  };
  const save = () => {
    saved = [simulator.save(), new Map(reference.state), new Map(reference.forces)];
  };
  const restore = () => {
    if (!saved) return;
    simulator.restore(saved[0]);
    [reference.state, reference.forces] = [new Map(saved[1]), new Map(saved[2])];
    reference.settle(false);
  };
  const pokeWord = () => {
    const memory = dice.pick(simulator.memories());
    if (!memory) return;
    const [address, value] = [dice.below(memory.depth), dice.bits(memory.width)];
    simulator.memory(memory.path).poke(address, value);
    set(reference.state, { loweredName: `${memory.loweredName}@${address}` }, value);
  };
  const force = () => {
    const signal = dice.pick(forced);
    if (!signal) return;
    const held = reference.forces.get(signal.loweredName);
    if (held === undefined) {
      const value = dice.bits(signal.width);
      simulator.signal(signal.path).force(value);
      set(reference.forces, signal, value);
      return;
    }
    simulator.signal(signal.path).release();
    reference.forces.delete(signal.loweredName);
    if (signal.kind === "register") reference.state.set(signal.loweredName, held);
    reference.settle();
  };

  const usual = Array.from({ length: 5 }, () => [poke("input"), poke("input"), step]).flat();
  const actions = [...usual, save, restore, ...(observe === "all" ? [poke("register"), pokeWord, force] : [])];
  for (let done = 0; done < 60; done++) {
    dice.pick(actions)();
    if (dice.below(2)) continue;
    for (const { path, loweredName, width } of [...of("output"), dice.pick(signals), dice.pick(signals)]) {
      const [ours, wanted] = [simulator.peek(path), reference.peek(loweredName)].map((v) => BigInt.asUintN(width, v));
      if (ours !== wanted) expect(ours, `${path} after action ${done} of seed ${seed}`).toBe(wanted);
    }
  }
  expect(printed, `the prints of seed ${seed}`).toBe(reference.printed);
}

test.each(["ports", "all"])("random circuits follow the operation table, observing %s", (observe) => {
  for (let seed = first; seed < first + count; seed++) compare(seed, observe);
});
