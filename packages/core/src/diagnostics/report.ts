import { type Diagnostic, HdlError } from "@hdl/ir";
import { shared } from "../builder/shared.js";
import { readSource } from "../source/call-source.js";
import { here, type Site } from "../source/site.js";
import { checkOptions } from "./arguments.js";
import { catalogue } from "./catalogue.js";

/** What is wrong with a design, and what to do about it. */
export interface Problem {
  /** A stable name in kebab case. */
  readonly code: string;
  /** The cause, in one sentence. */
  readonly message: string;
  /** What to do about it. */
  readonly fix?: string;
}

type Code = keyof typeof catalogue;
type Details<C extends Code> = Parameters<(typeof catalogue)[C]>;

function problemOf<C extends Code>(code: C, details: Details<C>): Problem {
  const write = catalogue[code] as (...details: Details<C>) => Omit<Problem, "code">;
  return { code, ...write(...details) };
}

/** Adds a diagnostic to the running elaboration. Without one, an error is thrown and a warning has no reader. */
export function record(diagnostic: Diagnostic): void {
  const { code, message, location, severity } = diagnostic;
  if (shared.elaboration) shared.elaboration.diagnostics.set(JSON.stringify([code, message, location]), diagnostic);
  else if (severity === "error") throw new HdlError([diagnostic], readSource);
}

/** Records an error at the user's line. Elaboration goes on, to find the others. */
export function report<C extends Code>(code: C, ...details: Details<C>): void {
  reportAt(here(), code, ...details);
}

/** Records an error at a place. */
export function reportAt<C extends Code>({ location }: Site, code: C, ...details: Details<C>): void {
  record({ severity: "error", location, ...problemOf(code, details) });
}

/** Throws an error after which elaboration cannot go on. */
export function fail<C extends Code>(code: C, ...details: Details<C>): never {
  throw errorOf(problemOf(code, details));
}

function errorOf(problem: Problem): HdlError {
  return new HdlError([{ severity: "error", location: here().location, ...problem }], readSource);
}

/** Records a warning at a place, unless it is about a library's code, which the user cannot change. */
export function warn<C extends Code>({ location, inLibrary }: Site, code: C, ...details: Details<C>): void {
  if (!inLibrary) record({ severity: "warning", location, ...problemOf(code, details) });
}

function checkProblem(owner: string, problem: Problem): void {
  // A whole Diagnostic is a Problem too.
  const isDiagnostic = "severity" in Object(problem);
  if (!isDiagnostic) checkOptions(owner, problem, ["code", "message", "fix", "notes", "location"]);
}

/** Makes an error for a generator to throw. It points at the user's line that led to the call. */
export function designError(problem: Problem): HdlError {
  checkProblem("designError", problem);
  return errorOf(problem);
}

/** Adds a warning to the running elaboration, at the user's line that led to the call. */
export function designWarning(problem: Problem): void {
  checkProblem("designWarning", problem);
  record({ severity: "warning", location: here().location, ...problem });
}
