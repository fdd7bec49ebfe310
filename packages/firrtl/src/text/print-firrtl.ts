import type { Circuit } from "@hdl/ir";
import { Annotations } from "./print/annotations.js";
import { printCircuit } from "./print/circuit.js";

/** Writes a circuit of any form as it is, unchecked, in text that {@link parseFirrtl} reads back. */
export function printFirrtl(circuit: Circuit): string {
  return printCircuit(circuit, new Annotations(circuit, false));
}
