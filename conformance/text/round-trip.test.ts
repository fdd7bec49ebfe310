// Reads the corpus, which lies outside the repository.
import { lower, parseFirrtl, printFirrtl } from "@hdl/firrtl";
import { fromJson, toJson } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { chipNames, corpusChip, corpusCircuits, corpusIsAbsent, corpusRuns, readCorpusFile } from "../tools/corpus.js";

const full = process.env.HDL_CONFORMANCE === "full";

/** The whole circuit but for what text does not keep: places in the text itself, and that a connect is known to fit. */
function essence(circuit): string {
  return toJson(circuit)
    .replace(/^"files":.*$/m, "")
    .replace(/,"location":\[\d+,\d+,\d+(\])?/g, (_, bare) => (bare ? "" : ',"info":['))
    .replaceAll('"mode":"strict"', '"mode":"truncating"');
}

function expectRoundTrips(circuit): void {
  const json = toJson(circuit);
  // Compared as booleans, because a diff of a processor would never end.
  expect(toJson(fromJson(json)) === json, "JSON").toBe(true);
  expect(essence(parseFirrtl(printFirrtl(circuit))) === essence(circuit), "FIRRTL").toBe(true);
}

describe.skipIf(corpusIsAbsent)("printing and reading again gives the same circuit", () => {
  const published = corpusCircuits().filter(({ expected }) => expected === "compiles");
  const files = [...published, ...corpusRuns().filter(({ name }) => full || name.startsWith("chisel7."))];

  test.each(files)("$name", (file) => {
    const text = readCorpusFile(file);
    const circuit = parseFirrtl(text);
    expectRoundTrips(circuit);
    if (!full && text.length > 50_000) return;
    for (const form of ["high", "middle", "low"]) expectRoundTrips(lower(circuit, { form }));
  });

  test.runIf(full).each(chipNames)("%s", (name) => expectRoundTrips(parseFirrtl(readCorpusFile(corpusChip(name)))));
});
