// Writes random modules in FIRRTL, rich in the shapes that the optimiser looks for.

import { mix } from "../../src/support/random.js";

export class Dice {
  private rolls = 0;
  constructor(private readonly seed: number) {}

  below(limit: number): number {
    return (mix(this.seed, this.rolls++) >>> 0) % limit;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)]!;
  }

  /** Often an edge case: 0, all ones, one bit, or small. */
  bits(width: number): bigint {
    let any = 0n;
    for (let done = 0; done < width; done += 30) any = (any << 30n) | BigInt(this.below(2 ** 30));
    const special = [0n, -1n, 1n << BigInt(this.below(width)), BigInt(this.below(8))];
    return BigInt.asUintN(width, special[this.below(9)] ?? any);
  }
}

interface Signal {
  readonly text: string;
  readonly width: number;
}

const widths = [1, 1, 1, 2, 3, 4, 7, 8, 16, 31, 32, 33, 53, 63, 64, 65, 127, 128, 129, 200, 330];
const range = (length: number) => Array.from({ length }, (_, i) => i);

class Writer {
  readonly ports: string[] = [];
  readonly body: string[] = [];
  private readonly signals: Signal[] = [];
  private readonly later: (() => void)[] = [];
  private names = 0;

  constructor(
    private readonly dice: Dice,
    private readonly clocks: readonly string[],
  ) {
    for (const i of range(6)) {
      const width = i < 2 ? 1 : dice.pick(widths);
      this.ports.push(`input i${i} : UInt<${width}>`);
      this.signals.push({ text: `i${i}`, width });
    }
    const makers = [this.register, this.register, this.memory, this.array, this.decoder, this.priority, this.reduction];
    for (const _ of range(10 + dice.below(60))) (dice.below(3) ? this.operation : dice.pick(makers)).call(this);
    for (const finish of this.later) finish();
    this.signals.slice(6).forEach(({ text, width }, i) => {
      if (dice.below(4)) return;
      if (dice.below(2)) {
        this.body.push(`printf(${dice.pick(clocks)}, ${this.fit(1)}, "${i}=%x;", ${text})`);
        return;
      }
      this.ports.push(`output o${i} : UInt<${width}>`);
      this.body.push(`connect o${i}, ${text}`);
    });
  }

  private any(): Signal {
    const { dice, signals } = this;
    if (dice.below(12)) return dice.pick(dice.below(2) ? signals : signals.slice(-6));
    const width = dice.pick(widths);
    return { text: this.constant(width), width };
  }

  private constant(width: number): string {
    return `UInt<${width}>(${this.dice.bits(width)})`;
  }

  private fit(width: number): string {
    const { text, width: has } = this.any();
    const low = this.dice.below(2) ? 0 : this.dice.below(Math.max(has - width, 0) + 1);
    return `bits(pad(${text}, ${width}), ${low + width - 1}, ${low})`;
  }

  private name(value: string): string {
    this.body.push(`node n${this.names} = ${value}`);
    return `n${this.names++}`;
  }

  private offer(value: string, width: number): void {
    this.signals.push({ text: this.name(`bits(pad(${value}, ${width}), ${width - 1}, 0)`), width });
  }

  private operation(): void {
    const { dice } = this;
    const cast = dice.below(3) ? (text: string) => text : (text: string) => `asSInt(${text})`;
    const [x, y] = [this.any(), this.any()];
    const [a, b] = [cast(x.text), cast(y.text)];
    const widest = Math.max(x.width, y.width);
    const amount = 1 + dice.below(9);
    const [value, width] = dice.pick<[string, number]>([
      [`${dice.pick(["add", "sub"])}(${a}, ${b})`, widest + 1],
      [`${dice.pick(["and", "or", "xor"])}(${a}, ${b})`, widest],
      [`${dice.pick(["and", "or"])}(${this.fit(1)}, ${dice.pick(["not", "asUInt"])}(${this.fit(1)}))`, 1],
      [`${dice.pick(["mul", "cat"])}(${a}, ${b})`, x.width + y.width],
      [`${dice.pick(["div", "rem"])}(${a}, ${b})`, x.width + 1],
      [`${dice.pick(["lt", "leq", "gt", "geq", "eq", "neq"])}(${a}, ${b})`, 1],
      [`${dice.pick(["not", "neg", "cvt"])}(${a})`, x.width + 1],
      [`${dice.pick(["andr", "orr", "xorr"])}(${a})`, 1],
      [`${dice.pick(["shl", "shr", "pad"])}(${a}, ${dice.below(140)})`, x.width + 70],
      [`dshl(${a}, ${this.fit(amount)})`, x.width + 2 ** amount - 1],
      [`dshr(${a}, ${dice.below(4) ? this.fit(amount) : y.text})`, x.width],
      [`mux(${this.fit(1)}, ${a}, ${b})`, widest],
      [`mux(${this.fit(1)}, ${this.constant(widest)}, ${this.constant(widest)})`, widest],
    ]);
    this.offer(value, width > 400 || dice.below(4) === 0 ? dice.pick(widths) : width);
  }

  private declare(name: string, type: string, first: string): void {
    const clock = this.dice.pick(this.clocks);
    const reset = this.dice.pick(["", "", "reset", "reset", "asAsyncReset(reset)"]);
    this.body.push(
      reset ? `regreset ${name} : ${type}, ${clock}, ${reset}, ${first}` : `reg ${name} : ${type}, ${clock}`,
    );
  }

  /** Writes statements under up to two conditions. */
  private perhaps(statement: () => string): void {
    const depth = this.dice.below(3);
    for (const level of range(depth)) this.body.push(`${"  ".repeat(level)}when ${this.fit(1)} :`);
    this.body.push("  ".repeat(depth) + statement());
    if (depth > 0 && this.dice.below(3) === 0) this.body.push("else :", `  ${statement()}`);
  }

