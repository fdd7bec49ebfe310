import {
  Analog,
  AsyncReset,
  assign,
  attach,
  Bool,
  Bundle,
  connect,
  connectPartial,
  currentInstance,
  DontCare,
  defer,
  defineModule,
  Flipped,
  Input,
  IO,
  litValue,
  Mem,
  Mux,
  Output,
  Reg,
  RegInit,
  RegNext,
  S,
  SInt,
  typeOf,
  U,
  UInt,
  Vec,
  VecInit,
  view,
  Wire,
  WireDefault,
  when,
  withReset,
} from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";
import { emitVerilog } from "@hdl/verilog";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf, hardwareFunction, simulate } from "./support.js";

describe("when", () => {
  test("the first arm that holds wins, and after it the last assignment", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ in: Input(UInt(8)), force: Input(Bool()), out: Output(UInt(8)) });
      io.out.assign(10);
      when(io.in.gt(128), () => io.out.assign(255))
        .elseWhen(io.in.gt(64), () => when(io.in.bit(0), () => io.out.assign(1)))
        .otherwise(() => io.out.assign(0));
      when(io.force, () => io.out.assign(7));
    });
    const outputs = [200, 65, 66, 3].flatMap((value) => {
      poke({ "io.in": value });
      return peek("io.out");
    });
    expect(outputs).toEqual([255, 1, 10, 0]);
    poke({ "io.force": 1 });
    expect(peek("io.out")).toEqual([7]);
  });

  test("what an arm declares is not itself under the condition, and a later condition may declare too", () => {
    const { cycle, poke, peek } = simulate(() => {
      const io = IO({ a: Input(Bool()), b: Input(Bool()), in: Input(UInt(4)), out: Output(UInt(4)) });
      when(io.a, () => io.out.assign(WireDefault(RegNext(io.in))))
        .elseWhen(WireDefault(RegNext(io.b)), () => io.out.assign(1))
        .otherwise(() => io.out.assign(2));
    });
    expect(cycle({ "io.in": 9, "io.b": 1 }, "io.out")).toEqual([1]);
    poke({ "io.a": 1 });
    expect(peek("io.out")).toEqual([9]);
  });

  test("nests a thousand deep", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ c: Input(Bool()), out: Output(Bool()) });
      const nest = (depth) => (depth === 0 ? io.out.assign(true) : when(io.c, () => nest(depth - 1)));
      io.out.assign(false);
      nest(990);
    });
    poke({ "io.c": 1 });
    expect(peek("io.out")).toEqual([1]);
  });

  test("an index, an instance and a register cannot escape an arm", () => {
    const Child = defineModule("Child", () => ({ out: IO(Output(UInt(0))) }));
    const escapes = (make) =>
      codesOf(() => {
        const io = IO(Input({ c: Bool(), v: Vec(2, UInt(1)) }));
        let inner: unknown;
        when(io.c, () => {
          inner = make(io);
        }).otherwise(() => IO(UInt(1)).assign(inner));
      });
    for (const make of [(io) => io.v.at(io.c.not()), () => Child().out, () => Reg(Bool())]) {
      expect(escapes(make)).toEqual(["escaped-scope"]);
    }
  });
});

