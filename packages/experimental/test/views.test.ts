import {
  Analog,
  asTypeOf,
  Bool,
  Bundle,
  Clock,
  defineBlackBox,
  defineEnum,
  elaborate,
  Flipped,
  Input,
  IO,
  Mux,
  Output,
  RegInit,
  RegNext,
  SInt,
  typeOf,
  UInt,
  Vec,
  Wire,
  WireDefault,
  when,
  widthOf,
} from "@hdl/core";
import {
  DataView,
  defaultView,
  FixedPoint,
  HWTuple,
  PartialDataView,
  viewAs,
  viewAsSupertype,
} from "@hdl/experimental";
import { Decoupled, Queue, Valid } from "@hdl/stdlib";
import { describe, expect, test } from "vitest";
import { codesOf, errorsOf, input, output, run, top, verilogOf } from "./support.js";

const FlatAxi = (addrWidth) => ({
  AWVALID: Output(Bool()),
  AWREADY: Input(Bool()),
  AWID: Output(UInt(4)),
  AWADDR: Output(UInt(addrWidth)),
  AWLEN: Output(UInt(2)),
  AWSIZE: Output(UInt(2)),
});
const Address = (addrWidth) => ({ id: UInt(4), addr: UInt(addrWidth), len: UInt(2), size: UInt(2) });
const Axi = (addrWidth) => ({ aw: Decoupled(Address(addrWidth)) });
const asChannels = DataView(
  (flat) => Axi(widthOf(flat.AWADDR)),
  (flat) => ({
    aw: {
      valid: flat.AWVALID,
      ready: flat.AWREADY,
      bits: { id: flat.AWID, addr: flat.AWADDR, len: flat.AWLEN, size: flat.AWSIZE },
    },
  }),
);
const asFlat = asChannels.invert((axi) => FlatAxi(widthOf(axi.aw.bits.addr)));

const byte = UInt(8);

