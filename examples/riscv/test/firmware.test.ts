import { elaborate } from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { cyclesPerBit, Icebreaker } from "../board/icebreaker.js";
import { firmwareImage } from "../firmware/image.js";
import { System } from "../system/system.js";
import { greeting, terminal } from "./terminal.js";

test("the C program prints, answers what is typed, and halts", () =>
  simulate(
    () => System({ image: firmwareImage, cyclesPerBit: 16 }),
    { seed: 1 },
    ({ io }, t) => {
      const { readLine, type } = terminal(t, io, 16);
      expect(readLine() + readLine()).toBe(greeting);
      type("123456789\r");
      expect(readLine()).toBe("CRC-32: cbf43926\r\n"); // The published check value of CRC-32.
      t.expect(io.halted, false);
      type("\x04");
      t.stepUntil(io.halted);
    },
  ));

test("the board has no warning", () => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  lower(elaborate(Icebreaker, { onWarning }), { onWarning });
  expect(warnings).toEqual([]);
});

test("the board starts with no reset pin, whatever its registers hold", () =>
  simulate(Icebreaker, { seed: 2, history: 0 }, (pins, t) => {
    expect(terminal(t, pins, cyclesPerBit).readLine()).toBe("Hello from RV32I\r\n");
    t.expect(pins.redLedOff, true);
  }));