describe("aggregates", () => {
  const link = { data: Output(UInt(16)), valid: Output(Bool()), stall: Input(Bool()) };
  const parityLink = { ...link, parity: Output(UInt(5)) };
  const filterPorts = { x: Flipped(parityLink), y: parityLink };
  const Filter = defineModule("Filter", () => {
    const io = IO(filterPorts);
    io.y.connect(io.x);
    io.y.data.assign(io.x.data.add(1));
    return { io };
  });

  test("connect joins parent, child and sibling, in either order", () => {
    const { poke, peek } = simulate(() => {
      const io = IO(filterPorts);
      const [first, second] = [Filter(), Filter()];
      first.io.x.connect(io.x);
      first.io.y.connect(second.io.x);
      connect(second.io.y, io.y);
    });
    poke({ "io.x.data": 5, "io.x.parity": 3, "io.y.stall": 1 });
    expect(peek("io.y.data", "io.y.parity", "io.x.stall")).toEqual([7, 3, 1]);
  });

  test("connect goes through wires, the first being the consumer", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ in: Vec(2, Flipped(link)), out: Vec(2, link) });
      const near = VecInit(io.in);
      const far = Wire(Vec(2, link));
      far.connect(near);
      far.connect(io.out);
    });
    poke({ "io.in[1].data": 5, "io.out[0].stall": 1 });
    expect(peek("io.out[1].data", "io.in[0].stall", "io.in[1].stall")).toEqual([5, 1, 0]);
  });

  test("Input and Output override inner directions, and Flipped reverses them", () => {
    const { simulator } = simulate(() => {
      const io = IO({ a: Input(link), b: Output(link), c: Flipped(Flipped(link)), d: Flipped(Vec(1, Flipped(link))) });
      io.connect(DontCare);
    });
    const inputs = simulator.ports.filter(({ kind }) => kind === "input").map(({ path }) => path);
    expect(inputs).toEqual(["clock", "reset", "io.a.data", "io.a.valid", "io.a.stall", "io.c.stall", "io.d[0].stall"]);
  });

  test("assign takes fields by name and drives flipped ones too, as a monitor needs", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ link: Flipped(link), seen: Output({ stall: Bool(), valid: Bool(), data: UInt(20) }) });
      io.link.stall.assign(true);
      io.seen.assign(io.link);
    });
    poke({ "io.link.data": 77 });
    expect(peek("io.seen.data", "io.seen.stall")).toEqual([77, 1]);
  });

  test("Bundles of different shapes connect only partially", () => {
    const ports = () => IO({ in: Flipped({ ...link, v: Vec(3, Bool()) }), out: { ...parityLink, v: Vec(2, Bool()) } });
    expect(codesOf(() => ((io) => io.out.connect(io.in))(ports()))).toEqual(["shape-mismatch", "length-mismatch"]);
    const { poke, peek } = simulate(() => {
      const io = ports();
      io.out.parity.assign(9);
      connectPartial(io.out, io.in);
      const narrow = IO(Output({ data: UInt(16) }));
      narrow.assignPartial(io.in);
    });
    poke({ "io.in.data": 4, "io.in.v[1]": 1, "io.out.stall": 1 });
    expect(peek("io.out.data", "io.out.parity", "io.out.v[1]", "io.in.stall", "narrow.data")).toEqual([4, 9, 1, 1, 4]);
  });

  test("one type serves for two fields", () => {
    const word = UInt(8);
    const { cycle } = simulate(() => {
      const io = IO({ in: Input(word), out: Output(word) });
      const pair = Reg({ first: word, second: word });
      pair.assign({ first: io.in, second: pair.first });
      io.out.assign(pair.first.add(pair.second));
    });
    cycle({ "io.in": 3 });
    expect(cycle({ "io.in": 4 }, "io.out")).toEqual([7]);
  });

  const awkward = [
    "length",
    "valid",
    "bits",
    "assign",
    "then",
    "connect",
    "asUInt",
    "named",
    "toPrintable",
    "constructor",
    "toString",
    "__proto__",
    "type",
    "raw",
    "0",
  ];

  test.each(awkward)("a field can be called %s", async (name) => {
    const type = Bundle(new Map([[name, UInt(4)]]));
    let signal: unknown;
    const { poke, peek } = simulate(() => {
      const io = IO({ in: Input(type), out: Output(type), sum: Output(UInt(4)) });
      signal = Wire(type);
      signal[name].assign(io.in[name].add(1));
      assign(io.out, DontCare);
      io.out.assign(Mux(true, signal, io.in));
      io.sum.assign(io.out.asUInt().add(signal[name]));
    });
    poke({ [`io.in.${name}`]: 2 });
    expect(peek("io.sum")).toEqual([6]);
    expect((await signal) === signal).toBe(true);
  });

  test("a named Bundle has its methods wherever its type goes", () => {
    class Complex extends Bundle {
      get norm() {
        return this.re.mul(this.re).addExpand(this.im.mul(this.im));
      }
    }
    const complex = Bundle({ re: SInt(4), im: SInt(4) }, Complex);
    const { cycle } = simulate(() => {
      const io = IO({ in: Flipped(Decoupled(Vec(1, complex))), out: Output(SInt()) });
      const held = RegNext(Mux(io.in.fire, io.in.bits.at(0), { re: 0, im: 0 }));
      expect(held instanceof Complex && held instanceof Bundle).toBe(true);
      io.in.ready.assign(true);
      io.out.assign(held.norm);
    });
    expect(cycle({ "io.in.valid": 1, "io.in.bits[0].re": -3, "io.in.bits[0].im": 4 }, "io.out")).toEqual([25]);
  });

  test("DontCare satisfies anything, and leaves the driven cases alone", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ c: Input(Bool()), out: Output(Vec(2, UInt(4))), link, pad: Analog(1), part: Output(UInt(4)) });
      io.assign(DontCare);
      io.link.connect(DontCare);
      io.part.bits(1, 0).assign(DontCare);
      io.part.bits(3, 2).assign(2);
      when(io.c, () => io.out.assign([5, DontCare]));
    });
    poke({ "io.c": 1 });
    expect(peek("io.out[0]", "io.part")).toEqual([5, 8]);
  });
});