describe("a flat AXI port", () => {
  test("is driven through nested channels, and directly too", () => {
    const stub = () => {
      const AXI = IO(FlatAxi(20));
      const { aw } = viewAs(AXI, asChannels);
      aw.bits.assign(asTypeOf(0, Address(20)));
      aw.valid.assign(true);
      when(aw.fire, () => {
        aw.bits.id.assign(5);
        aw.bits.addr.assign(1234);
        AXI.AWLEN.assign(1);
      });
      return { AXI };
    };
    run(stub, ({ AXI }, t) => {
      t.expect(AXI, { AWVALID: true, AWID: 0, AWADDR: 0, AWLEN: 0, AWSIZE: 0 });
      t.poke(AXI.AWREADY, true);
      t.expect(AXI, { AWVALID: true, AWID: 5, AWADDR: 1234, AWLEN: 1, AWSIZE: 0 });
    });
  });

  const bridge = (join) => () => {
    const nested = IO(Axi(20));
    const flat = IO(Flipped(FlatAxi(20)));
    join(flat, nested);
    return { flat, nested };
  };
  const byHand = (flat, { aw }) => {
    aw.valid.assign(flat.AWVALID);
    flat.AWREADY.assign(aw.ready);
    aw.bits.assign({ id: flat.AWID, addr: flat.AWADDR, len: flat.AWLEN, size: flat.AWSIZE });
  };
  const statements = (join) => verilogOf(bridge(join)).split("\n").sort();

  describe.each([
    ["the view on the left", (flat, nested) => viewAs(flat, asChannels).connect(nested)],
    ["the view on the right", (flat, nested) => nested.connect(viewAs(flat, asChannels))],
    ["the inverse", (flat, nested) => viewAs(nested, asFlat).connect(flat)],
    ["the inverse of the inverse", (flat, nested) => viewAs(flat, asFlat.invert(Axi(20))).connect(nested)],
    ["a view of a view", (flat, nested) => viewAs(viewAs(flat, asChannels), asFlat).connect(viewAs(nested, asFlat))],
    ["andThen", (flat, nested) => viewAs(flat, asChannels.andThen(asFlat).andThen(asChannels)).connect(nested)],
    [
      "the inverse of andThen",
      (flat, nested) =>
        viewAs(nested, asChannels.andThen(asFlat).andThen(asChannels).invert(FlatAxi(20))).connect(flat),
    ],
  ])("connected by %s", (_, join) => {
    test("flows both ways", () => {
      run(bridge(join), ({ flat, nested }, t) => {
        t.poke(flat, { AWVALID: true, AWID: 9, AWADDR: 70000, AWLEN: 1, AWSIZE: 2 });
        t.expect(nested.aw, { valid: true, bits: { id: 9, addr: 70000, len: 1, size: 2 } });
        for (const ready of [true, false]) {
          t.poke(nested.aw.ready, ready);
          t.expect(flat.AWREADY, ready);
        }
      });
    });

    test("adds nothing to the circuit or to the Verilog", () => {
      const kinds = elaborate(top(bridge(join))).modules[0].body.map(({ kind }) => kind);
      expect(kinds).toEqual(Array(6).fill("connect"));
      expect(statements(join)).toEqual(statements(byHand));
    });
  });

  test("feeds a Queue, and a testbench drives it through the view", () => {
    const buffered = () => {
      const [a, b] = [IO(Flipped(FlatAxi(8))), IO(FlatAxi(8))];
      const [from, to] = [a, b].map((port) => viewAs(port, asChannels).aw);
      to.connect(Queue(from, 2));
      return { from, to };
    };
    const sent = [1, 2, 3, 4, 5].map((id) => ({ id, addr: id * 40, len: id % 4, size: 1 }));
    run(buffered, ({ from, to }, t) => {
      expect(t.join(t.send(from, sent), t.receive(to, sent.length, { stall: 0.5 }))[1]).toEqual(sent);
    });
  });

  test("of a black box is connected through a view", () => {
    const Peripheral = defineBlackBox("Peripheral", () => ({ ports: FlatAxi(20) }));
    const verilog = verilogOf(() => {
      const axi = IO(Axi(20));
      axi.connect(viewAs(Peripheral().io, asChannels));
    });
    expect(verilog).toMatch(/\.AWREADY\s*\(axi_aw_ready\)/);
  });
});

