import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { Boxes } from "./designs.js";

const Scaler = ({ parameters }) => ({ outputs: ({ x }) => ({ y: x * parameters.FACTOR }) });

function Summer({ parameters }) {
  let total = parameters.START;
  return {
    outputs: () => ({ total }),
    onEdge: ({ addend }) => (total += addend),
    save: () => total,
    restore: (saved) => (total = saved),
  };
}

test("combinational and clocked black boxes get their parameters, and are saved and forced like the rest", () =>
  simulate(Boxes, { blackBoxes: { Scaler, Summer } }, ({ io, scaler }, t) => {
    t.poke(io.x, 5);
    t.expect(io, { scaled: 15, total: 100 });
    const snapshot = t.save();
    t.step(2);
    t.expect(io.total, 130);
    t.restore(snapshot);
    t.force(scaler.io.y, 1);
    t.step();
    t.expect(io.total, 101);
  }));

test("a black box with neither model nor source is named", () => {
  expect(() => simulate(Boxes, { blackBoxes: { Scaler } }, () => {})).toThrow(
    "the black box `Summer`, used as `summer`, has no model and no Verilog source",
  );
});
