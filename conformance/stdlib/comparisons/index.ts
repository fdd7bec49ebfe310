import type { Comparison } from "./comparison.js";
import { encoding } from "./encoding.js";
import { flow } from "./flow.js";
import { selection } from "./selection.js";
import { state } from "./state.js";

const all = [...flow, ...selection, ...encoding, ...state];
const components = [...new Set(all.map(({ component }) => component))];

/** Every comparison, with those of one component together. */
export const comparisons: Comparison[] = components.flatMap((name) =>
  all.filter(({ component }) => component === name),
);

export const titleOf = ({ component, parameters }: Comparison) => `${component}: ${parameters}`;

/** The comparison with a title. */
export function comparisonCalled(title: string): Comparison {
  const found = comparisons.find((comparison) => titleOf(comparison) === title);
  if (!found) throw new Error(`No comparison is called ${title}`);
  return found;
}
