import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { Decoder } from "../core/decoder.js";
import { System } from "../system/system.js";
import * as code from "./encode.js";
import { Model } from "./model.js";
import { randomProgram } from "./random-program.js";

const withSystem = (seed, body) => simulate(() => System({ cyclesPerBit: 4 }), { seed }, body);

const bytesOf = (word) => [0, 8, 16, 24].map((shift) => (word >>> shift) & 0xff);

/** Runs a program in the hardware and the model, comparing each instruction, then memory. Gives the cycles taken. */
function lockstep({ io, core, ram }, t, words) {
  for (const [index, word] of words.entries()) t.poke(t.word(ram.words, index), bytesOf(word));
  t.reset();
  const start = t.cycle;
  const model = new Model(words);
  for (let retired = model.step(); retired; retired = model.step()) {
    t.stepUntil(core.io.retired.valid);
    t.expect(core.io.retired.bits, retired);
    t.step();
  }
  const cycles = t.cycle - start;
  for (let cycle = 0; cycle < 8; cycle++) {
    t.expect(core.io.retired.valid, false);
    t.step();
  }
  t.expect(io.halted, true);
  expect(words.flatMap((_, index) => t.peek(t.word(ram.words, index)))).toEqual([...model.memory]);
  return cycles;
}

function runRandomPrograms(system, t, count) {
  for (let run = 0; run < count; run++) {
    const words = randomProgram((limit) => t.randomInt(limit));
    lockstep(system, t, words);
  }
}

test.each([1, 2])("random programs run as in the model, from seed %i", (seed) =>
  withSystem(seed, (system, t) => runRandomPrograms(system, t, 12)),
);

test.each([
  ["no load-use stall", "core.loadUse"],
  ["no forwarding from memory", "core.rs2_fromMemory"],
  ["no forwarding from write-back", "core.rs1_fromWriteBack"],
  ["no flush behind a branch", "core.flush"],
])("a planted fault is caught: %s", (_, signal) => {
  const withFault = (system, t) => {
    t.force(signal, false);
    runRandomPrograms(system, t, 1);
  };
  expect(() => withSystem(1, withFault)).toThrow(/expect-failed.*retired/);
});

test("only a load's use and a taken branch cost cycles", () =>
  withSystem(1, (system, t) => {
    const filling = 4;
    const lost = (...program) => lockstep(system, t, [...program, code.ebreak]) - filling - program.length;
    const nop = code.addi(0, 0, 0);
    expect(lost(code.addi(1, 0, 1), code.addi(1, 1, 1), code.addi(1, 1, 1))).toBe(0);
    expect(lost(code.load(2, 1, 0, 0), code.addi(2, 1, 1))).toBe(1);
    expect(lost(code.load(2, 1, 0, 0), nop, code.addi(2, 1, 1))).toBe(0);
    expect(lost(code.branch(1, 0, 0, 4), nop)).toBe(0);
    expect(lost(code.branch(0, 0, 0, 4), nop)).toBe(2);
  }));

test("the decoder knows the instructions that the model does, and no others", () =>
  simulate(Decoder, ({ io }, t) => {
    for (let opcode = 0; opcode < 128; opcode++) {
      for (let funct3 = 0; funct3 < 8; funct3++) {
        for (const funct7 of [0, 1, 2, 4, 8, 16, 32, 64]) {
          const word = ((funct7 << 25) | (funct3 << 12) | opcode) >>> 0;
          const model = new Model([word]);
          // Whatever the offset, a load or a store then stays within the model's one word.
          if (opcode === 0x03 || opcode === 0x23) model.registers[0] = -((word | 0) >> 20);
          t.poke(io.word, word);
          expect(t.peek(io.decoded.action) === "halt", word.toString(16)).toBe(model.step() === undefined);
        }
      }
    }
  }));