describe("some bits", () => {
  test("of an output, a signed wire and an instance's input can be assigned", () => {
    const Echo = defineModule("Echo", () => {
      const io = IO({ in: Input(UInt(4)), out: Output(UInt(4)) });
      io.out.assign(io.in);
      return { io };
    });
    const { poke, peek } = simulate(() => {
      const io = IO({ a: Input(UInt(2)), out: Output(UInt(8)), signed: Output(SInt(6)) });
      const echo = Echo();
      for (const [i, bit] of echo.io.in.asBools().entries()) bit.assign(io.a.bit(i % 2));
      io.out.bits(7, 4).assign(echo.io.out);
      io.out.bits(3, 0).assign(0);
      io.out.bits(3, 0).bits(2, 1).assign(io.a);
      const signed = WireDefault(SInt(4), S(-1));
      signed.bits(1, 0).assign(io.a);
      io.signed.assign(signed);
    });
    poke({ "io.a": 2 });
    expect(peek("io.out", "io.signed")).toEqual([0b1010_0100, -2]);
  });

  test("may feed the other bits of their word", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ gray: Input(UInt(4)), binary: Output(UInt(4)) });
      io.binary.bit(3).assign(io.gray.bit(3));
      for (const i of [2, 1, 0]) io.binary.bit(i).assign(io.binary.bit(i + 1).xor(io.gray.bit(i)));
    });
    poke({ "io.gray": 0b1101 });
    expect(peek("io.binary")).toEqual([9]);
  });

  test("of registers in a Vec follow a model under random assignments", () => {
    const bit = fc.integer({ min: 0, max: 7 });
    const write = fc.record({
      ends: fc.tuple(bit, bit),
      form: fc.constantFrom("slice", "whole", "pickedBit"),
      element: fc.constantFrom(0, 2, "picked"),
    });
    const input = fc.record({ enables: fc.nat(31), index: fc.nat(3), position: bit, data: fc.nat(255) });
    const follows = (writes, inputs) => {
      const { cycle } = simulate(() => {
        const io = IO(Input({ enables: UInt(5), index: UInt(2), position: UInt(3), data: UInt(8) }));
        const words = RegInit(Vec(3, { word: UInt(8) }), [{ word: 1 }, { word: 2 }, { word: 3 }]);
        writes.forEach(({ ends, form, element }, i) => {
          const [high, low] = [Math.max(...ends), Math.min(...ends)];
          const target = words.at(element === "picked" ? io.index : element);
          when(io.enables.bit(i), () => {
            if (form === "whole") target.assign({ word: io.data.bits(high, 0) });
            else if (form === "slice") target.word.bits(high, low).assign(io.data.truncate(high - low + 1));
            else target.word.bit(io.position).assign(io.data.bit(0));
          });
        });
      });
      const model = [1, 2, 3];
      for (const { enables, index, position, data } of inputs) {
        writes.forEach(({ ends, form, element }, i) => {
          const at = element === "picked" ? index : element;
          if (!((enables >> i) & 1) || at > 2) return;
          const [high, low] = form === "pickedBit" ? [position, position] : [Math.max(...ends), Math.min(...ends)];
          const mask = (2 << high) - (1 << low);
          model[at] = form === "whole" ? data & ((2 << high) - 1) : (model[at] & ~mask) | ((data << low) & mask);
        });
        const pokes = { "io.enables": enables, "io.index": index, "io.position": position, "io.data": data };
        expect(cycle(pokes, "words[0].word", "words[1].word", "words[2].word")).toEqual(model);
      }
    };
    const lists = [fc.array(write, { minLength: 1, maxLength: 5 }), fc.array(input, { minLength: 8, maxLength: 8 })];
    fc.assert(fc.property(...lists, follows), { seed: 4, numRuns: 30 });
  });

  test("that nothing drives are an error, as is a value that turns out too wide", () => {
    expect(codesOf(() => IO(UInt(4)).bits(1, 0).assign(1))).toEqual(["undriven-signal"]);
    const tooWide = () => {
      const out = WireDefault(UInt(4), 0);
      out.bits(1, 0).assign(WireDefault(UInt(), 7));
    };
    expect(codesOf(tooWide)).toEqual(["connect-truncates"]);
  });
});

