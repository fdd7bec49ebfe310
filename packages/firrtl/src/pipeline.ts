import type { Form, Pass } from "@hdl/ir";

import { checkTypes } from "./check/check-types.js";
import { expandPartialConnects } from "./high/expand-partial-connects.js";
import { exposeTruncation } from "./high/expose-truncation.js";
import { inlineLayers } from "./high/inline-layers.js";
import { lowerFractions } from "./high/lower-fractions.js";
import { lowerInferredMemories } from "./high/lower-inferred-memories.js";
import { lowerProbes } from "./high/lower-probes.js";
import { inferTypes } from "./infer/infer-types.js";
import { applyPresets } from "./low/apply-presets.js";
import { checkClockCrossings } from "./low/check-clock-crossings.js";
import { checkLoops } from "./low/check-loops.js";
import { lowerAggregates } from "./low/lower-aggregates.js";
import { lowerMemories } from "./low/lower-memories.js";
import { matchWidths } from "./low/match-widths.js";
import { removeZeroWidths } from "./low/remove-zero-widths.js";
import { resolveResets } from "./low/resolve-resets.js";
import { splitFalseLoops } from "./low/split-false-loops.js";
import { splitPortArithmetic } from "./low/split-port-arithmetic.js";
import { checkExpansion } from "./middle/check-expansion.js";
import { expandAccesses } from "./middle/expand-accesses.js";
import { expandConnects } from "./middle/expand-connects.js";
import { expandWhens } from "./middle/expand-whens.js";
import { inferReadWrite } from "./optimize/infer-read-write.js";
import { mergeBeforePresets, mergeDuplicateModules } from "./optimize/merge-duplicate-modules.js";
import { propagateConstants } from "./optimize/propagate-constants.js";
import { removeDeadCode } from "./optimize/remove-dead-code.js";
import { simplifyLogic } from "./optimize/simplify-logic.js";
/** A pass in its place in the pipeline. */
export interface Step {
  readonly pass: Pass;
  /** Whether `optimize: false` leaves it out. */
  readonly optional: boolean;
}

const always = (...passes: Pass[]): Step[] => passes.map((pass) => ({ pass, optional: false }));
const optimizing = (...passes: Pass[]): Step[] => passes.map((pass) => ({ pass, optional: true }));

/** Every pass, in order, under the form that it helps to reach. */
export const pipeline: Readonly<Record<Form, readonly Step[]>> = {
  high: always(
    checkTypes,
    lowerProbes,
    expandPartialConnects,
    lowerInferredMemories,
    inlineLayers,
    inferTypes,
    lowerFractions,
    exposeTruncation,
  ),

  middle: [...optimizing(mergeBeforePresets), ...always(checkExpansion, expandConnects, expandAccesses, expandWhens)],

  low: [
    ...always(
      lowerAggregates,
      lowerMemories,
      removeZeroWidths,
      matchWidths,
      checkLoops,
      splitPortArithmetic,
      splitFalseLoops,
      resolveResets,
      applyPresets,
      checkClockCrossings,
    ),
    ...optimizing(
      inferReadWrite,
      simplifyLogic,
      removeDeadCode,
      propagateConstants,
      removeDeadCode,
      mergeDuplicateModules,
    ),
  ],
};
