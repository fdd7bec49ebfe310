import { simulate } from "@hdl/test";
import { test } from "vitest";
import { Blinker } from "./blinker.js";

test("the LED toggles once a period", () => {
  simulate(
    () => Blinker(4),
    ({ io, count }, t) => {
      t.poke(io.enable, true);
      t.step(3);
      t.expect(count, 3);
      t.expect(io.led, false);
      t.step();
      t.expect(io.led, true);
      t.step(4);
      t.expect(io.led, false);
    },
  );
});
