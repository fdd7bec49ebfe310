import { type Annotation, type Diagnostic, type Location, limits } from "@hdl/ir";

/** A signal in source spelling, and a place that concerns it. */
export interface NamedPlace {
  readonly name: string;
  readonly location: Location | undefined;
}

const mostNames = 3;
const mostLoopSteps = 24;

function listNames(names: readonly string[]): string {
  const shown = names.slice(0, mostNames).map((name) => `\`${name}\``);
  const last = names.length > mostNames ? `${names.length - mostNames} more` : shown.pop()!;
  return shown.length === 0 ? last : `${shown.join(", ")} and ${last}`;
}

/** Every error and warning of the passes from the high form to the low form. `docs/errors/lowering.md` explains each. */
export const loweringDiagnostics = {
  expansionTooLarge(location: Location | undefined): Diagnostic {
    return {
      severity: "error",
      code: "expansion-too-large",
      message: `here the circuit's aggregates and dynamic indices pass the limit of ${limits.groundParts} ground parts`,
      location,
      fix: "keep large tables in a memory rather than a Vec",
    };
  },

  undriven(fault: {
    module: string;
    signals: readonly string[];
    conditions: readonly { text: string; holds: boolean; location: Location | undefined }[];
    more: boolean;
    location: Location | undefined;
  }): Diagnostic {
    const { module, signals, conditions, more, location } = fault;
    const notes = conditions.map(({ text, holds, location }) => ({ message: `\`${text}\` is ${holds}`, location }));
    const cases = [...notes.map((note) => note.message), ...(more ? ["so on"] : [])].join(" and ");
    return {
      severity: "error",
      code: "undriven-signal",
      message: `nothing drives ${listNames(signals)} in module \`${module}\`${cases && ` when ${cases}`}`,
      location,
      notes: notes.filter((note) => note.location),
      fix: cases
        ? "assign a default before the `when`, or assign it in every branch"
        : "assign it a value, or `DontCare` (`invalidate` in FIRRTL) if any value will do",
    };
  },

  /** Each step of the loop is computed from the next, and the last from the first. */
  combinationalLoop(module: string, steps: readonly NamedPlace[]): Diagnostic {
    const shown = steps.slice(0, mostLoopSteps);
    const skipped = steps.length > shown.length ? [`(${steps.length - shown.length} more)`] : [];
    const path = [...shown.map((step) => step.name), ...skipped, steps[0]!.name].join(" <- ");
    return {
      severity: "error",
      code: "combinational-loop",
      message: `\`${steps[0]!.name}\` in module \`${module}\` depends on itself with no register between: ${path}`,
      location: steps[0]!.location,
      notes: shown.map(({ name, location }, i) => ({
        message: `\`${name}\` is computed from \`${steps[(i + 1) % steps.length]!.name}\``,
        location,
      })),
      fix: "put a register in the loop, or compute one of these signals from something else",
    };
  },

  variableAsyncReset(register: NamedPlace, cause: NamedPlace): Diagnostic {
    return {
      severity: "error",
      code: "variable-async-reset-value",
      message: `register \`${register.name}\` has an asynchronous reset, but its reset value is not a constant`,
      location: register.location,
      notes: [{ message: `the value depends on \`${cause.name}\``, location: cause.location }],
      fix: "reset it to a constant of this module, or use a synchronous reset",
    };
  },

  clockCrossing(from: NamedPlace, fromClock: string, to: NamedPlace, toClock: string): Diagnostic {
    return {
      severity: "warning",
      code: "clock-domain-crossing",
      message: `\`${to.name}\`, clocked by \`${toClock}\`, takes a value from \`${from.name}\`, clocked by \`${fromClock}\`, with no synchroniser`,
      location: to.location,
      notes: [{ message: `\`${from.name}\` is declared here`, location: from.location }],
      fix: "pass it through a Synchronizer or an AsyncQueue, or annotate the receiver with `hdl.synchronizer` if the crossing is safe",
    };
  },

  crossingsUnchecked(top: NamedPlace, limit: number): Diagnostic {
    return {
      severity: "warning",
      code: "clock-domains-unchecked",
      message: `\`${top.name}\` has over ${limit} signals once its instances are counted, too many to check for clock domain crossings`,
      location: top.location,
      fix: "check its parts, each as a top module",
    };
  },

  annotationWithoutPart(annotation: Annotation, holder: NamedPlace, part: string): Diagnostic {
    return {
      severity: "error",
      code: "annotation-path",
      message: `annotation \`${annotation.name}\` is on \`${part}\`, but \`${holder.name}\` has no such part`,
      location: annotation.location ?? holder.location,
      fix: "correct the annotation's path",
    };
  },

  vanishedTarget(annotation: Annotation, target: NamedPlace, cause: "empty" | "unused"): Diagnostic {
    const because = cause === "empty" ? "it has no bits" : "it is constant or nothing uses it";
    return {
      severity: "warning",
      code: "annotation-target-vanished",
      message: `annotation \`${annotation.name}\` is lost: \`${target.name}\` was removed because ${because}`,
      location: annotation.location ?? target.location,
      fix: cause === "empty" ? "remove the annotation" : "keep the target with `dontTouch`, or remove the annotation",
    };
  },

  noCircuit(pass: string): Diagnostic {
    return {
      severity: "error",
      code: "pass-result",
      message: `pass \`${pass}\` did not return a circuit`,
      fix: "return the changed circuit from `run`, or its argument if nothing changed; `run` cannot be `async`",
    };
  },
};

/** Adds to an error that it was found in what a user's pass returned. */
export function afterUserPass(error: Diagnostic, pass: string): Diagnostic {
  return {
    ...error,
    notes: [...(error.notes ?? []), { message: `found in the circuit that pass \`${pass}\` returned` }],
  };
}
