import { toJson } from "@hdl/ir";
import { pipeline } from "../../src/pipeline.js";

/** What the pipeline knows of a circuit goes by identity, so no pass can skip a copy. */
const unknownCopy = (circuit) => ({ ...circuit, modules: circuit.modules.map((module) => ({ ...module })) });

function forms(circuit, prepare) {
  const reports = [];
  const reporter = { report: (diagnostic) => reports.push(diagnostic) };
  const texts = Object.values(pipeline).map((steps) => {
    for (const { pass } of steps) circuit = pass.run(prepare(circuit), reporter);
    return toJson(circuit);
  });
  return { texts, reports };
}

/** Each form of a circuit, with what was reported: once as passes skip what they can, and once as they skip nothing. */
export const withAndWithoutSkipping = (circuit) => [forms(circuit, (same) => same), forms(circuit, unknownCopy)];
