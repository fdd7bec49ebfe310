import {
  Analog,
  annotate,
  annotateModule,
  Bool,
  Clock,
  currentClock,
  currentInstance,
  DontCare,
  defer,
  defineBlackBox,
  defineModule,
  defineRawModule,
  desiredName,
  directionOf,
  dontTouch,
  elaborate,
  elementsOf,
  Flipped,
  Input,
  IO,
  instanceOf,
  isModuleDefinition,
  locate,
  Mem,
  Output,
  Reg,
  RegInit,
  typeOf,
  UInt,
  Vec,
  view,
  Wire,
  WireDefault,
  when,
} from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { createSimulator } from "@hdl/sim";
import { Decoupled } from "@hdl/stdlib";
import { emitVerilog, emitVerilogFiles } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf, hardwareFunction, simulate } from "./support.js";

const Operator = defineRawModule("Operator", (method, type = UInt()) => {
  desiredName(method === "add" ? "Adder" : "Subtractor");
  const a = IO(Input(type));
  const b = IO(Input(type));
  const out = IO(Output(type));
  out.assign(a[method](b));
  return { a, b, out };
});

function operate(method, a, b) {
  const unit = Operator(method);
  unit.a.assign(a);
  unit.b.assign(b);
  return unit.out;
}

describe("modules", () => {
  test("a function can stand for an instance, whose widths are inferred apart from the others'", () => {
    const built = hardwareFunction([UInt(3), UInt(8)], (a, b) =>
      WireDefault(UInt(8), operate("sub", b, operate("add", a, a))),
    );
    expect(built(7, 100)).toBe(94);
  });

  test("a parameter can be a module", () => {
    const Wrapper = defineModule("Wrapper", (make) => {
      const inner = make();
      const io = IO({ a: typeOf(inner.a), b: typeOf(inner.b), out: typeOf(inner.out) });
      for (const [name, port] of elementsOf(io)) port.connect(inner[name]);
    });
    const results = ["add", "sub"].map((method) => {
      const simulator = createSimulator(elaborate(() => Wrapper(() => Operator(method, UInt(8)))));
      simulator.poke("io.a", 5);
      simulator.poke("io.b", 3);
      return simulator.peek("io.out");
    });
    expect(results).toEqual([8n, 2n]);
  });

  test("equal instances share a Verilog module, and a different one is named after its instance", () => {
    const verilog = emitVerilog(
      circuitOf(() => {
        const io = IO({ a: Input(UInt(3)), b: Input(UInt(8)), out: Output(Vec(3, UInt(8))) });
        const first = operate("add", io.a, io.b.bits(2, 0));
        const second = operate("add", io.b.bits(5, 3), io.a);
        const wide = operate("add", io.b, io.a);
        io.out.assign([first, second, wide]);
      }),
    );
    expect(verilog.match(/(?<=^module )\w+/gm)).toEqual(["Top", "Adder", "Adder_wide"]);
  });

  test("ports can be listed, with their directions", () => {
    const Child = defineModule("Child", () => {
      const io = IO({ stream: Flipped(Decoupled(UInt(8))), many: Vec(2, Input(Bool())) });
      io.assign(DontCare);
      return { io };
    });
    circuitOf(() => {
      const child = Child();
      const { ready, bits } = child.io.stream;
      expect(
        instanceOf(child)
          .ports()
          .map(([name, port]) => `${name} ${directionOf(port)}`),
      ).toEqual(["clock input", "reset input", "io output"]);
      expect([ready, bits, child.io.many, child.io.many.at(1), Wire(Bool())].map(directionOf)).toEqual([
        "output",
        "input",
        "input",
        "input",
        undefined,
      ]);
      expect([instanceOf(bits).moduleName, instanceOf(child).parent === currentInstance()]).toEqual(["Child", true]);
    });
  });

  test("what a module returns can be found in the circuit, and peeked though nothing uses it", () => {
    const Child = defineModule("Child", () => {
      const pair = RegInit({ v: Vec(2, UInt(4)) }, { v: [1, 2] });
      return { pair, sum: pair.v.at(0).add(pair.v.at(1)), words: Mem(2, Bool()) };
    });
    const found = [];
    const { peek } = simulate(() => {
      const child = Child();
      found.push(child.pair.v.at(1), child.sum, child.words, child);
    });
    expect(found.map(locate)).toEqual([
      { instances: ["child"], name: "pair", path: ["v", 1] },
      { instances: ["child"], name: "sum", path: [] },
      { instances: ["child"], name: "words", path: [] },
      { instances: [], name: "child", path: [] },
    ]);
    expect(peek("child.sum")).toEqual([3]);
  });

  test("a memory that is a module's whole result is still a memory", () => {
    const found = [];
    circuitOf(() => found.push(defineModule("Store", () => Mem(2, Bool()).named("words"))()));
    expect(locate(found[0]).name).toBe("words");
  });

  test("naming what a module returns names its instance, never its port", () => {
    const Bare = defineModule("Bare", () => IO(Input(Bool())).named("pin"));
    const { modules } = circuitOf(() => Bare().named("unit").assign(true));
    expect([modules[0].body[0].name, modules[1].ports.at(-1).name]).toEqual(["unit", "pin"]);
    expect(codesOf(() => Operator("add").a.named("left"))).toEqual(["no-declaration"]);
  });

  test("a definition can be told from any other export", () => {
    expect([Operator, defineBlackBox("Box", () => ({ ports: {} })), operate, UInt(1)].map(isModuleDefinition)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("a finished instance can gain a port, and deferred hardware keeps its place", () => {
    const Child = defineModule("Child", () => ({ hidden: RegInit(UInt(4), 9) }));
    const { poke, peek } = simulate(() => {
      const io = IO({ look: Input(Bool()), hide: Input(Bool()), out: Output(UInt(4)) });
      const child = Child();
      io.out.assign(0);
      when(io.look, () =>
        defer(() => {
          const tap = instanceOf(child).extend(() => {
            const port = IO(Output(UInt(4)));
            port.assign(child.hidden);
            return port;
          });
          io.out.assign(tap);
        }),
      );
      when(io.hide, () => io.out.assign(1));
    });
    const outputs = [{}, { "io.look": 1 }, { "io.hide": 1 }].flatMap((values) => {
      poke(values);
      return peek("io.out");
    });
    expect(outputs).toEqual([0, 9, 1]);
  });

  test("deferred hardware cannot use what is declared after its place", () => {
    const early = () => {
      const out = IO(Bool());
      defer(() => out.assign(late));
      const late = Reg(Bool());
    };
    expect(codesOf(early)).toEqual(["escaped-scope"]);
  });
});

describe("black boxes", () => {
  const apb = { psel: Input(Bool()), prdata: Output(UInt(8)) };
  const boxed = (description) => {
    const Box = defineBlackBox("Box", () => description);
    return circuitOf(() => {
      const box = Box();
      IO(typeOf(box.io)).named("outer").connect(box.io);
    });
  };
  const portsOf = (description) => emitVerilog(boxed(description)).match(/(?<=^\s+\.)\w+/gm);

  test("ports have no io_, and nested Bundles have a prefix or not", () => {
    const ports = { I: Input(Clock()), pad: Analog(1), bus: { apb, back: Flipped({ irq: Bool() }) } };
    expect(portsOf({ ports })).toEqual(["I", "pad", "bus_apb_psel", "bus_apb_prdata", "bus_back_irq"]);
    expect(portsOf({ ports, prefix: false })).toEqual(["I", "pad", "psel", "prdata", "irq"]);
    expect(boxed({ ports, prefix: false }).modules[1].ports.at(-1).direction).toBe("input");
  });

  test("parameters keep their kinds", () => {
    const parameters = {
      WIDTH: 8,
      BIG: -(2n ** 70n),
      GAIN: 1.5,
      PERIOD: { real: 10 },
      TINY: 1e-9,
      TERM: 'a "b"',
      MODE: { raw: "2'b10" },
    };
    expect(boxed({ ports: apb, parameters }).modules[1].parameters.map(({ kind, value }) => [kind, value])).toEqual([
      ["integer", 8n],
      ["integer", -(2n ** 70n)],
      ["real", "1.5"],
      ["real", "10.0"],
      ["real", "1.0e-9"],
      ["string", 'a "b"'],
      ["raw", "2'b10"],
    ]);
  });

  test.each([
    ["text", { name: "Adder.v", text: "module Adder(); assign sum = a + b; endmodule\n" }],
    ["a path", { path: new URL("fixtures/Adder.v", import.meta.url) }],
    ["a resource beside the source", { resource: "./fixtures/Adder.v" }],
  ])("a source comes from %s, and is in the file list", (_, source) => {
    const files = emitVerilogFiles(boxed({ ports: apb, sources: [source] }));
    expect(files.find(({ name }) => name === "Adder.v").text).toContain("assign sum = a + b;");
    expect(files.find(({ name }) => name.endsWith(".f")).text).toContain("Adder.v");
  });

  test("a resource comes from a package", () => {
    expect(boxed({ ports: apb, sources: [{ resource: "@hdl/ir/package.json" }] }).modules[1].sources[0].text).toContain(
      '"@hdl/ir"',
    );
  });

  test("instances with different parameters share a Verilog name", () => {
    const Buffer = defineBlackBox("IBUF", (drive) => ({ ports: { I: Input(Clock()) }, parameters: { drive } }));
    const verilog = emitVerilog(circuitOf(() => [4, 8].map((drive) => Buffer(drive).io.I.assign(currentClock()))));
    expect(verilog.match(/IBUF #|drive\(\d\)|ibuf\w*/g)).toEqual([
      "IBUF #",
      "drive(4)",
      "ibuf",
      "IBUF #",
      "drive(8)",
      "ibuf_1",
    ]);
  });
});

describe("annotations", () => {
  const annotationsIn = (circuit) =>
    circuit.modules
      .flatMap((module) => [module, ...module.ports, ...module.body])
      .flatMap(({ name, annotations = [] }) =>
        annotations.filter((each) => each.name === "acme.info").map(({ data }) => `${name}: ${data}`),
      );

  test("on modules, instances, memories and parts of signals follow every rename", () => {
    const circuit = circuitOf(() => {
      annotateModule("acme.info", "module");
      const io = IO({ a: Input(Vec(2, UInt(4))), out: Output(UInt(4)) });
      const unit = annotate(Operator("add"), "acme.info", "instance");
      const held = annotate(Reg({ low: UInt(4), high: UInt(4) }), "acme.info", "whole");
      const words = annotate(Mem(16, UInt(4)), "acme.info", "memory");
      annotate(view({ second: UInt(4) }, { second: io.a.at(1) }), "acme.info", "part");
      held.assign({ low: io.a.at(0), high: io.a.at(1) });
      words.write(held.low, held.high);
      unit.a.assign(words.read(held.high));
      unit.b.assign(held.low);
      io.out.assign(unit.out);
    });
    expect(annotationsIn(lower(circuit)).sort()).toEqual([
      "Top: module",
      "held_high: whole",
      "held_low: whole",
      "io_a_1: part",
      "unit: instance",
      "words: memory",
    ]);
  });

  test("one whose target has vanished is reported at its line, and dontTouch keeps the target", () => {
    const unused = (keep) => () => {
      const spare = keep(WireDefault(UInt(4), 3));
      annotate(spare, "acme.info");
    };
    expect(diagnosticsOf(unused((wire) => wire))).toMatchObject([
      { code: "annotation-target-vanished", location: { file: expect.stringContaining("modules.test.ts") } },
    ]);
    expect(codesOf(unused(dontTouch))).toEqual([]);
    expect(emitVerilog(circuitOf(unused(dontTouch)))).toContain("spare = 4'h3");
  });
});

test("a getter of what a module returns runs only where it is read", () => {
  const Source = defineModule("Source", () => {
    const out = IO(Output(UInt(4)));
    out.assign(5);
    return {
      get inverted() {
        return out.not();
      },
    };
  });
  expect(elaborate(Source).top).toBe("Source");
  const { peek } = simulate(() =>
    IO(Output(UInt(4)))
      .named("out")
      .assign(Source().inverted),
  );
  expect(peek("out")).toEqual([10]);
});

test("a black box's whole number past 2^53 does not become a real", () => {
  expect(codesOf(defineBlackBox("Box", () => ({ ports: {}, parameters: { SEED: 2 ** 60 } })))).toEqual(["bad-literal"]);
});
