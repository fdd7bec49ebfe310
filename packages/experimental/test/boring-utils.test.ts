import {
  Bool,
  defineBlackBox,
  defineModule,
  Flipped,
  Input,
  IO,
  Output,
  RegInit,
  SInt,
  U,
  UInt,
  Wire,
  WireDefault,
  when,
} from "@hdl/core";
import { BoringUtils, FixedPoint, viewAs } from "@hdl/experimental";
import { Decoupled, Queue } from "@hdl/stdlib";
import { expect, test } from "vitest";
import { codesOf, input, output, run, verilogOf } from "./support.js";

const Ticker = defineModule("Ticker", (step = 1) => {
  const count = RegInit(UInt(8), 0);
  count.assign(count.add(step));
  return { count };
});
const Shell = defineModule("Shell", (make) => {
  const inner = make();
  return { ...inner };
});
const deep = (make) => Shell(() => Shell(make));
const Watcher = defineModule("Watcher", (watch) => {
  const seen = IO(UInt(8));
  seen.assign(watch());
  return { seen };
});

test.each([
  ["up", () => output(BoringUtils.bore(deep(() => Ticker(3)).count))],
  [
    "down",
    () => {
      const count = RegInit(UInt(8), 0);
      count.assign(count.add(3));
      return deep(() => Watcher(() => BoringUtils.bore(count))).seen;
    },
  ],
  [
    "across",
    () => {
      const { count } = deep(() => Ticker(3));
      return deep(() => Watcher(() => BoringUtils.bore(count))).seen;
    },
  ],
  ["within a module", () => output(BoringUtils.bore(BoringUtils.bore(Ticker(3).count)))],
  [
    "by name, the sink first",
    () => {
      const sink = () => {
        const wire = Wire(UInt(8));
        BoringUtils.addSink(wire, "ticks");
        return wire;
      };
      const { seen } = deep(() => Watcher(sink));
      deep(() => BoringUtils.addSource(Ticker(3).count, "ticks") ?? {});
      return seen;
    },
  ],
])("a signal is bored %s", (_, body) => {
  run(
    () => ({ seen: body() }),
    ({ seen }, t) => {
      t.step(5);
      t.expect(seen, 15);
    },
  );
});

test("only the instance that is tapped gains a port, which is named after the tap", () => {
  const verilog = verilogOf(() => {
    const [tapped] = [Ticker(), Ticker()];
    const ticks = BoringUtils.bore(tapped.count);
    const again = BoringUtils.bore(tapped.count);
    output(ticks.add(again));
    BoringUtils.addSource(tapped.count, "byName");
    BoringUtils.addSink(IO(UInt(8)), "byName");
  });
  expect(verilog.match(/output +wire +\[7:0\] +\w+_bore/g).map((port) => port.split(" ").at(-1))).toEqual([
    "ticks_bore",
    "again_bore",
    "byName_bore",
  ]);
});

test("each of two instances of a module gives its own signal", () => {
  const body = () => [1, 2].map((step) => output(BoringUtils.bore(deep(() => Ticker(step)).count)));
  run(body, (ports, t) => {
    t.step(4);
    expect(ports.map((port) => t.peek(port))).toEqual([4, 8]);
  });
});

test("a tap inside a `when` reads the signal, whatever the condition was", () => {
  const body = () => {
    const io = IO({ show: Input(Bool()), out: UInt(8) });
    const { count } = deep(() => Ticker());
    io.out.assign(0);
    when(io.show, () => io.out.assign(BoringUtils.bore(count)));
    return io;
  };
  run(body, (io, t) => {
    t.step(2);
    t.expect(io.out, 0);
    t.poke(io.show, true);
    t.expect(io.out, 2);
  });
});

test("an interface is read whole, its flipped fields too", () => {
  const Holder = defineModule("Holder", () => {
    const io = IO({ enq: Flipped(Decoupled(UInt(8))) });
    const deq = Queue(io.enq, 1);
    deq.ready.assign(false);
    return { io, deq };
  });
  const body = () => {
    const holder = Holder();
    holder.io.enq.enq(9);
    return output(BoringUtils.bore(holder.deq));
  };
  run(body, (deq, t) => {
    t.step();
    t.expect(deq, { valid: true, ready: false, bits: 9 });
  });
});

test("a view of several instances, a literal and a computed fraction are bored too", () => {
  const Halver = defineModule("Halver", () => {
    const value = Wire(FixedPoint());
    value.assign(1.5);
    return { half: value.mul(0.5) };
  });
  const body = () =>
    output(BoringUtils.bore(viewAs({ a: deep(() => Ticker(2)).count, b: U(7), c: deep(Halver).half })));
  run(body, (all, t) => {
    t.step();
    t.expect(all, { a: 2, b: 7, c: 0.75 });
  });
});

test("a black box's port is tapped from the module around it", () => {
  const Sensor = defineBlackBox("Sensor", () => ({ ports: { level: Output(SInt(4)) } }));
  expect(verilogOf(() => output(BoringUtils.bore(deep(Sensor).io.level)))).toMatch(/\.level\s*\(/);
});

test("a wire deep in another branch is driven, in place of its default", () => {
  const Victim = defineModule("Victim", () => {
    const fault = WireDefault(UInt(8), 0);
    return { fault, seen: output(fault) };
  });
  const Injector = defineModule("Injector", (target) => {
    const value = input(UInt(8));
    BoringUtils.drive(target).assign(value);
    return { value };
  });
  const body = () => {
    const value = input(UInt(8));
    const victim = deep(Victim);
    Injector(victim.fault).value.assign(value);
    return { value, seen: victim.seen };
  };
  run(body, ({ value, seen }, t) => {
    t.poke(value, 99);
    t.expect(seen, 99);
  });
});

test("a child drives its parent's wire, though the parent assigns it later", () => {
  const body = () => {
    const flag = IO(UInt(8));
    deep(() => BoringUtils.drive(flag).assign(5) ?? {});
    flag.assign(0);
    return flag;
  };
  run(body, (flag, t) => t.expect(flag, 5));
});

test("a named source that is too wide for its sink is an error", () => {
  const body = () => {
    BoringUtils.addSink(IO(UInt(4)), "ticks");
    BoringUtils.addSource(Ticker().count, "ticks");
  };
  expect(codesOf(body)).toEqual(["truncation"]);
});

test("a signal that is declared inside a `when` cannot be tapped", () => {
  const Hider = defineModule("Hider", () => {
    const found = {};
    when(input(Bool()), () => Object.assign(found, { hidden: RegInit(false) }));
    return found;
  });
  expect(codesOf(() => BoringUtils.bore(Hider().hidden))).toEqual(["escaped-scope"]);
});