describe("views", () => {
  test("read and drive the signals that they are made of, both ways, and add nothing", () => {
    const body = () => {
      const flat = IO({ VALID: Output(Bool()), READY: Input(Bool()), DATA: Output(UInt(8)) });
      const source = IO(Flipped(Decoupled(UInt(8))));
      view(Decoupled(UInt(8)), { valid: flat.VALID, ready: flat.READY, bits: flat.DATA }).connect(source);
    };
    const { poke, peek } = simulate(body);
    poke({ "source.bits": 9, "flat.READY": 1 });
    expect(peek("flat.DATA", "source.ready")).toEqual([9, 1]);
    expect(circuitOf(body).modules[0].body.map(({ kind }) => kind)).toEqual(["connect", "connect", "connect"]);
  });

  test("of wires follow the view's own directions", () => {
    const { poke, peek } = simulate(() => {
      const io = IO({ in: Flipped(Decoupled(UInt(8))), ready: Input(Bool()), bits: Output(UInt(8)) });
      const parts = { valid: Wire(Bool()), ready: WireDefault(io.ready), bits: Wire(UInt(8)) };
      const producer = Wire(Decoupled(UInt(8)));
      producer.connect(io.in);
      view(Decoupled(UInt(8)), parts).connect(producer);
      io.bits.assign(parts.bits);
    });
    poke({ "io.in.bits": 9, "io.ready": 1 });
    expect(peek("io.bits", "io.in.ready")).toEqual([9, 1]);
  });

  test("can be indexed by a signal, to read and to drive", () => {
    const { cycle } = simulate(() => {
      const io = IO({ index: Input(UInt(2)), out: Output(UInt(4)) });
      const [a, b, c] = [1, 2, 3].map((value) => RegInit(U(value, 4)));
      const picked = view(Vec(3, { n: UInt(4) }), [{ n: a }, { n: b }, { n: c }]).at(io.index);
      picked.n.bits(3, 2).assign(3);
      io.out.assign(picked.n);
    });
    expect(cycle({ "io.index": 1 }, "a", "b", "c", "io.out")).toEqual([1, 14, 3, 14]);
    expect(cycle({ "io.index": 3 }, "a", "b", "c", "io.out")).toEqual([1, 14, 3, 1]);
  });

  test("of numbers are constants, which serve as an asynchronous reset's value", () => {
    const constant = view({ a: UInt(4), b: Vec(2, SInt(2)) }, { a: 9, b: [-1, 1] });
    expect(litValue(constant)).toBe(0b1001_01_11n);
    const { poke, peek } = simulate(() => {
      const clear = IO(Input(AsyncReset()));
      const state = withReset(clear, () => RegInit(constant));
      IO(Output(typeOf(state))).assign(state);
    });
    poke({ clear: 1 });
    expect(peek("state.a", "state.b[0]")).toEqual([9, -1]);
  });
});

describe("Analog", () => {
  const Pad = defineModule("Pad", () => ({ pin: IO(Analog(2)) }));
  const verilogOf = (join) =>
    emitVerilog(
      circuitOf(() => join(IO(Analog(2)).named("pin"), Pad().pin, Pad().pin)),
      { optimize: false },
    );

  test("attach joins any number, and connect joins two", () => {
    const joins = (verilog) => verilog.match(/\.pin\s*\(pin\)/g).length;
    expect(joins(verilogOf((a, b, c) => [attach(a, b), attach(a, c)]))).toBe(2);
    expect(joins(verilogOf((a, b) => a.connect(b)))).toBe(1);
  });
});

test("DontCare leaves alone a port that only drives", () => {
  const Inverter = defineModule("Inverter", () => {
    const io = IO({ a: Input(Bool()), not: Output(Bool()), same: Output(Bool()) });
    io.a.assign(DontCare);
    io.not.assign(io.a.not());
    io.same.assign(io.a);
    return { io };
  });
  const { cycle } = simulate(() => {
    const io = IO({ a: Input(Bool()), out: Output(Bool()) });
    const inverter = Inverter();
    inverter.io.connect({ a: io.a, not: io.out, same: DontCare });
    inverter.io.same.connect(view(Bool(), DontCare));
  });
  expect([0, 1].flatMap((a) => cycle({ "io.a": a }, "io.out"))).toEqual([1, 0]);
  expect(codesOf(() => IO(Input(Bool())).not().assign(DontCare))).toEqual(["not-assignable"]);
});

test("a Map is no Bundle's value, even in part", () => {
  expect(codesOf(() => Reg({ a: UInt(8) }).assignPartial(new Map([["a", 3]])))).toEqual(["type-mismatch"]);
});

