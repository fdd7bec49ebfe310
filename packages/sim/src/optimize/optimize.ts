import type { WordCircuit } from "../words/circuit.js";
import { cacheDecoders } from "./cache-decoders.js";
import { rewriteIdioms } from "./idioms.js";
import { reduceState } from "./reduce-state.js";
import { shapeWrites } from "./shape-writes.js";

/** The steps that need to see a whole circuit, in order. Caching comes last, since no other step knows of caches. */
const steps = [shapeWrites, reduceState, rewriteIdioms, cacheDecoders];

export function optimize(circuit: WordCircuit): WordCircuit {
  return steps.reduce((current, step) => step(current), circuit);
}
