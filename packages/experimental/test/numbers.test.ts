import {
  AsyncReset,
  Bool,
  DontCare,
  defineModule,
  dontTouch,
  Flipped,
  Input,
  IO,
  litValue,
  Mem,
  Mux,
  powerOn,
  Reg,
  RegInit,
  RegNext,
  SInt,
  SyncReadMem,
  typeOf,
  UInt,
  VecInit,
  Wire,
  when,
  widthOf,
  withReset,
} from "@hdl/core";
import { asFixedPoint, asInterval, BoringUtils, F, FixedPoint, I, Interval, range } from "@hdl/experimental";
import { Decoupled, Mux1H, MuxCase, PriorityMux, Queue, ShiftRegister } from "@hdl/stdlib";
import { describe, expect, test } from "vitest";
import { codesOf, input, output, run, verilogOf } from "./support.js";

const numberOf = (literal) => literal.fromRaw(litValue(literal));
const described = (x) => (x.range ? String(x.range) : `${widthOf(x)}.${x.binaryPoint}`);

describe("literals", () => {
  test.each([
    [() => F(1.5), 1.5, "3.1"],
    [() => F(-0.3, 8, 4), -0.3125, "8.4"],
    [() => F(0.3, { binaryPoint: 8 }), 77 / 256, "8.8"],
    [() => F(100, { binaryPoint: -3 }), 104, "5.-3"],
    [() => F(2n ** 70n), 2 ** 70, "72.0"],
    [() => F(1.5).add(1.5), 3, "4.1"],
    [() => F(1.5).add(F(1.5)).add(F(1.5)).neg(), -4.5, "5.1"],
    [() => F(1.5, 3, 1).add(F(1.5, 3, 1)), -1, "3.1"],
    [() => I(-2.25), -2.25, "[-2.25, -2.25].2"],
    [() => I(0.3, range`[0, 1).3`), 0.25, "[0, 0.875].3"],
    [() => I(3).mul(I(-0.5)).abs(), 1.5, "[1.5, 1.5].1"],
  ])("%s", (make, value, format) => expect([numberOf(make()), described(make())]).toEqual([value, format]));

  test.each([
    [range`[0, 4)`, "[0, 3].0", 3],
    [range`(-1, 1).2`, "[-0.75, 0.75].2", 3],
    [range`[-0.3, 0.3].3`, "[-0.25, 0.25].3", 3],
    [range`(${-8n}, ${100}].${-2}`, "[-4, 100].-2", 6],
    [range`[-10, 100].1`, "[-10, 100].1", 9],
  ])("the range %s holds %s", (given, held, width) => {
    expect([String(I(0, given).range), widthOf(Interval(given))]).toEqual([held, width]);
  });
});