test("a chain goes on after an arm that extends its module, whose assignment stays last", () => {
  const { cycle } = simulate(() => {
    const io = IO({ a: Input(Bool()), b: Input(Bool()), arm: Output(UInt(2)), last: Output(UInt(2)) });
    const arm = (number) => () => {
      io.arm.assign(number);
      io.last.assign(number);
      if (number === 1) currentInstance().extend(() => io.last.assign(WireDefault(UInt(2), 0)));
    };
    when(io.a, arm(1)).elseWhen(io.b.not(), arm(2)).otherwise(arm(3));
  });
  const results = [
    [1, 0],
    [0, 0],
    [0, 1],
  ].map(([a, b]) => cycle({ "io.a": a, "io.b": b }, "io.arm", "io.last"));
  expect(results).toEqual([
    [1, 0],
    [2, 0],
    [3, 0],
  ]);
});

test("what an arm declares takes that arm's assignments whatever the condition", () => {
  const { cycle } = simulate(() => {
    const io = IO({ show: Input(Bool()), out: Output(UInt(4)) });
    io.out.assign(0);
    when(io.show, () => {
      const count = RegInit(UInt(4), 0);
      count.assign(count.add(1));
      io.out.assign(count);
    });
  });
  expect([0, 0, 1].flatMap((show) => cycle({ "io.show": show }, "io.out"))).toEqual([0, 0, 3]);
});

test("a when can join an Analog only to what it declares", () => {
  const Pad = defineModule("Pad", () => ({ pin: IO(Analog(1)) }));
  const codes = (use) => codesOf(() => use(IO({ c: Input(Bool()), a: Analog(1), b: Analog(1) })));
  expect(codes(({ c, a, b }) => void when(c, () => attach(a, b)))).toEqual(["conditional-attach"]);
  expect(codes(({ c, a, b }) => void when(c, () => defer(() => a.connect(b))))).toEqual(["conditional-attach"]);
  expect(codes(({ c, a }) => void when(c, () => a.connect(Pad().pin)))).toEqual([]);
  expect(codes(({ a, b }) => defer(() => attach(a, b)))).toEqual([]);
});

describe("a defer between two arms", () => {
  const split = (later) =>
    codesOf(() => {
      const out = Reg(Bool());
      const chain = when(IO(Input(Bool())), () => out.assign(true));
      later(() => out.assign(false));
      chain.otherwise(() => {});
    });

  test("cannot assign what an earlier arm does", () => {
    expect(split(defer)).toEqual(["broken-when-chain"]);
    expect(split((body) => defer(() => defer(body)))).toEqual(["broken-when-chain"]);
  });

  test("cannot write a memory that an earlier arm does", () => {
    const body = () => {
      const mem = Mem(2, Bool());
      const chain = when(IO(Input(Bool())), () => mem.write(0, true));
      defer(() => mem.write(0, false));
      chain.otherwise(() => {});
    };
    expect(codesOf(body)).toEqual(["broken-when-chain"]);
  });

  test("can drive the next condition", () => {
    const choose = hardwareFunction([Bool(), Bool()], (a, b) => {
      const out = WireDefault(UInt(2), 0);
      const late = () => {
        const wire = Wire(Bool());
        defer(() => wire.assign(b));
        return wire;
      };
      when(a, () => out.assign(1)).elseWhen(late(), () => out.assign(2));
      return out;
    });
    expect([choose(0, 0), choose(1, 1), choose(0, 1)]).toEqual([0, 1, 2]);
  });
});

describe("undriven bits are named by their signal", () => {
  const messagesOf = (body) => diagnosticsOf(body).map(({ message }) => message);

  test("in a wire", () => {
    const body = () => {
      const w = Wire(SInt(4));
      w.bit(0).assign(true);
    };
    expect(messagesOf(body)).toEqual(["nothing drives `w.bits(3, 1)` in module `Top`"]);
  });

  test("in a port's Vec, under a condition", () => {
    const body = () => {
      const io = IO({ c: Input(Bool()), v: Output(Vec(2, UInt(2))) });
      io.v[0].assign(0);
      io.v[1].bit(0).assign(true);
      when(io.c, () => io.v[1].bit(1).assign(true));
    };
    expect(messagesOf(body)).toEqual(["nothing drives `io.v[1].bit(1)` in module `Top` when `io.c` is false"]);
  });

  test("in an instance's input", () => {
    const Child = defineModule("Child", () => ({ a: IO(Input(UInt(4))) }));
    const body = () => {
      const child = Child();
      child.a.bits(2, 1).assign(0);
    };
    expect(messagesOf(body)).toEqual(["nothing drives `child.a.bit(3)` and `child.a.bit(0)` in module `Top`"]);
  });
});
