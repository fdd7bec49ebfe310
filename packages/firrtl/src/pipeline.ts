import type { Form, Pass } from "@hdl/ir";

/** A pass in its place in the pipeline. */
export interface Step {
  readonly pass: Pass;
  /** Whether `optimize: false` leaves it out. */
  readonly optional: boolean;
}

const always = (...passes: Pass[]): Step[] => passes.map((pass) => ({ pass, optional: false }));

/** Every pass, in order, under the form that it helps to reach. */
export const pipeline: Readonly<Record<Form, readonly Step[]>> = {
  high: always(
    // From a circuit as read to the high form.
  ),

  middle: always(),

  low: always(),
};