describe.each([
  ["FixedPoint", FixedPoint(8, 4), FixedPoint(6, 1), FixedPoint],
  ["Interval", Interval(range`[-8, 8).4`), Interval(range`[-16, 16).1`), Interval],
])("%s", (_, fine, coarse, inferred) => {
  test.each([
    ["stated", fine],
    ["inferred", inferred()],
  ])("passes through a Queue, %s", (_, payload) => {
    const buffer = () => {
      const enq = IO(Flipped(Decoupled(fine)));
      const deq = IO(Decoupled(payload));
      const queue = Queue(payload, 3);
      queue.io.enq.connect(enq);
      deq.connect(Queue(queue.io.deq, 2, { flow: true, useSyncReadMem: true }));
      return { enq, deq };
    };
    const sent = [1.5, -8, 7.9375, 0.0625, -0.5];
    run(buffer, ({ enq, deq }, t) => {
      expect(t.join(t.send(enq, sent), t.receive(deq, sent.length, { stall: 0.5 }))[1]).toEqual(sent);
    });
  });

  test.each([
    ["stated", (x) => x],
    ["inferred", (x) => output(x, inferred())],
  ])("is aligned by every kind of choice, %s", (_, pass) => {
    const chooser = () => {
      const io = IO({ a: Input(fine), b: Input(coarse), first: Input(Bool()) });
      const [a, b] = [io.a, io.b].map(pass);
      const pairs = [
        [io.first, a],
        [io.first.not(), b],
      ];
      const choices = [
        Mux(io.first, a, b),
        Mux(io.first, VecInit([a]), VecInit([b]))[0],
        VecInit([b, a, b]).at(io.first),
        MuxCase(b, [[io.first, a]]),
        PriorityMux(pairs),
        // It masks bits, so it needs their number.
        Mux1H([io.first, io.first.not()], [io.a, io.b]),
      ];
      return { io, choices: choices.map((x) => output(x)), far: output(Mux(io.first, a, 1000.03125)) };
    };
    run(chooser, ({ io, choices, far }, t) => {
      t.poke(io, { a: -1.0625, b: -15.5, first: true });
      expect([...choices, far].map((x) => t.peek(x))).toEqual(Array(7).fill(-1.0625));
      t.poke(io.first, false);
      expect([...choices, far].map((x) => t.peek(x))).toEqual([...Array(6).fill(-15.5), 1000.03125]);
    });
  });

  test("is kept in registers", () => {
    const keeper = () => {
      const x = input(fine);
      const clear = input(AsyncReset());
      const powered = powerOn(Reg(fine), -2.5);
      powered.assign(x);
      const cleared = withReset(clear, () => RegInit(inferred(), 0.5));
      cleared.assign(x);
      const held = [RegNext(x, 1.25), ShiftRegister(x, 1, -3, true), cleared];
      return { x, powered: output(powered), held: held.map((register) => output(register)) };
    };
    run(keeper, ({ powered }, t) => t.expect(powered, -2.5), { resetCycles: 0 });
    run(
      keeper,
      ({ x, held }, t) => {
        expect(held.map((port) => t.peek(port))).toEqual([1.25, -3, 0.5]);
        t.poke(x, 0.1875);
        t.step();
        expect(held.map((port) => t.peek(port))).toEqual([0.1875, 0.1875, 0.1875]);
      },
      { resets: { clear: "high", reset: "high" } },
    );
  });

  test.each([Mem, SyncReadMem])("is kept in a memory, whose contents are aligned", (Memory) => {
    const table = () => {
      const io = IO({ address: Input(UInt(2)), write: Input(Bool()) });
      const literal = inferred === FixedPoint ? F : I;
      const memory = Memory(3, fine, { contents: [-1.5, literal(0.25), 7] });
      when(io.write, () => memory.write(2, -0.75));
      return { io, memory, word: output(memory.read(io.address)) };
    };
    run(table, ({ io, memory, word }, t) => {
      const read = (address) => {
        t.poke(io.address, address);
        t.step();
        return t.peek(word);
      };
      expect([0, 1, 2].map(read)).toEqual([-1.5, 0.25, 7]);
      t.poke(io.write, true);
      t.step();
      t.expect(t.word(memory, 2), -0.75);
    });
  });

  test("keeps the order and the conditions of assignments that wait for inference", () => {
    const body = () => {
      const io = IO({ a: Input(fine), b: Input(coarse), first: Input(Bool()), out: inferred() });
      io.out.assign(DontCare);
      io.out.assign(3);
      io.out.assign(io.b);
      when(io.first, () => io.out.assign(io.a));
      expect(io.out.binaryPoint).toBeUndefined();
      return io;
    };
    run(body, (io, t) => {
      t.poke(io, { a: 0.0625, b: 15.5, first: false });
      t.expect(io.out, 15.5);
      t.poke(io.first, true);
      t.expect(io.out, 0.0625);
      expect(io.out.binaryPoint).toBe(4);
    });
  });

  test("is inferred for each instance, from outside it, and for each design", () => {
    const Square = defineModule("Square", () => {
      const io = IO({ in: Input(inferred()), out: inferred() });
      io.out.assign(io.in.mul(io.in));
      return io;
    });
    const square = (x) => {
      const io = Square();
      io.in.assign(x);
      return io.out;
    };
    const reused = inferred();
    for (const [type, point] of [
      [fine, 16],
      [coarse, 4],
    ]) {
      const body = () => {
        const x = input(type);
        return { x, y: output(square(square(x)), reused) };
      };
      run(body, ({ x, y }, t) => {
        t.poke(x, -1.5);
        expect([t.peek(y), y.binaryPoint]).toEqual([1.5 ** 4, point]);
      });
    }
  });

  test("is inferred from a tap that is connected last", () => {
    const body = () => {
      const [x, sink] = [input(fine), Wire(inferred())];
      const y = output(sink.mul(0.5), inferred());
      BoringUtils.addSink(sink, "x");
      BoringUtils.addSource(x, "x");
      return { x, y };
    };
    run(body, ({ x, y }, t) => {
      t.poke(x, 0.0625);
      t.expect(y, 0.03125);
    });
  });

  test("is inferred along a chain of 2,000 wires", { timeout: 60_000 }, () => {
    const body = () => {
      const wires = Array.from({ length: 2000 }, () => Wire(inferred()));
      wires.forEach((wire, i) => void wire.assign(wires[i + 1] ?? 0.75));
      return output(wires[0]);
    };
    run(body, (port, t) => t.expect(port, 0.75));
  });

  test.each([
    ["stated", (x) => x],
    ["inferred", (x) => output(x, inferred())],
  ])("gives a result its variable's name, and lets nothing assign it, %s", (_, pass) => {
    const verilog = verilogOf(() => {
      const a = pass(input(fine));
      const product = a.mul(a);
      const isLarge = product.gt(2.5);
      const rounded = product.setBinaryPoint(2, "halfEven");
      for (const signal of [product, isLarge, rounded]) dontTouch(signal);
    });
    for (const name of ["product", "isLarge", "rounded"]) expect(verilog).toMatch(new RegExp(` ${name} =`));
    expect(codesOf(() => pass(input(fine)).mul(3).assign(0))).toEqual(["not-assignable"]);
  });

  test("refuses a poke that is not exactly one of its values", () => {
    run(
      () => input(fine),
      (x, t) => {
        for (const value of [0.1, 8]) expect(() => t.poke(x, value)).toThrow(/is no value of/);
      },
    );
  });
});