describe("tuples, arrays and plain objects", () => {
  test("a tuple is chosen by Mux and assigned", () => {
    const chooser = () => {
      const io = IO({ a: Input(byte), b: Input(SInt(4)), c: Input(UInt(3)), d: Input(SInt(4)), cond: Input(Bool()) });
      const [x, y] = [IO(byte), IO(SInt(4))];
      HWTuple(x, y).assign(Mux(io.cond, HWTuple(io.a, io.b), HWTuple(io.c, io.d)));
      return { io, x, y, packed: output(HWTuple(io.a, io.b).asUInt()), late: output(RegNext(HWTuple(x, y))[1]) };
    };
    run(chooser, ({ io, x, y, packed, late }, t) => {
      t.poke(io, { a: 200, b: -2, c: 3, d: 4, cond: true });
      expect([x, y, packed].map((signal) => t.peek(signal))).toEqual([200, -2, 200 * 16 + 14]);
      t.step();
      t.poke(io.cond, false);
      expect([x, y, late].map((signal) => t.peek(signal))).toEqual([3, 4, -2]);
    });
  });

  test("a tuple has a view of the user's own", () => {
    const asPair = DataView(
      ([a, b]) => ({ first: typeOf(a), second: typeOf(b) }),
      ([first, second]) => ({ first, second }),
    );
    const swapper = () => {
      const io = IO({ a: Input(byte), b: Input(byte), x: byte, y: byte });
      viewAs([io.x, io.y], asPair).assign(viewAs([io.b, io.a], asPair));
      return io;
    };
    run(swapper, (io, t) => {
      t.poke(io, { a: 1, b: 2 });
      t.expect(io, { x: 2, y: 1 });
    });
  });

  test("an array is a Vec that a signal indexes, to read and to write", () => {
    const file = () => {
      const io = IO({ write: Input(UInt(2)), read: Input(UInt(2)), data: Input(byte) });
      const registers = [1, 2, 3].map((value) => RegInit(byte, value));
      viewAs(registers).at(io.write).assign(io.data);
      return { io, registers, word: output(viewAs(registers).at(io.read)) };
    };
    run(file, ({ io, registers, word }, t) => {
      t.poke(io, { write: 1, read: 2, data: 77 });
      t.step();
      expect([...registers, word].map((signal) => t.peek(signal))).toEqual([1, 77, 3, 3]);
    });
  });

  test("a plain object is a Bundle, to any depth", () => {
    const gatherer = () => {
      const io = IO({ a: Input(byte), b: Input(byte), ok: Input(Bool()) });
      return { io, all: output(viewAs({ pair: [io.a, io.b], inner: { ok: io.ok }, absent: undefined })) };
    };
    run(gatherer, ({ io, all }, t) => {
      t.poke(io, { a: 4, b: 5, ok: true });
      expect(t.peek(all)).toEqual({ pair: [4, 5], inner: { ok: true } });
    });
  });

  test("wires connect in the directions of the view's type", () => {
    const asStream = DataView(Decoupled(byte), ([valid, ready, bits]) => ({ valid, ready, bits }));
    const wired = () => {
      const io = IO({ in: Flipped(Decoupled(byte)), out: Decoupled(byte) });
      const [first, second] = [Wire(Decoupled(byte)), viewAs([Wire(Bool()), Wire(Bool()), Wire(byte)], asStream)];
      first.connect(io.in);
      second.connect(first);
      io.out.connect(second);
      return io;
    };
    run(wired, (io, t) => {
      t.poke(io, { in: { valid: true, bits: 6 }, out: { ready: true } });
      t.expect(io, { in: { ready: true }, out: { valid: true, bits: 6 } });
    });
  });

  test("an object that holds itself is an error", () => {
    const loop = [];
    loop.push(loop);
    expect(codesOf(() => viewAs(loop))).toEqual(["bad-operand"]);
  });
});

/** Simulates `out.assign(viewAs(in, view))`, and gives the output for an input. */
function through(type, view, value) {
  const converter = () => {
    const from = input(type);
    return { from, to: output(view ? viewAs(from, view) : viewAs(from)) };
  };
  return run(converter, ({ from, to }, t) => {
    t.poke(from, value);
    return t.peek(to);
  });
}

const messagesOf = (body) => errorsOf(body).map(({ message }) => message);

describe("totality", () => {
  const A = { foo: byte, bar: byte };
  const toB = (a) => ({ fizz: a.bar });

  test("a DataView names each field that it leaves out, on both sides", () => {
    expect(messagesOf(() => viewAs(input(A), DataView({ fizz: byte }, toB)))).toEqual([
      "this view leaves out `target.foo`",
    ]);
    expect(messagesOf(() => viewAs(input(A), DataView({ fizz: byte, rest: Vec(2, { x: byte }) }, toB)))).toEqual([
      "this view leaves out `target.foo`, `view.rest[0].x`, `view.rest[1].x`",
    ]);
  });

  test("a PartialDataView may leave out the target's fields, but not its own, and has no inverse", () => {
    const partial = PartialDataView({ fizz: byte }, toB);
    expect(through(A, partial, { foo: 1, bar: 2 })).toEqual({ fizz: 2 });
    expect(messagesOf(() => viewAs(input(A), PartialDataView({ fizz: byte, buzz: byte }, toB)))).toEqual([
      "this view leaves out `view.buzz`",
    ]);
    expect(codesOf(() => partial.invert(A))).toEqual(["view-not-invertible"]);
    expect(
      codesOf(() =>
        DataView(A, (a) => a)
          .andThen(partial)
          .invert(A),
      ),
    ).toEqual(["view-not-invertible"]);
  });

  test("a view may hold a constant or a field twice, and its inverse then names what it cannot place", () => {
    const padded = DataView({ x: byte, y: byte, z: byte }, ({ foo }) => ({ x: foo, y: foo, z: 7 }));
    expect(through({ foo: byte }, padded, { foo: 3 })).toEqual({ x: 3, y: 3, z: 7 });
    expect(messagesOf(() => viewAs(input({ x: byte, y: byte, z: byte }), padded.invert({ foo: byte })))).toEqual([
      "this view leaves out `target.x`, `target.z`",
    ]);
  });

  test("a field of another width, kind or format is an error", () => {
    const as = (from, to) =>
      codesOf(() =>
        viewAs(
          input({ foo: from }),
          DataView({ x: to }, ({ foo }) => ({ x: foo })),
        ),
      );
    expect(as(byte, UInt(9))).toEqual(["type-mismatch"]);
    expect(as(byte, SInt(8))).toEqual(["type-mismatch"]);
    expect(as(FixedPoint(8, 2), FixedPoint(8, 3))).toEqual(["format-mismatch"]);
    expect(as(FixedPoint(8, 2), FixedPoint(8, 2))).toEqual([]);
  });

  test("logic in a mapping is an error", () => {
    const adding = PartialDataView({ x: byte }, ({ foo }) => ({ x: foo.add(1) }));
    expect(codesOf(() => viewAs(input(A), adding))).toEqual(["view-foreign-signal"]);
  });
});