  private register(): void {
    const [name, width] = [`r${this.names++}`, this.dice.pick(widths)];
    this.declare(name, `UInt<${width}>`, this.constant(width));
    this.signals.push({ text: name, width });
    this.later.push(() => {
      for (const _ of range(this.dice.below(4))) this.perhaps(() => `connect ${name}, ${this.fit(width)}`);
    });
  }

  private array(): void {
    const { dice } = this;
    const [name, width, length] = [`v${this.names++}`, dice.pick([1, 1, 5, 40, 70]), 3 + dice.below(8)];
    this.body.push(`wire ${name}c : UInt<${width}>[${length}]`);
    for (const i of range(length)) this.body.push(`connect ${name}c[${i}], ${this.constant(width)}`);
    this.declare(name, `UInt<${width}>[${length}]`, `${name}c`);
    const index = () => (dice.below(4) ? this.fit(2 + dice.below(3)) : dice.below(length));
    for (const suffix of ["", "", "c"]) this.offer(`${name}${suffix}[${index()}]`, width);
    this.later.push(() => {
      const value = () => (dice.below(3) ? this.fit(width) : this.constant(width));
      for (const _ of range(1 + dice.below(3))) this.perhaps(() => `connect ${name}[${index()}], ${value()}`);
    });
  }

  private memory(): void {
    const { dice, body } = this;
    const [name, width, depth] = [`m${this.names++}`, dice.pick(widths), 3 + dice.below(2)];
    const writers = range(1 + dice.below(3)).map((i) => `w${i}`);
    const writeClock = dice.pick(this.clocks);
    body.push(`mem ${name} :`, `  data-type => UInt<${width}>`, `  depth => ${depth}`, "  reader => r");
    for (const writer of writers) body.push(`  writer => ${writer}`);
    body.push("  read-latency => 0", "  write-latency => 1", "  read-under-write => undefined");
    body.push(
      `connect ${name}.r.addr, ${this.fit(2)}`,
      `connect ${name}.r.en, UInt(1)`,
      `connect ${name}.r.clk, clock`,
    );
    this.offer(`${name}.r.data`, width);
    this.later.push(() => {
      for (const writer of writers) {
        const fields = {
          addr: this.fit(2),
          en: this.fit(1),
          mask: this.fit(1),
          data: this.fit(width),
          clk: writeClock,
        };
        for (const [field, value] of Object.entries(fields)) body.push(`connect ${name}.${writer}.${field}, ${value}`);
      }
    });
  }

  /** Some bits of a word, each perhaps inverted. */
  private literals(word: string, width: number, count: number): string[] {
    const { dice } = this;
    return range(count).map(() => {
      const bit = dice.below(width);
      return dice.pick([
        `bits(${word}, ${bit}, ${bit})`,
        `not(bits(${word}, ${bit}, ${bit}))`,
        `bits(not(${word}), ${bit}, ${bit})`,
      ]);
    });
  }

  private decoder(): void {
    const { dice } = this;
    const width = dice.pick([6, 12, 32]);
    const word = this.name(dice.below(2) ? this.fit(width) : `cat(${this.fit(width / 2)}, ${this.fit(width / 2)})`);
    const term = () => this.name(`andr(${this.literals(word, width, 3).reduce((a, b) => `cat(${a}, ${b})`)})`);
    for (const _ of range(2)) {
      this.offer(
        range(12).reduce((rest) => this.name(`mux(${term()}, ${this.constant(40)}, ${rest})`), word),
        40,
      );
    }
  }

  private priority(): void {
    const { dice } = this;
    const width = dice.pick([8, 33, 64]);
    const word = this.name(`and(${this.fit(width)}, ${this.fit(width)})`);
    const bits = range(width).filter(() => dice.below(5));
    const arm = (rest: string, bit: number) =>
      this.name(`mux(bits(${word}, ${bit}, ${bit}), ${this.constant(7)}, ${rest})`);
    this.offer((dice.below(2) ? bits : bits.reverse()).reduce(arm, this.fit(7)), 7);
  }

  private reduction(): void {
    const { dice } = this;
    const words = [this.name(this.fit(64)), this.name(this.fit(64))];
    const operation = dice.pick(["and", "or", "xor", "xor"]);
    const width = operation === "xor" ? 1 + dice.below(5) : 1;
    const piece = () => {
      const [word, low] = [dice.pick(words), dice.below(12) * width + dice.pick([0, 0, 0, 1])];
      return width === 1 ? this.literals(word, 64, 1)[0]! : `bits(${word}, ${low + width - 1}, ${low})`;
    };
    this.offer(
      range(operation === "xor" ? 14 : 4).reduce((rest) => `${operation}(${rest}, ${piece()})`, piece()),
      width,
    );
  }
}

/** A module with the inputs `clock`, `other` (a clock), `reset` and `i0` to `i5`. */
export function randomDesign(dice: Dice): string {
  const derived = ["asClock(not(asUInt(clock)))", "asClock(and(asUInt(clock), i0))", "asClock(divided)"];
  const clocks = dice.pick([["clock"], ["clock"], ["clock", "other"], ["clock", "clock", "other", ...derived]]);
  const { ports, body } = new Writer(dice, clocks);
  const lines = ["input clock : Clock", "input other : Clock", "input reset : UInt<1>", ...ports];
  lines.push("reg divided : UInt<1>, clock", "connect divided, not(divided)", ...body);
  return `FIRRTL version 4.0.0\ncircuit Top :\n  public module Top :\n${lines.map((line) => `    ${line}\n`).join("")}`;
}
