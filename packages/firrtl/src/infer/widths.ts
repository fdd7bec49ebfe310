import { limits, type Type, unknownType } from "@hdl/ir";
import { checkResultWidth } from "../check/operands.js";
import { isFraction, muxType, operationType, widthOf } from "../check/result-types.js";
import type { Findings } from "../errors/checking.js";
import { Holds, holds } from "../support/type-facts.js";
import { leastType, pointOf, samePoint, sameSize } from "./least-types.js";
import type { Term } from "./terms.js";

const signalsShown = 4;
// The work allowed for one cycle: enough for a small one to climb to the widest type, and a multiple of a large one's size.
const baseWork = 4 * limits.width;
const workPerInput = 64;
// Exact bounds cost far more to work out than a width does.
const intervalWork = 256;

const inputTypes = (term: Term) => term.inputs.map((input) => input.type);
const isFaulty = (term: Term) => term.type === unknownType;

function evaluate(term: Term): Type {
  const { operation } = term;
  const types = inputTypes(term);
  if (!operation) return leastType(term.given, types);
  return operation === "mux"
    ? muxType(types[0]!, types[1]!)
    : operationType(operation.operation, types, operation.parameters);
}

/** What a type leaves open, in a word. */
function openPart(type: Type): string {
  return isFraction(type) && type.point === null ? "binary point" : type.kind === "interval" ? "range" : "width";
}

function reportUninferred(term: Term, findings: Findings): void {
  findings.location = term.location;
  findings.error("width-uninferred", openPart(term.given), term.text);
}

/** Solves a term whose inputs are solved. Returns whether it is sound. */
function solveTerm(term: Term, findings: Findings): boolean {
  if (term.inputs.some(isFaulty)) return false;
  term.type = evaluate(term);
  if (term.site && term.inputs.length === 0 && !(term.site.absent && !holds(term.type, Holds.uninferred))) {
    reportUninferred(term, findings);
    return false;
  }
  if (typeof term.operation !== "object") return true;
  findings.location = term.location;
  return checkResultWidth(term.operation.operation, inputTypes(term), term.type, findings);
}

/** Whether a term may stop growing although its inputs go on. */
function canLevelOff({ operation, given }: Term): boolean {
  return given.kind === "interval" || (typeof operation === "object" && operation.operation === "rem");
}

/**
 * Re-evaluates the terms of a cycle whose inputs changed, round by round, and returns whether they came to rest.
 * Growth that outlasts one round for each term has fed itself and never ends, unless a term levels it off.
 */
function climb(cycle: readonly Term[], isLevel: (a: Type, b: Type) => boolean): boolean {
  const users = new Map<Term, Term[]>(cycle.map((term) => [term, []]));
  let work = baseWork;
  for (const term of cycle) {
    for (const input of term.inputs) users.get(input)?.push(term);
    work += workPerInput * term.inputs.length;
  }
  const waiting = new Set(cycle);
  for (let patience = cycle.length; waiting.size > 0; patience--) {
    if (patience < 0) return false;
    for (const term of [...waiting]) {
      waiting.delete(term);
      const before = term.type;
      term.type = evaluate(term);
      const width = widthOf(term.type) ?? 0;
      work -= term.given.kind === "interval" ? intervalWork + width : term.inputs.length;
      if (work < 0 || width > limits.width) return false;
      if (isLevel(before, term.type)) continue;
      if (canLevelOff(term)) patience = cycle.length + 1;
      for (const user of users.get(term)!) waiting.add(user);
    }
  }
  return true;
}

/** Solves terms that all depend on each other, and whose other inputs are solved. Returns whether they are sound. */
function solveCycle(cycle: readonly Term[], findings: Findings): boolean {
  if (cycle.some((term) => term.inputs.some(isFaulty))) return false;
  const [first, ...others] = cycle.filter((term) => term.site).reverse() as [Term, ...Term[]];
  if (!cycle.some((term) => term.operation || term.inputs.some((input) => input.solved))) {
    reportUninferred(first, findings);
    return false;
  }
  for (const term of cycle) term.type = leastType(term.given, []);
  let rests = true;
  if (cycle.some((term) => isFraction(term.given))) {
    // A width may fall as a point rises, so points are settled first.
    rests = climb(cycle, samePoint);
    for (const term of cycle) term.type = leastType(term.given, [], pointOf(term.type));
  }
  if (rests && climb(cycle, sameSize)) {
    const open = cycle.find((term) => term.site && holds(term.type, Holds.uninferred));
    if (open) reportUninferred(open, findings);
    return !open;
  }
  findings.location = first.location;
  const through = others.slice(0, signalsShown).map((term) => term.text);
  findings.error(
    "width-diverges",
    openPart(first.given),
    first.text,
    others.length > signalsShown ? [...through, "…"] : through,
  );
  return false;
}

function solveComponent(component: readonly Term[], findings: Findings): void {
  const first = component[0]!;
  const isCycle = component.length > 1 || first.inputs.includes(first);
  const sound = isCycle ? solveCycle(component, findings) : solveTerm(first, findings);
  for (const term of component) {
    term.solved = true;
    if (!sound) term.type = unknownType;
  }
}

/** Gives each term its least type, inputs first. This is Tarjan's search for components, with a stack of its own. */
export function solveWidths(terms: readonly Term[], findings: Findings): void {
  const path: Term[] = [];
  const nextInput: number[] = [];
  // Terms whose inputs have all been searched, and which wait for the rest of their cycle; inputs come first.
  const finished: Term[] = [];
  let count = 0;
  const enter = (term: Term) => {
    term.order = term.reach = count++;
    path.push(term);
    nextInput.push(0);
  };
  for (const root of terms) {
    if (!root.solved) enter(root);
    while (path.length > 0) {
      const term = path.at(-1)!;
      const input = term.inputs[nextInput[nextInput.length - 1]!++];
      if (input) {
        if (input.solved) continue;
        if (input.order < 0) enter(input);
        else term.reach = Math.min(term.reach, input.order);
        continue;
      }
      path.pop();
      nextInput.pop();
      finished.push(term);
      if (term.reach < term.order) path.at(-1)!.reach = Math.min(path.at(-1)!.reach, term.reach);
      else solveComponent(finished.splice(finished.findLastIndex((other) => other.order < term.order) + 1), findings);
    }
  }
}
