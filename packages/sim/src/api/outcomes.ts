import { HdlError, type Location } from "@hdl/ir";
import { problem } from "../errors.js";

/** A statement that ended a run. */
export interface Halt {
  /** Which kind of statement. */
  readonly kind: "stop" | "assert" | "assume";
  /** 0 for success. A failed assertion or assumption has 1. */
  readonly code: number;
  /** An assertion's message, with its values filled in; empty for a stop. */
  readonly message: string;
  /** The path of the instance that holds the statement; empty for the top module. */
  readonly instance: string;
  /** The number of cycles that were complete before the edge at which it acted. */
  readonly cycle: number;
  /** The statement's label. */
  readonly label?: string;
  /** Where the statement was written. */
  readonly location?: Location;
}

/** How often one cover statement of one instance has held. */
export interface CoverCount {
  /** The path of the instance that holds the statement; empty for the top module. */
  readonly instance: string;
  /** The plain text of its message. */
  readonly message: string;
  /** The number of enabled edges at which its predicate was 1. */
  readonly count: number;
  /** The statement's label. */
  readonly label?: string;
  /** Where the statement was written. */
  readonly location?: Location;
}

function describe({ kind, code, message, instance, cycle, label, location }: Halt) {
  const place = `${instance ? ` in \`${instance}\`` : ""} at cycle ${cycle}`;
  if (kind === "stop") return problem("stopped-with-failure", location, code, place);
  const subject = `${kind === "assert" ? "assertion" : "assumption"}${label ? ` \`${label}\`` : ""}`;
  return problem("assertion-failed", location, subject, place, message.trimEnd());
}

/** Thrown where an assertion fails or a stop has a code other than 0. The edge is complete, so state can be read. */
export class SimulationFailure extends HdlError {
  /** What happened. */
  readonly halt: Halt;

  /** Makes the error. */
  constructor(halt: Halt) {
    super([describe(halt)]);
    this.name = "SimulationFailure";
    this.halt = halt;
  }
}