describe("a loop through a register", () => {
  const accumulator = (register, type, next) => () => {
    const x = input(type);
    const sum = register();
    sum.assign(next(sum, x));
    return { x, sum: output(sum) };
  };
  const open = () => RegInit(Interval(), 0);
  const sample = Interval(range`[-1, 1].1`);
  const leak = (sum, x) => sum.mul(0.5).add(x).setBinaryPoint(3);

  test.each([
    ["a clip", open, sample, (sum, x) => sum.add(x).clip(range`[-5, 2]`), "[-5, 2].1", 2],
    ["a distant clip", open, sample, (sum, x) => sum.add(x).min(1e12).max(-3), "[-3, 1000000000000].1", 4],
    ["a wrap", open, sample, (sum, x) => sum.add(x).wrap(range`[0, 3)`), "[0, 2.5].1", 1],
    ["a leak", open, sample, leak, "[-2, 1.875].3", 1.875],
    ["no reset", () => Reg(Interval()), sample, (sum, x) => sum.add(x).clip(range`[0, 3]`), "[0, 3].1", 3],
    [
      "given bounds",
      () => RegInit(Interval(range`[0, 9].?`), 0),
      sample,
      (sum, x) => sum.add(x).clip(sum),
      "[0, 9].1",
      4,
    ],
  ])("with %s has the range that it can reach", (_, register, type, next, reached, value) => {
    run(accumulator(register, type, next), ({ x, sum }, t) => {
      t.poke(x, 1);
      t.step(4);
      expect([String(sum.range), t.peek(sum)]).toEqual([reached, value]);
    });
  });

  test("of a FixedPoint has the point that it is rounded to", () => {
    const next = (sum, x) => sum.mul(0.5).addExpand(x).setBinaryPoint(3).clip(8);
    run(
      accumulator(() => Reg(FixedPoint()), FixedPoint(4, 1), next),
      ({ x, sum }, t) => {
        t.poke(x, 1);
        t.step(4);
        expect([sum.binaryPoint, t.peek(sum)]).toEqual([3, 1.875]);
      },
    );
  });

  test.each([
    ["a sum", open, sample, (sum, x) => sum.add(x)],
    ["a square", () => RegInit(Interval(), 2), sample, (sum) => sum.mul(sum)],
    ["a point", () => RegInit(FixedPoint(), 0), FixedPoint(4, 1), (sum) => sum.mul(0.5)],
  ])("with %s that grows for ever is an error", (_, register, type, next) => {
    expect(codesOf(accumulator(register, type, next))).toEqual(["format-diverges"]);
  });
});

