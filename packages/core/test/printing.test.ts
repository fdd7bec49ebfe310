import {
  assert,
  assume,
  Binary,
  Bool,
  Bundle,
  Character,
  Clock,
  cover,
  Decimal,
  defineRawModule,
  elaborate,
  Hexadecimal,
  Input,
  IO,
  Mux,
  p,
  printf,
  RegInit,
  S,
  stop,
  U,
  UInt,
  Vec,
  VecInit,
  view,
  WireDefault,
  when,
  withClock,
} from "@hdl/core";
import { createSimulator } from "@hdl/sim";
import { expect, test } from "vitest";
import { diagnosticsOf, simulate } from "./support.js";

/** What one cycle prints. */
function printedBy(body) {
  const { printed, simulator } = simulate(body);
  simulator.step();
  simulator.close();
  return printed.join("");
}

const number = () => WireDefault(U(33, 12));

// biome-ignore format: a table
test.each([
  ["33 021 000000100001 ! 100%\n", () => printf("%d %x %b %c 100%%\n", number(), number(), number(), number())],
  ["[   33] -5 7 1\n", () => printf("[%5d] %d %d %d\n", number(), S(-5, 8), 7, true)],
  ['\t"\'\\ é\n', () => printf("\t\"'\\ é\n")],
  ["n = 33, 50% of 66\n", () => printf`n = ${number()}, 50% of ${66}\n`],
  ["0x021 100001 ! [  33]\n", () => printf`0x${Hexadecimal(number())} ${Binary(U(33))} ${Character(number())} [${Decimal(number(), 4)}]\n`],
  ["a 33 b%d\n", () => printf(p`${[p`a `, number(), " b%d"]}\n`)],
  ["Vec(5, 10, 13)\n", () => printf`${VecInit([5, 10, 13])}\n`],
  ["Bundle(foo -> 3, bar -> Vec(1))\n", () => printf`${view({ foo: UInt(), bar: Vec(1, Bool()) }, { foo: 3, bar: [true] })}\n`],
])("prints %j", (expected, body) => expect(printedBy(body)).toBe(expected));

test("a named Bundle prints by its name, or in its own way, inside a Vec too", () => {
  class Plain extends Bundle {}
  class Message extends Bundle {
    toPrintable() {
      return p`${Character(Mux(this.valid, 0x76, 0x2d))} 0x${Hexadecimal(this.addr)} +${this.length}`;
    }
  }
  const fields = { valid: Bool(), addr: UInt(32), length: UInt(4) };
  const value = { valid: true, addr: 0x1234, length: 10 };
  expect(printedBy(() => printf`${VecInit(Bundle(fields, Message), [value])}\n`)).toBe("Vec(v 0x00001234 +10)\n");
  expect(printedBy(() => printf`${view(Bundle(fields, Plain), value)}\n`)).toBe(
    "Plain(valid -> 1, addr -> 4660, length -> 10)\n",
  );
});

function ticking(use) {
  return simulate(() => {
    const count = RegInit(U(0, 4));
    count.assign(count.add(1));
    use(count);
  });
}

test("printing follows its when, and is silent under reset", () => {
  const { printed, simulator } = ticking((count) => when(count.bit(0).not(), () => printf("%d\n", count)));
  simulator.step(5);
  expect(printed.join("")).toBe("0\n2\n4\n");
});

test("a clock is enough", () => {
  const Hello = defineRawModule("Hello", () => withClock(IO(Input(Clock())), () => printf("out is %d\n", U(42))));
  let printed = "";
  createSimulator(elaborate(Hello), { onPrint: (text) => (printed += text) }).step(2);
  expect(printed).toBe("out is 42\nout is 42\n");
});

test.each([
  ["assert", (count) => assert(count.neq(3), "got %d!", count)],
  ["assume", (count) => assume(count.neq(3), p`got ${count}!`)],
])("%s fails with its message and its line", (kind, use) => {
  const { simulator } = ticking(use);
  expect(() => simulator.step(9)).toThrow("got 3!");
  expect(simulator.halt).toMatchObject({
    kind,
    cycle: 4,
    location: { file: expect.stringContaining("printing.test.ts") },
  });
});

test("cover counts, and stop ends the run with its code", () => {
  const { simulator } = ticking((count) => {
    cover(count.bit(0), "odd");
    when(count.eq(6), () => stop());
  });
  expect(simulator.step(100)).toMatchObject({ kind: "stop", code: 0, cycle: 7 });
  expect(simulator.covers()).toMatchObject([{ message: "odd", count: 3 }]);
  const failing = ticking(() => stop(3)).simulator;
  expect(() => failing.step()).toThrow();
  expect(failing.halt.code).toBe(3);
});

test("a conversion is padded as in C, or refused", () => {
  const { printed, simulator } = simulate(() => printf("%04x %06b %4d %0d", ...Array(4).fill(WireDefault(U(10, 4)))));
  simulator.step();
  simulator.close();
  expect(printed.join("")).toBe("000a 001010   10 10");
  const refusals = ["%05d", "%8x", "%3c"].flatMap((format) => diagnosticsOf(() => printf(format, 1)));
  expect(refusals.map(({ message, fix }) => `${message}; ${fix}`)).toEqual([
    'the format has "%05d", and %d can be padded only with spaces; write %5d',
    'the format has "%8x", and %x can be padded only with zeros; write %08x',
    'the format has "%3c", and a character cannot be padded; write %c, with spaces before it',
  ]);
});