describe("default views", () => {
  const Bar = { c: byte, d: byte };
  const straight = DataView(Bar, ({ a, b }) => ({ c: a, d: b }));
  class Foo extends Bundle {
    get [defaultView]() {
      return straight;
    }
  }
  const foo = Bundle({ a: byte, b: byte }, Foo);

  test("a class names one, and a view that is passed wins", () => {
    const swizzled = DataView(Bar, ({ a, b }) => ({ c: b, d: a }));
    expect(through(foo, undefined, { a: 1, b: 2 })).toEqual({ c: 1, d: 2 });
    expect(through(foo, swizzled, { a: 1, b: 2 })).toEqual({ c: 2, d: 1 });
    expect(through(Bar, straight.invert(foo), { c: 1, d: 2 })).toEqual({ a: 1, b: 2 });
  });

  test("any other signal is itself", () => expect(through(Bar, undefined, { c: 1, d: 2 })).toEqual({ c: 1, d: 2 }));
});

describe("a DataProduct", () => {
  class OpenCounter {
    active = WireDefault(false);
    value = RegInit(UInt(4), 0);
    self = this;
    inc() {
      this.active.assign(true);
      this.value.assign(this.value.add(1));
    }
  }
  class ClosedCounter {
    #inner = new OpenCounter();
    get active() {
      return this.#inner.active;
    }
    get value() {
      return this.#inner.value;
    }
    inc() {
      this.#inner.inc();
    }
  }
  const mapping = ({ active, value }) => ({ valid: active, bits: value });

  test.each([
    ["is found in a class's fields", OpenCounter, undefined],
    ["is given for private ones", ClosedCounter, ({ active, value }) => ({ active, value })],
  ])("%s", (_, Counter, product) => {
    const counting = () => {
      const enable = input(Bool());
      const counter = new Counter();
      when(enable, () => counter.inc());
      return { enable, out: output(viewAs(counter, DataView(Valid(UInt(4)), mapping, product))) };
    };
    run(counting, ({ enable, out }, t) => {
      t.expect(out, { valid: false, bits: 0 });
      t.poke(enable, true);
      t.step(3);
      t.expect(out, { valid: true, bits: 3 });
    });
  });

  test("is needed for private fields", () => {
    expect(codesOf(() => viewAs(new ClosedCounter(), DataView(Valid(UInt(4)), mapping)))).toEqual([
      "view-foreign-signal",
    ]);
  });
});

