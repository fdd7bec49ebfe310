// Each circuit draws on a few widths, operations and constructs only. Then operands match and patterns repeat, as
// they must for a rewrite rule to fire, while the circuits as a whole still cover everything.
import {
  type IntegerOperation,
  operations,
  type SIntType,
  sintType,
  type Type,
  type UIntType,
  uintType,
} from "@hdl/ir";
import type { Dice } from "./dice.js";

/** Widths around those at which some engine changes how it holds a value. */
export const awkwardWidths = [0, 1, 31, 32, 33, 53, 54, 63, 64, 65, 127, 128, 129, 1000] as const;

const allOperations = Object.keys(operations) as IntegerOperation[];

export interface Style {
  readonly widths: readonly number[];
  readonly operations: readonly IntegerOperation[];
  /** How many declarations the top module has. */
  readonly size: number;
  readonly depth: number;
  /** How many cycles it runs for, and the share of its unread signals that become outputs. */
  readonly cycles: number;
  readonly shown: number;
  /** Probabilities, and weights against 1 for a plain node. */
  readonly signed: number;
  readonly literals: number;
  readonly idioms: number;
  readonly aggregates: number;
  readonly wires: number;
  readonly registers: number;
  readonly memories: number;
  readonly instances: number;
  readonly prints: number;
  readonly otherClocks: number;
  /** Whether clocks may be divided, memories huge, and their writers on different clocks. */
  readonly simulatorOnly: boolean;
}

export function randomStyle(dice: Dice): Style {
  const style = generalStyle(dice);
  return dice.weighted([
    [90, () => style],
    [1, () => ({ ...style, size: dice.between(30, 100), depth: Math.min(style.depth, 2), cycles: 20 })],
    [9, () => controllerStyle(dice, style)],
  ]);
}

/** Many narrow registers under conditions, run for long and seen through few outputs: most of it is idle at any time. */
function controllerStyle(dice: Dice, style: Style): Style {
  const widths = [1, 1, dice.between(2, 4), dice.pick([2, 8, 33, 65])];
  return {
    ...style,
    widths,
    size: dice.between(6, 20),
    depth: dice.pick([1, 2]),
    cycles: 40,
    shown: 0.4,
    literals: 0.05,
    registers: 1.5,
  };
}

function generalStyle(dice: Dice): Style {
  const width = () =>
    dice.weighted([
      [5, () => dice.pick(awkwardWidths)],
      [4, () => dice.between(1, 8)],
      [1, () => dice.between(9, 200)],
    ]);
  const sometimes = (weight: number) => dice.pick([0, weight, 3 * weight]);
  const simulatorOnly = dice.chance(0.04);
  return {
    widths: dice.list(1, 4, width),
    operations: dice.chance(0.3) ? allOperations : dice.list(2, 10, () => dice.pick(allOperations)),
    size: dice.between(2, 9),
    cycles: 8,
    shown: 1,
    depth: dice.pick([1, 2, 2, 3]),
    signed: dice.pick([0, 0.3, 0.5, 0.9]),
    literals: dice.pick([0.03, 0.15, 0.4]),
    idioms: sometimes(0.3),
    aggregates: sometimes(0.2),
    wires: sometimes(0.25),
    registers: simulatorOnly ? 1 : sometimes(0.25),
    memories: sometimes(0.05),
    instances: sometimes(0.05),
    prints: sometimes(0.03),
    otherClocks: simulatorOnly ? 0.6 : dice.pick([0, 0, 0.4]),
    simulatorOnly,
  };
}

export function integerType(signed: boolean, width: number) {
  return signed ? sintType(width) : uintType(width);
}

export function randomInteger(dice: Dice, style: Style): UIntType | SIntType {
  const type = integerType(dice.chance(style.signed), dice.chance(0.1) ? 1 : dice.pick(style.widths));
  if (type.kind === "sint" || type.width === 0 || type.width! > 4 || dice.chance(0.8)) return type;
  const members = dice.list(1, 2 ** type.width!, (i) => ({ name: `state${i}`, value: BigInt(i) }));
  return { ...type, enumeration: { name: `Enum${members.length}of${type.width}`, members } };
}

/** A type with no flipped field. */
export function randomType(dice: Dice, style: Style, depth = 2): Type {
  if (depth === 0 || !dice.chance(style.aggregates)) return randomInteger(dice, style);
  const part = () => randomType(dice, style, depth - 1);
  if (dice.chance(0.35))
    return { kind: "bundle", fields: dice.list(1, 3, (i) => ({ name: "abc"[i]!, flipped: false, type: part() })) };
  const element = part();
  return {
    kind: "vector",
    element,
    length: dice.between(1, "width" in element && depth === 2 ? dice.pick([4, 4, 17]) : 3),
  };
}
