import { lower, parseFirrtl } from "@hdl/firrtl";
import { knownWidth } from "@hdl/ir";
import { emitVerilog } from "@hdl/verilog";
import { type CorpusCircuit, corpusCircuits } from "../tools/corpus.js";
import type { Design } from "../tools/equivalence.js";

/** The corpus circuits that a compiler must accept. */
export function compilingCircuits(): CorpusCircuit[] {
  return corpusCircuits().filter(({ expected }) => expected === "compiles");
}

/** Our Verilog for FIRRTL text, and empty modules that stand for its black boxes. */
export function compileWithStubs(firrtl: string): Design & { readonly blackBoxes: string } {
  const circuit = parseFirrtl(firrtl);
  const stubs = new Map<string, string>();
  // Another compiler may keep a black box that we remove.
  for (const module of lower(circuit, { optimize: false }).modules) {
    if (module.kind !== "externalModule") continue;
    const parameters = module.parameters.map(({ name }) => `parameter ${name} = 0;`);
    const ports = module.ports.map(({ name, direction, type }) => {
      return `${type.kind === "analog" ? "inout" : direction} [${knownWidth(type) - 1}:0] ${name}`;
    });
    stubs.set(module.verilogName, `module ${module.verilogName}(${ports}); ${parameters.join(" ")} endmodule\n`);
  }
  return { verilog: emitVerilog(circuit), top: circuit.top, blackBoxes: [...stubs.values()].join("") };
}
