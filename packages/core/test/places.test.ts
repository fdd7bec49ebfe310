import { readFileSync } from "node:fs";
import { Input, IO, Output, Reg, UInt, Wire } from "@hdl/core";
import { forEachStatement } from "@hdl/ir";
import { expect, test } from "vitest";
import { circuitOf, namesIn, simulate } from "./support.js";

const lines = readFileSync(new URL(import.meta.url), "utf8").split("\n");

/** For each connect of a module, the source from its place to the end of the line. */
function connectsOf(body) {
  const found = [];
  forEachStatement(circuitOf(body).modules[0].body, ({ kind, location }) => {
    if (kind === "connect") found.push(lines[location.line - 1].slice(location.column - 1));
  });
  return found;
}

test("an assignment is at its own `assign`, whatever computes its value", () => {
  const connects = connectsOf(() => {
    const [a, out] = [IO(Input(UInt(4))), IO(Output(UInt(4)))];
    out.assign(a.add(1));
    out.assign(a.add(2).not());
    out.assign(
      // On a line of its own.
      a.add(3),
    );
    const kept = a.add(4);
    out.assign(kept);
  });
  expect(connects).toEqual(["assign(a.add(1));", "assign(a.add(2).not());", "assign(", "assign(kept);"]);
});

test("another object's `assign` lends its place to no later assignment", () => {
  const connects = connectsOf(() => {
    const [a, out] = [IO(Input(UInt(4))), IO(Output(UInt(4)))];
    const ignoring = { assign(_) {} };
    ignoring.assign(a.add(1));
    out.assign(a);
  });
  expect(connects).toEqual(["assign(a);"]);
});

test("an operator that is only assigned needs no name, and one that is kept has its own", () => {
  const { modules } = circuitOf(() => {
    const [a, out] = [IO(Input(UInt(4))), IO(Output(UInt(4)))];
    out.assign(a.add(1));
    const kept = a.add(2);
    out.assign(kept.abs());
  });
  expect(namesIn(modules[0])).toEqual(["a", "out", "kept"]);
});

test("a helper called `assign` can use its argument many times", () => {
  const { poke, peek } = simulate(() => {
    const io = IO({ a: Input(UInt(4)), same: Output(UInt(4)), again: Output(UInt(4)), low: Output(UInt(2)) });
    const all = {
      assign(value) {
        io.same.assign(value);
        io.again.assign(value);
        io.low.assign(value.bits(1, 0));
      },
    };
    all.assign(io.a.add(3));
  });
  poke({ "io.a": 4 });
  expect(peek("io.same", "io.again", "io.low")).toEqual([7, 7, 3]);
});

test("the host's settings for stack traces are left as they were, after a mistake too", () => {
  const settings = () => [Error.stackTraceLimit, Error.prepareStackTrace];
  const before = settings();
  const body = () => {
    const held = Reg(UInt(4));
    held.assign(held.add(1));
    expect(settings()).toEqual(before);
    Wire("no type");
  };
  expect(() => circuitOf(body)).toThrow("not-a-type");
  expect(settings()).toEqual(before);
});

test("a name does not depend on how deep the calls before it were", () => {
  const deep = (levels) => (levels > 0 ? deep(levels - 1) : Reg(UInt(4)));
  const stage = () => {
    const held = Wire(UInt(4));
    held.assign(0);
  };
  const { modules } = circuitOf(() => {
    for (let round = 0; round < 40; round++) Reg(UInt(4)).named(`plain${round}`);
    const far = deep(20);
    const near = deep(0);
    const first = stage();
    const second = stage();
    void [far, near, first, second];
  });
  const names = namesIn(modules[0]).filter((name) => !name.startsWith("plain"));
  expect(names).toEqual(["far", "near", "first_held", "second_held"]);
});
