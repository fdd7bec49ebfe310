import { readFileSync } from "node:fs";
import { relative } from "node:path";
import { Bool, readSource, SInt, UInt } from "@hdl/core";
import * as hdl from "@hdl/experimental";
import { formatDiagnostic } from "@hdl/ir";
import { expect, test } from "vitest";
import { catalogue } from "../src/support/errors.js";
import { mistakes } from "./fixtures/mistakes.js";
import { codesOf, errorsOf, input } from "./support.js";

test("the catalogue, the fixtures and the manual list the same codes", () => {
  const manual = readFileSync(new URL("../../../docs/errors/experimental.md", import.meta.url), "utf8");
  const documented = Array.from(manual.matchAll(/^### `(.+)`$/gm), ([, code]) => code);
  expect([Object.keys(mistakes), documented]).toEqual(Array(2).fill(Object.keys(catalogue)));
});

test("each mistake has its whole message, at the caller's line", async () => {
  const here = `${relative(process.cwd(), import.meta.dirname)}/`;
  const messages = Object.entries(mistakes).map(([code, body]) => {
    const errors = errorsOf(body);
    expect(errors).toMatchObject([{ code, location: { file: `${here}fixtures/mistakes.js` } }]);
    return `${formatDiagnostic(errors[0], readSource).replaceAll(here, "")}\n`;
  });
  await expect(messages.join("\n")).toMatchFileSnapshot("fixtures/mistakes.txt");
});

const fixed = () => input(hdl.FixedPoint(8, 4));
const interval = () => input(hdl.Interval(hdl.range`[0, 9]`));

test.each([
  () => hdl.FixedPoint(8.5, 2),
  () => hdl.FixedPoint(-1, 2),
  () => hdl.FixedPoint(8, 1e9),
  () => hdl.FixedPoint({ point: 2 }),
  () => hdl.F(Number.NaN),
  () => hdl.F(Number.POSITIVE_INFINITY, 8, 4),
  () => hdl.F(2 ** 60),
  () => hdl.F("1.5"),
  () => hdl.Interval([0, 9]),
  () => hdl.range("[0, 9]"),
  () => hdl.range`[0, ${fixed()}]`,
  () => hdl.asFixedPoint(input(SInt(8))),
  () => hdl.asInterval(3),
  () => fixed().add(interval()),
  () => fixed().lt(undefined),
  () => fixed().setBinaryPoint(2, "nearest"),
  () => fixed().decreasePrecision(-1),
  () => fixed().shl(input(SInt(2))),
  () => fixed().shl(input(UInt(32))),
  () => fixed().clip(0),
  () => interval().clip(5),
  () => interval().wrap(fixed()),
  () => hdl.DataView(UInt(8)),
  () => hdl.viewAs(input(Bool()), undefined),
  () => hdl.viewAs(input(Bool()), Bool()),
  () => hdl.viewAs(Bool()),
  () => hdl.viewAs({ count: 3 }),
  () => hdl.viewAs(null),
  () => hdl.HWTuple(input(Bool()), "a"),
  () => hdl.viewAsSupertype({}, {}),
  () => hdl.VecLit(5),
  () => hdl.BoringUtils.bore(UInt(8)),
  () => hdl.BoringUtils.drive(hdl.F(1)),
  () => hdl.BoringUtils.addSource(input(Bool()), ""),
])("bad input is refused: %#", (body) => expect(codesOf(body)).toEqual(["bad-operand"]));
