import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { bindingOf, calleeAt } from "../src/source/binding.js";
import { tokenize } from "../src/source/tokens.js";
import { Doubt, Variables } from "../src/source/variables.js";

const read = (path) => readFileSync(new URL(path, import.meta.url), "utf8");
const names = read("fixtures/names.ts");

// A source map may point at any token, and a file may have been edited since it was loaded.
test.each([
  ["a design", names],
  ["this package's source", read("../src/source/patterns.ts") + read("../src/signals/signal.ts")],
  ["a file cut at both ends", names.slice(names.length / 3, -names.length / 3)],
  ["a file with no closing parentheses", names.replaceAll(")", "")],
  ["a file with no opening braces", names.replaceAll("{", "")],
  ["a file that ends in a keyword", "{ return new"],
  ["a file that starts inside a declaration", ": UInt = Reg(type)"],
])("reading from any token of %s comes to an end", (_, source) => {
  const tokens = tokenize(source);
  const variables = new Variables(tokens);
  for (const index of tokens.keys()) {
    const { target } = bindingOf(tokens, calleeAt(tokens, index));
    if (typeof target === "object") expect(variables.fatesOf(target)).toHaveLength(target.slots.length);
  }
});

test("the call of a function written in place is found from the end of its body", () => {
  const tokens = tokenize("const count = (() => { return Reg(type); })();");
  const end = tokens.findIndex(({ text }) => text === "}");
  expect(bindingOf(tokens, calleeAt(tokens, end))).toMatchObject({
    target: { slots: [{ variable: "count" }] },
    path: [],
  });
});

test.each([
  [100, Doubt.none],
  [101, Doubt.unknown],
])("the last of %i assignments to a variable has doubt %i", (count, doubt) => {
  const tokens = tokenize(`function chain(x) { ${"x = RegNext(x);".repeat(count)} }`);
  const { target } = bindingOf(
    tokens,
    tokens.findLastIndex(({ text }) => text === "RegNext"),
  );
  expect(new Variables(tokens).fatesOf(target)).toMatchObject([{ doubt }]);
});
