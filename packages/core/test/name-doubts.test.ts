import { Input, IO, Mux, UInt } from "@hdl/core";
import { expect, test } from "vitest";
import { isBetween } from "./fixtures/library/index.js";
import { circuitOf, namesIn, simulate } from "./support.js";

/** The value of each signal that has a name, where the input is 1. */
function namedValues(use) {
  const body = () => void use(IO(Input(UInt(8))).named("input"));
  const names = namesIn(circuitOf(body).modules[0]).filter((name) => name[0] !== "_" && name !== "input");
  const { poke, peek } = simulate(body);
  poke({ input: 1 });
  return Object.fromEntries(names.map((name) => [name, peek(name)[0]]));
}

const column = (input, values) => values.reduce((rest, value) => Mux(input.eq(value), value * 10, rest.add(0)), input);

test("each variable gets the last step of its own reduction", () => {
  const columns = [
    [1, 2, 3],
    [4, 5],
  ];
  const destructured = (input) => {
    const [hit, miss] = columns.map((values) => column(input, values));
    void [hit, miss];
  };
  const listed = (input) => {
    const results = columns.map((values) => column(input, values));
    void results;
  };
  expect(namedValues(destructured)).toEqual({ hit: 10, miss: 1 });
  expect(namedValues(listed)).toEqual({ results_0: 10, results_1: 1 });
});

test("a variable that is assigned again keeps its last value, through a return too", () => {
  function tripled(input) {
    let sum = input.add(0);
    for (let i = 0; i < 2; i++) sum = sum.add(input);
    return sum;
  }
  const use = (input) => {
    let total = tripled(input);
    total = total.add(10);
    const three = tripled(input);
    void [total, three];
  };
  expect(namedValues(use)).toEqual({ total: 13, three: 3 });
});

test("destructuring names nothing where some results made no hardware", () => {
  const use = (input) => {
    const [same, more] = [0, 5].map((extra) => (extra === 0 ? input : input.add(extra)));
    void [same, more];
  };
  expect(namedValues(use)).toEqual({});
});

test("a helper's variable takes the caller's name only where it is sure to be returned", () => {
  function either(input, isEarly) {
    const early = input.add(1);
    const late = input.add(2);
    if (isEarly) {
      return early;
    }
    return late;
  }
  const use = (input) => {
    const first = either(input, true);
    void first;
  };
  expect(namedValues(use)).toEqual({ first_early: 2, first_late: 3 });
});

test("a library's variables name its registers in a user's module, but not its operators", () => {
  const use = (input) => {
    const fits = isBetween(input, 1, 3);
    void fits;
  };
  expect(Object.keys(namedValues(use))).toEqual(["fits_below", "fits"]);
});
