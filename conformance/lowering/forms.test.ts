import { lower, parseFirrtl } from "@hdl/firrtl";
import { type Circuit, type Diagnostic, isDeclaration, isTemporary } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { withAndWithoutSkipping } from "../../packages/firrtl/test/lowering/skipping.js";
import { randomTestCase } from "../random/generate/test-case.js";
import { chipNames, corpusChip, corpusCircuits, corpusIsAbsent, corpusRuns, readCorpusFile } from "../tools/corpus.js";
import { isFullRun } from "../tools/scope.js";
import { brokenGuarantees } from "./forms.js";

/** The user's names for what has at least one bit, as `Module.name`. */
function sourceNames(circuit: Circuit): Set<string> {
  const names = new Set<string>();
  for (const module of circuit.modules) {
    for (const holder of [...module.ports, ...(module.kind === "module" ? module.body.filter(isDeclaration) : [])]) {
      const name = String(holder.origin?.[0] ?? holder.name);
      const type = "value" in holder ? holder.value.type : "type" in holder ? holder.type : undefined;
      if (!isTemporary(name) && (!type || hasBits(type))) names.add(`${module.name}.${name}`);
    }
  }
  return names;
}

function hasBits(type): boolean {
  if (type.kind === "vector") return type.length > 0 && hasBits(type.element);
  return type.kind === "bundle" ? type.fields.some((field) => hasBits(field.type)) : type.width > 0;
}

function expectGuarantees(circuit: Circuit): void {
  const high = lower(circuit, { form: "high" });
  const middle = lower(high, { form: "middle", optimize: false });
  const plain = lower(middle, { optimize: false });
  expect(brokenGuarantees(middle, "middle")).toEqual([]);
  expect(brokenGuarantees(plain, "low")).toEqual([]);
  expect(brokenGuarantees(lower(high), "low")).toEqual([]);
  const survivors = sourceNames(plain);
  expect([...sourceNames(middle)].filter((name) => !survivors.has(name))).toEqual([]);
}

test("the check sees that the high form is not low", () => {
  const source = "circuit A :\n  module A :\n    output out : { a : UInt<1> }\n    out.a <= UInt(1)\n";
  const faults = brokenGuarantees(lower(parseFirrtl(source), { form: "high" }), "low");
  expect(faults).not.toEqual([]);
});

test("each form keeps its guarantees on random circuits", () => {
  for (let seed = 0; seed < (isFullRun ? 5000 : 150); seed++) expectGuarantees(randomTestCase(seed).circuit);
});

describe.skipIf(corpusIsAbsent)("each form keeps its guarantees on the corpus", () => {
  const files = [
    ...corpusCircuits().filter(({ expected }) => expected === "compiles"),
    ...(isFullRun ? corpusRuns() : []),
  ];
  test.each(files)("$name", (file) => expectGuarantees(parseFirrtl(readCorpusFile(file))));

  test.each(files)("$name is lowered the same where no pass skips a module", (file) => {
    const [skipping, thorough] = withAndWithoutSkipping(parseFirrtl(readCorpusFile(file)));
    expect(skipping).toEqual(thorough);
  });

  test.each(isFullRun ? chipNames : chipNames.slice(0, 1))("%s, which has no warnings", (name) => {
    const warnings: Diagnostic[] = [];
    const low = lower(parseFirrtl(readCorpusFile(corpusChip(name))), {
      onWarning: (warning) => warnings.push(warning),
    });
    expect(brokenGuarantees(low, "low")).toEqual([]);
    expect(warnings).toEqual([]);
  });
});
