// The order on types in which inference climbs: the least type, the least that holds several, and when two are level.
import { type IntervalType, sintType, type Type, uintType, type Width } from "@hdl/ir";
import { atPoint, closedBound, greatest, least, rangeOf } from "../check/intervals.js";
import { isFraction, widthOf } from "../check/result-types.js";

/** The binary point of a type; an integer has none. */
export const pointOf = (type: Type): Width => (isFraction(type) ? type.point : null);

function largest(types: readonly Type[], measure: (type: Type) => Width): number {
  let most: Width = null;
  for (const type of types) {
    const size = measure(type);
    if (size !== null && (most === null || size > most)) most = size;
  }
  return most ?? 0;
}

function leastInterval(given: IntervalType, drivers: readonly Type[], point: number): IntervalType {
  const ranges = drivers
    .flatMap((driver) => rangeOf(driver as IntervalType) ?? [])
    .map((range) => atPoint(range, point));
  if (ranges.length === 0) return { ...given, point };
  const low = ranges.reduce((bound, range) => least(bound, range.low), ranges[0]!.low);
  const high = ranges.reduce((bound, range) => greatest(bound, range.high), ranges[0]!.high);
  return {
    ...given,
    lower: given.lower ?? closedBound(low, point),
    upper: given.upper ?? closedBound(high, point),
    point,
  };
}

/** Fills in what a type leaves open, with the least that holds all its drivers. With none, an interval has no bounds. */
export function leastType(given: Type, drivers: readonly Type[], point = pointOf(given)): Type {
  switch (given.kind) {
    case "uint": {
      const width = largest(drivers, widthOf);
      return given.enumeration ? { ...given, width } : uintType(width);
    }
    case "sint":
      return sintType(largest(drivers, widthOf));
    case "fixed":
      return { ...given, width: given.width ?? largest(drivers, widthOf), point: point ?? largest(drivers, pointOf) };
    case "interval":
      return leastInterval(given, drivers, point ?? largest(drivers, pointOf));
    default:
      return { kind: "analog", width: largest(drivers, widthOf) };
  }
}

/** Whether two types of one kind have the same point. */
export function samePoint(a: Type, b: Type): boolean {
  return pointOf(a) === pointOf(b);
}

/** Whether two types of one kind have the same point, width and range. */
export function sameSize(a: Type, b: Type): boolean {
  if (a.kind !== "interval" || b.kind !== "interval") return samePoint(a, b) && widthOf(a) === widthOf(b);
  return samePoint(a, b) && a.lower?.value === b.lower?.value && a.upper?.value === b.upper?.value;
}
