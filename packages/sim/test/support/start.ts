import { parseFirrtl } from "@hdl/firrtl";
import { createSimulator, type SimulatorOptions } from "../../src/index.js";

const indent = (text: string, by: string) => {
  const lines = text.split("\n").filter((line) => line.trim());
  const margin = lines[0]?.search(/\S/) ?? 0;
  return lines.map((line) => `${by}${line.slice(margin)}\n`).join("");
};

/** The circuit whose top module has a `clock`, on line 4, and then these lines. */
export function circuitOf(top: string, otherModules = "") {
  const head = "FIRRTL version 4.0.0\ncircuit Top :\n  public module Top :\n    input clock : Clock\n";
  return parseFirrtl(head + indent(top, "    ") + indent(otherModules, "  "), { file: "top.fir" });
}

/** A simulator of that circuit, with a `printed()` that gives the text since the last call. */
export function start(top: string, otherModules = "", options: SimulatorOptions = {}) {
  let text = "";
  const simulator = createSimulator(circuitOf(top, otherModules), { onPrint: (more) => (text += more), ...options });
  const printed = () => {
    const all = text;
    text = "";
    return all;
  };
  return Object.assign(simulator, { printed });
}

/** The lines of a counter `count`. */
export const counter = `
    reg count : UInt<8>, clock
    connect count, tail(add(count, UInt(1)), 1)`;
