import { elaborate } from "@hdl/core";
import { emitVerilog } from "@hdl/verilog";
import { countCells } from "../tools/cells.js";
import { type Design, type Proof, proveEquivalent } from "../tools/equivalence.js";
import type { Comparison } from "./comparisons/comparison.js";

function designsOf({ ours }: Comparison, chiselVerilog: string): [chisel: Design, ours: Design] {
  const circuit = elaborate(ours);
  const [, chiselTop] = [...chiselVerilog.matchAll(/^module (\w+)/gm)].at(-1)!;
  return [
    { verilog: chiselVerilog, top: chiselTop! },
    { verilog: emitVerilog(circuit), top: circuit.top },
  ];
}

/** Proves that the two have the same ports, and from reset on the same outputs for all inputs. */
export function prove(comparison: Comparison, chiselVerilog: string): Promise<Proof> {
  const [chisel, ours] = designsOf(comparison, chiselVerilog);
  const topModule = ours.verilog.slice(ours.verilog.indexOf(`module ${ours.top} `)).split("endmodule")[0]!;
  const outputs = Array.from(topModule.matchAll(/^ *output .*?(\w+),?(?: *\/\/.*)?$/gm), ([, name]) => name!);
  const conditions = Object.entries(comparison.definedWhen ?? {}).flatMap(([prefix, condition]) =>
    outputs.filter((name) => name.startsWith(prefix)).map((name) => [name, condition]),
  );
  return proveEquivalent(chisel, ours, { reset: "reset", definedWhen: Object.fromEntries(conditions) });
}

// This maps memories to flip-flops too, so that a memory of one word and a register count alike.
const synthesis = "synth -flatten";

export async function cellsOf(
  comparison: Comparison,
  chiselVerilog: string,
): Promise<{ ours: number; chisel: number }> {
  const [chisel, ours] = designsOf(comparison, chiselVerilog);
  return {
    ours: (await countCells(ours, { synthesis })).total,
    chisel: (await countCells(chisel, { synthesis })).total,
  };
}
