// What release 1.0 promised. The files in `stored/` were written by that release, and never change.
import { readFileSync } from "node:fs";
import { Bool, elaborate, SInt } from "@hdl/core";
import { emitFirrtl, lower, parseFirrtl, printFirrtl } from "@hdl/firrtl";
import { fromJson, toJson } from "@hdl/ir";
import { createSimulator } from "@hdl/sim";
import { simulate } from "@hdl/test";
import { emitVerilog, emitVerilogFiles } from "@hdl/verilog";
import { expect, test } from "vitest";
import { Chip, findWatched, Merge, portList, Showcase } from "./program.js";

const stored = (name) => readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8");

function printed(circuit) {
  let text = "";
  const simulator = createSimulator(circuit, { onPrint: (part) => (text += part) });
  simulator.poke("reset", 1);
  simulator.step();
  simulator.poke("reset", 0);
  expect(simulator.step(100)).toMatchObject({ kind: "stop", code: 0 });
  return text;
}

test.for([
  ["the program", () => elaborate(Showcase)],
  ["its stored JSON", () => fromJson(stored("showcase.json"))],
  ["its stored FIRRTL", () => parseFirrtl(stored("showcase.fir"))],
  ["its JSON of today", () => fromJson(toJson(elaborate(Showcase)))],
  ["its FIRRTL of today", () => parseFirrtl(emitFirrtl(elaborate(Showcase), { onWarning() {} }))],
])("%s prints what it did, and keeps its annotation", ([, load]) => {
  expect(printed(load())).toBe(stored("showcase.out"));
  const warnings = [];
  lower(load(), { passes: [findWatched], onWarning: ({ message }) => warnings.push(message) });
  expect(warnings).toEqual(["total"]);
});

test("stored JSON with every kind of node opens whole", () => {
  const text = stored("every-kind.json");
  const { version: _stored, ...whole } = JSON.parse(text);
  expect(JSON.parse(toJson(fromJson(text)))).toMatchObject(whole);
  expect(printFirrtl(fromJson(text))).toContain("layerblock");
});

test("the Verilog keeps its interface", () => {
  const circuit = lower(elaborate(Chip), { form: portList.form });
  const [{ text }] = portList.emit(circuit, { split: false, report() {} });
  expect(text).toBe("input io_clock\ninput io_resetN\noutput io_pin\noutput io_level");
  expect(emitVerilog(circuit, { sourceLines: false })).toMatch(/inout +wire +io_pin.*negedge io_clock.*\.DRIVE\(4\)/s);
  expect(emitVerilogFiles(circuit).map(({ name }) => name)).toEqual(
    expect.arrayContaining(["Chip.v", "Pad.v", "filelist.f"]),
  );
});

test("a testbench passes", () => {
  const packets = [-8, 0, 7].map((value) => ({ value, last: value > 0 }));
  const received = simulate(
    () => Merge({ value: SInt(4), last: Bool() }, 2),
    { seed: 1 },
    ({ io }, t) => {
      t.poke(io.in[0].valid, false);
      t.send(io.in[1], packets, { stall: 0.5 });
      return t.receive(io.out, 3, { stall: 0.5 }).join();
    },
  );
  expect(received).toEqual(packets);
});