describe("recipes", () => {
  test("a Bundle as a UInt, and back, is a cast", () => {
    const caster = () => {
      const word = input(byte);
      const halves = word.asTypeOf({ high: UInt(4), low: UInt(4) });
      return { word, swapped: output(viewAs({ low: halves.low, high: halves.high }).asUInt()) };
    };
    run(caster, ({ word, swapped }, t) => {
      t.poke(word, 0x12);
      t.expect(swapped, 0x21);
    });
  });

  const renamed = DataView(
    ({ foo, opt }) => ({ bar: typeOf(foo), opt: opt && typeOf(opt) }),
    ({ foo, opt }) => ({ bar: foo, opt }),
  );
  const inverse = renamed.invert(({ bar, opt }) => ({ foo: typeOf(bar), opt: opt && typeOf(opt) }));

  test.each([
    [SInt(5), -3],
    [Vec(2, { x: Bool() }), [{ x: true }, { x: false }]],
    [defineEnum("State", ["idle", "busy"])(), "busy"],
    [FixedPoint(8, 4), -1.25],
  ])("a type parameter: %s", (type, value) => {
    expect(through({ foo: type }, renamed, { foo: value })).toEqual({ bar: value });
    expect(through({ bar: type }, inverse, { bar: value })).toEqual({ foo: value });
  });

  test("an optional field", () => {
    expect(through({ foo: byte, opt: byte }, renamed, { foo: 1, opt: 2 })).toEqual({ bar: 1, opt: 2 });
    expect(through({ bar: byte, opt: byte }, inverse, { bar: 1, opt: 2 })).toEqual({ foo: 1, opt: 2 });
  });

  test("clocks, Analogs and inferred widths are inverted too", () => {
    const body = () => {
      const a = IO({ bar: { clock: Clock(), pad: Analog(2), sized: UInt() } });
      viewAs(a, inverse).foo.clock.assign(input(Clock()));
      viewAs(a, inverse).foo.sized.assign(300);
    };
    expect(verilogOf(body)).toMatch(/output +wire +\[8:0\] +a_bar_sized/);
  });

  test("a field with the name of a method", () => {
    const view = DataView({ connect: byte }, (target) => ({ connect: target.assign }));
    expect(through({ assign: byte }, view, { assign: 9 })).toEqual({ connect: 9 });
    expect(through({ connect: byte }, view.invert({ assign: byte }), { connect: 9 })).toEqual({ assign: 9 });
  });

  test("a mapping that applies another view can be inverted", () => {
    const nested = DataView({ all: Vec(2, { bar: byte }) }, ({ x, y }) => ({
      all: viewAs([viewAs(x, renamed), viewAs(y, renamed)]),
    }));
    const back = nested.invert({ x: { foo: byte }, y: { foo: byte } });
    const value = { all: [{ bar: 1 }, { bar: 2 }] };
    expect(through({ all: Vec(2, { bar: byte }) }, back, value)).toEqual({ x: { foo: 1 }, y: { foo: 2 } });
  });

  const Parent = (width) => ({ foo: UInt(width) });
  const asParent = PartialDataView.supertype((child) => Parent(widthOf(child.foo)));

  test.each([
    ["viewAsSupertype", (child) => viewAsSupertype(child, Parent(8))],
    ["PartialDataView.supertype", (child) => viewAs(child, asParent)],
  ])("a subtype as its parent, by %s", (_, upcast) => {
    const extender = () => {
      const io = IO({ parent: Input(Parent(8)), child: { ...Parent(8), bar: byte } });
      upcast(io.child).assign(io.parent);
      io.child.bar.assign(123);
      return io;
    };
    run(extender, (io, t) => {
      t.poke(io.parent.foo, 45);
      t.expect(io.child, { foo: 45, bar: 123 });
    });
  });

  test("two subtypes connect by their common parent, at any depth", () => {
    const Common = { a: byte, list: Vec(1, { b: byte }) };
    const joiner = () => {
      const io = IO({
        foo: Input({ a: byte, list: Vec(1, { b: byte, x: Bool() }), foo: byte }),
        bar: { ...Common, bar: byte },
      });
      viewAsSupertype(io.bar, Common).assign(viewAsSupertype(io.foo, Common));
      io.bar.bar.assign(0);
      return io;
    };
    run(joiner, (io, t) => {
      t.poke(io.foo, { a: 1, list: [{ b: 2 }], foo: 3 });
      t.expect(io.bar, { a: 1, list: [{ b: 2 }], bar: 0 });
    });
  });
});