describe("nothing is dropped silently", () => {
  test.each([
    ["lost-precision", FixedPoint(16, 2), FixedPoint(8, 3)],
    ["lost-precision", Interval(range`[?, ?].2`), Interval(range`[0, 1].3`)],
    ["lost-magnitude", FixedPoint(8, 4), FixedPoint(8, 3)],
    ["lost-magnitude", FixedPoint({ width: 8 }), FixedPoint(9, 3)],
    ["lost-magnitude", Interval(range`[0, 6]`), Interval(range`[0, 7]`)],
    ["lost-magnitude", Interval(range`[1, ?].?`), Interval(range`[0, 7]`)],
    ["type-mismatch", FixedPoint(8, 0), SInt(8)],
    ["type-mismatch", SInt(8), FixedPoint(8, 0)],
    ["type-mismatch", FixedPoint(8, 0), Interval(range`[0, 1]`)],
  ])("%s, %#", (code, to, from) => expect(codesOf(() => IO(to).assign(input(from)))).toEqual([code]));

  test("a width that only the compiler knows is checked there", () => {
    const body = () => IO(FixedPoint(8, 4)).assign(output(input(FixedPoint(8, 3)), FixedPoint()));
    expect(codesOf(body)).toEqual(["connect-truncates"]);
  });

  test.each([
    ["number-does-not-fit", () => RegInit(FixedPoint(8, 4), 8)],
    ["number-does-not-fit", () => Mem(1, FixedPoint(8, 1), { contents: [0.25] })],
    ["number-does-not-fit", () => F(8, 8, 4)],
    ["number-does-not-fit", () => I(1, range`[0, 1).4`)],
    ["inexact-number", () => input(FixedPoint(8, 4)).mul(0.1)],
    ["format-mismatch", () => Mem(1, FixedPoint({ width: 8 }), { contents: [0.5] })],
  ])("a constant: %s, %#", (code, body) => expect(codesOf(body)).toEqual([code]));

  test("a number that is too large for the other operand does not wrap", () => {
    const body = () => {
      const x = input(FixedPoint(4, 1));
      return { x, y: output(x.add(127)) };
    };
    run(body, ({ x, y }, t) => {
      t.poke(x, 3.5);
      t.expect(y, 130.5);
    });
  });
});

test("casts keep the number", () => {
  const body = () => {
    const io = IO({ u: Input(UInt(4)), s: Input(SInt(4)) });
    const casts = [
      asFixedPoint(io.u, 2),
      asFixedPoint(io.s, 2),
      asInterval(io.u),
      asInterval(io.s, 1),
      asInterval(asFixedPoint(io.s, 3)),
      asFixedPoint(asInterval(io.u, 1)),
    ];
    return { io, casts: casts.map((x) => output(x)) };
  };
  run(body, ({ io, casts }, t) => {
    t.poke(io, { u: 15, s: -7 });
    expect(casts.map((x) => t.peek(x))).toEqual([3.75, -1.75, 15, -3.5, -0.875, 7.5]);
    expect(casts.map(described)).toEqual(["5.2", "4.2", "[0, 15].0", "[-4, 3.5].1", "[-1, 0.875].3", "5.1"]);
  });
});

test("a type or a signal gives the bounds of clip, wrap and squeeze, and squeeze takes no logic", () => {
  const target = Interval(range`[-1.25, 2.75].2`);
  const body = () => {
    const x = input(Interval(range`[-8, 8].1`));
    return { x, results: [x.clip(target), x.wrap(I(0, range`[0, 3]`))].map((y) => output(y)) };
  };
  run(body, ({ x, results }, t) => {
    t.poke(x, -4);
    expect(results.map((y) => [t.peek(y), String(y.range)])).toEqual([
      [-1, "[-1, 2.5].1"],
      [3, "[0, 3].1"],
    ]);
  });
  const verilog = verilogOf(() => {
    const [x, y] = [input(Interval(range`[-80, 80]`)), IO(Interval(range`[-4, 3]`))];
    y.assign(x.squeeze(typeOf(y)));
  });
  expect(verilog).toContain("assign y = x[2:0];");
});
