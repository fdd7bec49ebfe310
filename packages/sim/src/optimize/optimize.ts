import { tuning } from "../schedule/tuning.js";
import type { WordCircuit } from "../words/circuit.js";
import { cacheDecoders } from "./cache-decoders.js";
import { reduceState } from "./reduce-state.js";
import { shapeWrites } from "./shape-writes.js";

/** Runs the steps that need to see a whole circuit. Caching comes last, since no other step knows of caches. */
export function optimize(circuit: WordCircuit): WordCircuit {
  circuit = shapeWrites(circuit);
  for (let i = 0; i < tuning.reduce; i++) circuit = reduceState(circuit, tuning.idioms > 0 && i === tuning.reduce - 1);
  return cacheDecoders(circuit);
}
