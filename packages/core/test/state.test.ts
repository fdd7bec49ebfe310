import {
  AsyncReset,
  Bool,
  Clock,
  currentClock,
  currentReset,
  DontCare,
  defer,
  defineModule,
  defineRawModule,
  elaborate,
  Input,
  IO,
  Mux,
  Output,
  powerOn,
  Reg,
  RegInit,
  RegNext,
  Reset,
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
  withClock,
  withClockAndReset,
  withReset,
} from "@hdl/core";
import { createSimulator } from "@hdl/sim";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf, hardwareFunction, simulate } from "./support.js";

function counter() {
  const count = RegInit(U(0, 4));
  count.assign(count.add(1));
  return count;
}

describe("registers", () => {
  test("hold unless assigned, and only those with a value take a reset", () => {
    const { cycle } = simulate(() => {
      const io = IO(Input({ enable: Bool(), data: UInt(4) }));
      const plain = Reg(UInt(4));
      const cleared = RegInit(UInt(4), 3);
      when(io.enable, () => [plain.assign(io.data), cleared.assign(io.data)]);
    });
    const state = ["plain", "cleared"];
    expect(cycle({ "io.data": 9 }, ...state)).toEqual([0, 3]);
    expect(cycle({ "io.enable": 1 }, ...state)).toEqual([9, 9]);
    expect(cycle({ "io.enable": 0, "io.data": 2, reset: 1 }, ...state)).toEqual([9, 3]);
  });

  test("RegNext delays by a cycle and keeps the width", () => {
    const { cycle, poke, peek } = simulate(() => {
      const io = IO(Input({ level: Bool(), data: SInt(4) }));
      const rising = io.level.and(RegNext(io.level).not());
      const delayed = RegNext(io.data, -1);
      expect(String(typeOf(delayed))).toBe("SInt(4)");
      return { rising };
    });
    poke({ "io.level": 1, "io.data": 5 });
    expect(peek("rising", "delayed")).toEqual([1, -1]);
    expect(cycle({}, "rising", "delayed")).toEqual([0, 5]);
  });

  test("functions compose into a square wave", () => {
    const wrapping = (most) => {
      const count = RegInit(typeOf(most), 0);
      count.assign(Mux(count.eq(most), 0, count.add(1)));
      return count;
    };
    const toggle = (pulse) => {
      const level = RegInit(false);
      level.assign(Mux(pulse, level.not(), level));
      return level;
    };
    const { cycle } = simulate(() => ({ wave: toggle(wrapping(U(6).shr(1).sub(1)).eq(0)) }));
    expect(Array.from({ length: 9 }, () => cycle({}, "wave")).join("")).toBe("111000111");
  });

  test("a width is inferred through the register's own loop", () => {
    const { simulator } = simulate(() => {
      const total = RegInit(0);
      total.assign(total.add(IO(Input(UInt(7)))));
    });
    expect(simulator.signal("total").info.width).toBe(7);
  });

  test("a reset value that is too wide is an error, even where its width is inferred", () => {
    expect(codesOf(() => RegInit(UInt(2), U(1, 3)))).toEqual(["truncation"]);
    expect(codesOf(() => RegInit(UInt(2), RegInit(7)))).toEqual(["connect-truncates"]);
  });

  test("a power-on value is there before any clock edge, and outside the simulation-only code", () => {
    const circuit = circuitOf(() => {
      const state = powerOn(Reg({ a: UInt(4), b: Vec(2, SInt(3)) }), { a: 9, b: [-1, 2] });
      state.a.assign(state.a.add(1));
      IO(Output(typeOf(state)))
        .named("out")
        .assign(state);
    });
    const simulator = createSimulator(circuit, { seed: 1 });
    expect(["out.a", "out.b[0]", "out.b[1]"].map((path) => simulator.peek(path))).toEqual([9n, -1n, 2n]);
    expect(emitVerilog(circuit).replace(/`ifndef SYNTHESIS.*?`endif/gs, "")).toMatch(/state_a = 4'h9/);
  });
});

describe("clocks", () => {
  const Counter = defineModule("Counter", () => ({ count: counter() }));

  test("withClock applies to registers and instances, and ends with its function", () => {
    const { simulator, peek } = simulate(() => {
      const other = IO(Input(Clock()));
      const inner = withClock(other, () => {
        expect(currentClock() === other).toBe(true);
        return counter();
      });
      const child = withClock(other, () => Counter());
      const outer = counter();
      return { inner, child, outer };
    });
    simulator.step(2, "other");
    simulator.step(5);
    expect(peek("inner", "child.count", "outer")).toEqual([2, 2, 5]);
  });

  test("an inverted clock acts on the falling edge", () => {
    const { poke, peek } = simulate(() => ({
      late: withClock(currentClock().inverted(), () => RegNext(IO(Input(UInt(4))).named("data"))),
    }));
    poke({ data: 7, clock: 1 });
    expect(peek("late")).toEqual([0]);
    poke({ clock: 0 });
    expect(peek("late")).toEqual([7]);
  });

  test("a raw module has only its own ports, and can give a child an active-low reset", () => {
    const Wrapper = defineRawModule("Wrapper", () => {
      const clk = IO(Input(Clock()));
      const rstn = IO(Input(Bool()));
      return { child: withClockAndReset(clk, rstn.not(), Counter) };
    });
    const simulator = createSimulator(elaborate(Wrapper));
    expect(simulator.ports.map(({ path }) => path)).toEqual(["clk", "rstn"]);
    simulator.step(3);
    simulator.poke("rstn", 1);
    simulator.step(2);
    expect(simulator.peek("child.count")).toBe(2n);
  });
});

describe("resets", () => {
  const Agnostic = defineModule("Agnostic", () => ({ count: counter() }));
  const RawAgnostic = defineRawModule("RawAgnostic", () => {
    const io = IO(Input({ clock: Clock(), reset: Reset() }));
    return { io, count: withClockAndReset(io.clock, io.reset, counter) };
  });

  /** Which of some counters a reset clears with no clock edge. All must clear at an edge. */
  function asynchronous(body, paths, options?) {
    const { cycle, poke, peek } = simulate(body, options);
    expect(cycle({}, ...paths)).toEqual(paths.map(() => 1));
    poke({ reset: 1 });
    const cleared = peek(...paths).map((count) => count === 0);
    expect(cycle({}, ...paths)).toEqual(paths.map(() => 0));
    return cleared;
  }

  const family = () => {
    const raw = RawAgnostic();
    raw.io.assign({ clock: currentClock(), reset: currentReset() });
    return { own: counter(), child: Agnostic(), raw };
  };
  const members = ["own", "child.count", "raw.count"];

  test("the top's is synchronous unless it requires otherwise, and children follow", () => {
    expect(asynchronous(family, members)).toEqual([false, false, false]);
    expect(asynchronous(family, members, { reset: "async" })).toEqual([true, true, true]);
  });

  test("a cast forces the kind", () => {
    expect(asynchronous(() => withReset(currentReset().asAsyncReset(), family), members)).toEqual([true, true, true]);
    expect(asynchronous(() => withReset(currentReset().asBool(), family), members, { reset: "async" })).toEqual([
      false,
      false,
      false,
    ]);
  });

  test("one module serves under both kinds at once", () => {
    const both = () => ({ slow: Agnostic(), quick: withReset(currentReset().asAsyncReset(), Agnostic) });
    expect(asynchronous(both, ["slow.count", "quick.count"])).toEqual([false, true]);
  });

  test("a child that requires one kind refuses the other", () => {
    expect(codesOf(defineModule("Child", counter, { reset: "async" }))).toEqual(["reset-kind"]);
    const Child = defineModule("Child", counter, { reset: "sync" });
    expect(codesOf(() => withReset(IO(Input(AsyncReset())), Child))).toEqual(["reset-kind"]);
  });

  test("an active-low asynchronous reset acts as it falls", () => {
    const { cycle, poke, peek } = simulate(() => ({
      count: withReset(IO(Input(AsyncReset())).named("rstn").inverted(), counter),
    }));
    expect(cycle({ rstn: 1 }, "count")).toEqual([1]);
    poke({ rstn: 0 });
    expect(peek("count")).toEqual([0]);
  });

  const through =
    (...drivers) =>
    () => {
      const reset = Wire(Reset());
      for (const driver of drivers) reset.assign(driver());
      return { count: withReset(reset, counter) };
    };
  const asAsync = () => currentReset().asAsyncReset();

  test("an abstract reset is asynchronous where only such ones reach it, a DontCare aside", () => {
    expect(
      asynchronous(
        through(() => DontCare, asAsync),
        ["count"],
      ),
    ).toEqual([true]);
    expect(
      asynchronous(
        through(
          () => DontCare,
          () => false,
          currentReset,
        ),
        ["count"],
      ),
    ).toEqual([false]);
  });

  test("an abstract reset with both kinds is an error, even under last-connect", () => {
    expect(codesOf(through(() => true, asAsync))).toEqual(["reset-conflict"]);
    const fanOut = () => {
      const reset = Wire(Reset());
      reset.assign(asAsync());
      IO(Output(Bool())).assign(reset);
    };
    expect(codesOf(fanOut)).toEqual(["reset-conflict"]);
  });

  test("an abstract reset that nothing decides is synchronous", () => {
    const { simulator } = simulate(() => IO(Output(Reset())).named("out").assign(DontCare));
    expect(simulator.signal("out").info.type.kind).toBe("uint");
  });
});

test("a Reset viewed as a Bool is read and driven as one", () => {
  const inverted = hardwareFunction([Bool()], (a) => {
    const level = view(Bool(), Wire(Reset()));
    level.assign(a);
    return level.not();
  });
  expect([inverted.type, inverted(0), inverted(1)]).toEqual(["Bool", 1, 0]);
  const asAsync = hardwareFunction([AsyncReset()], (a) =>
    view(AsyncReset(), WireDefault(Reset(), a)).inverted().asBool(),
  );
  expect([asAsync(0), asAsync(1)]).toEqual([1, 0]);
});

describe("a VecInit as a power-on value", () => {
  test("gives its constants, nested too", () => {
    const { peek } = simulate(() => {
      const value = { grid: VecInit([VecInit([1, 2]), VecInit([3, 9])]), signed: VecInit(SInt(3), [-2]) };
      return { state: powerOn(Reg({ grid: Vec(2, Vec(2, UInt(4))), signed: Vec(1, SInt(8)) }), value) };
    });
    expect(peek("state.grid[0][1]", "state.grid[1][0]", "state.grid[1][1]", "state.signed[0]")).toEqual([2, 3, 9, -2]);
  });

  test.each([
    (table) => table[0].assign(0),
    (table) => table[1].bit(0).assign(true),
    (table) => table.at(IO(Input(Bool()))).assign(0),
    (table) => defer(() => when(IO(Input(Bool())), () => table.assign([0, 0]))),
  ])("is refused after %s", (change) => {
    const body = () => {
      const table = VecInit([1, 2]);
      powerOn(Reg(Vec(2, UInt(2))), table);
      change(table);
    };
    expect(diagnosticsOf(body)).toMatchObject([
      { message: "a power-on value must be constant, and a VecInit that is assigned is not" },
    ]);
  });

  test("is refused with a signal in it", () => {
    expect(codesOf(() => powerOn(Reg(Vec(1, Bool())), VecInit([IO(Input(Bool()))])))).toEqual(["not-constant"]);
  });
});
