// What becomes of a value once a variable has it: whether another may replace it, and whether it is returned.

import type { Path } from "@hdl/ir";
import {
  expressionEnd,
  holds,
  mayFollow,
  nearest,
  type Outline,
  outermost,
  outlineOf,
  type Region,
} from "./outline.js";
import { returnedAt, type Slot, slotsAt, type Target, targetOf } from "./patterns.js";
import { isMember, type Token } from "./tokens.js";

/** How far the source leaves it open that a variable ends up with a value, least first. */
export const Doubt = {
  none: 0,
  /** It does unless a later value is made from this one, as in `x = RegNext(x)`. */
  step: 1,
  /** It does if this value is the last that is made for it. */
  unlessLast: 2,
  /** It may be given a value that was not made for it, as in `x = other`. */
  unknown: 3,
} as const;

export interface Fate {
  readonly doubt: number;
  /** Its place in what the function is sure to return. */
  readonly returnedAt?: Path;
}

/** Where a variable can be used. */
interface Scope {
  readonly start: number;
  readonly end: number;
}

/** Calls that always make hardware, which then asks for the variable's name itself. */
const makers = /^(Reg|RegInit|RegNext|RegEnable|Wire|WireDefault|Mux)$/;

/** Methods whose result is no new signal. */
const passers = /^(named|at|map)$/;

/** Assignments are compared in pairs, so past this many to one variable, as in generated source, all are in doubt. */
const mostAssignments = 100;

function add<T>(lists: Map<string, T[]>, name: string, item: T): void {
  if (!lists.get(name)?.push(item)) lists.set(name, [item]);
}

/** The variables of a source file. */
export class Variables {
  private readonly outline: Outline;
  private readonly scopes = new Map<string, Scope[]>();
  private readonly assignments = new Map<string, Target[]>();

  constructor(private readonly tokens: readonly Token[]) {
    this.outline = outlineOf(tokens);
    for (let i = 0; i < tokens.length; i++) {
      const { text } = tokens[i]!;
      const region = this.outline.regions[i]!;
      if (region.start === i && region.kind === "function") this.declareParameters(region);
      if ((text === "const" || text === "let" || text === "var") && !isMember(tokens, i)) this.declareVariables(i);
      const target = text === "=" ? targetOf(tokens, i) : undefined;
      if (!target || target.key !== undefined || /^(const|type)$/.test(tokens[target.start - 1]?.text ?? "")) continue;
      for (const { variable } of target.slots) add(this.assignments, variable, target);
    }
  }

  /** For each variable of a target. */
  fatesOf(target: Target): Fate[] {
    return target.slots.map(({ variable }) => this.fateOf(target, variable));
  }

  /** Declares the pattern at an index, and each that follows a comma up to another. */
  private declare(first: number, last: number, scope: Scope): void {
    const { tokens } = this;
    for (let i = first; i <= last; i = Math.max(i, tokens[i]!.partner) + 1) {
      if (i > first && tokens[i - 1]!.text !== ",") continue;
      for (const { variable } of slotsAt(tokens, i)) add(this.scopes, variable, scope);
    }
  }

  private declareParameters(scope: Scope): void {
    const { partner } = this.tokens[scope.start]!;
    if (partner === scope.start) this.declare(partner, partner, scope);
    else this.declare(scope.start + 1, partner - 1, scope);
  }

  private declareVariables(keyword: number): void {
    const { tokens } = this;
    const { text, parent } = tokens[keyword]!;
    const region = this.outline.regions[keyword]!;
    const block = tokens[parent]?.text === "{" ? { start: parent, end: tokens[parent]!.partner } : region;
    this.declare(keyword + 1, expressionEnd(tokens, keyword + 1, false), text === "var" ? nearest(region) : block);
  }

  /** The scope of the variable that a name stands for at an index. */
  private scopeOf(variable: string, index: number): Scope | undefined {
    let found: Scope | undefined;
    for (const scope of this.scopes.get(variable) ?? []) {
      if (holds(scope, index) && (!found || scope.start > found.start)) found = scope;
    }
    return found;
  }

  private fateOf(target: Target, variable: string): Fate {
    const { tokens, outline } = this;
    const scope = isMember(tokens, target.start) ? undefined : this.scopeOf(variable, target.start);
    if (!scope) return { doubt: target.key === undefined ? this.propertyDoubt(target, variable) : Doubt.none };
    const returnedAt = this.placeInResult(target, variable, scope);
    if (target.key !== undefined) return { doubt: Doubt.none, returnedAt };
    const inScope = this.assignments.get(variable)?.filter(({ start }) => holds(scope, start)) ?? [];
    if (inScope.length > mostAssignments) return { doubt: Doubt.unknown, returnedAt };
    const assignments = inScope.filter(
      ({ start }) => !isMember(tokens, start) && this.scopeOf(variable, start) === scope,
    );
    const doubt = this.doubtAmong(assignments, target, scope, variable);
    // Each round of a loop has a variable of its own, and only one round returns.
    const loop = returnedAt && outermost(outline, target.sign, this.functionOf(target).start, "loop");
    return { doubt: loop && holds(loop, scope.start) ? Math.max(doubt, Doubt.unlessLast) : doubt, returnedAt };
  }

  private functionOf({ sign }: Target): Region {
    return nearest(this.outline.regions[sign]!);
  }

  /** The doubt that one assignment is the last to run, of all those to a variable or to a property of an owner. */
  private doubtAmong(all: readonly Target[], target: Target, scope: Scope, name: string, owner?: string): number {
    // A function that assigns a variable from outside it may be called many times.
    const loop = outermost(this.outline, target.sign, scope.start, "loop", "function");
    const home = this.functionOf(target);
    let doubt: number = Doubt.none;
    for (const other of all) {
      const isLater = mayFollow(this.outline, target.sign, other.sign);
      const elsewhere = this.functionOf(other);
      if (elsewhere !== home && (isLater || !holds(elsewhere, target.sign))) return Doubt.unknown;
      if (!isLater && !(loop && holds(loop, other.sign))) continue;
      const isStep = this.reads(other, name, owner);
      // Nothing shows that an assignment has run, unless it makes hardware for the variable.
      if (other.sign !== target.sign && !(isStep && !isLater) && !this.makesHardware(other, name)) return Doubt.unknown;
      doubt = Math.max(doubt, isStep ? Doubt.step : Doubt.unlessLast);
    }
    return doubt;
  }

  /** One name may be a property of many objects. Between functions, only `a.x = f(a.x)` shows that it is replaced. */
  private propertyDoubt(target: Target, name: string): number {
    const ownerOf = ({ start }: Target) => (isMember(this.tokens, start) ? this.tokens[start - 2]?.text : "this");
    const owner = ownerOf(target) ?? "";
    const all = (this.assignments.get(name) ?? []).filter((other) => ownerOf(other) === owner);
    if (all.length > mostAssignments) return Doubt.unknown;
    const least = all.some((other) => this.reads(other, name, owner)) ? Doubt.step : Doubt.none;
    const home = this.functionOf(target);
    const scope = owner === "this" ? home : this.scopeOf(owner, target.start);
    if (!scope || !isMember(this.tokens, target.start) || isMember(this.tokens, target.start - 2)) return least;
    const near = all.filter((other) => holds(scope, other.sign) && this.functionOf(other) === home);
    return Math.max(least, this.doubtAmong(near, target, scope.start > home.start ? scope : home, name, owner));
  }

  /** Whether the right side of an assignment reads a variable, or a property of an owner. */
  private reads({ sign }: Target, name: string, owner?: string): boolean {
    const { tokens } = this;
    for (let i = expressionEnd(tokens, sign + 1); i > sign; i--) {
      if (tokens[i]!.text.replace("#", "") !== name) continue;
      if (owner === (isMember(tokens, i) ? tokens[i - 2]!.text : undefined)) return true;
    }
    return false;
  }

  /** Whether the right side of an assignment is one chain of calls that starts at a maker or at the variable. */
  private makesHardware({ sign }: Target, variable: string): boolean {
    const { tokens } = this;
    const end = expressionEnd(tokens, sign + 1);
    const first = tokens[sign + 1]?.text ?? "";
    if (tokens[end]!.text !== ")" || !(first === variable || makers.test(first))) return false;
    if (passers.test(tokens[tokens[end]!.partner - 1]?.text ?? "")) return false;
    for (let i = sign + 2; i < end; i = tokens[i]!.partner + 1) {
      if (!isMember(tokens, i) && tokens[i]!.text !== "." && tokens[i]!.text !== "(") return false;
    }
    return true;
  }

  /** Where a variable is in its function's result, if that is the same whichever `return` is taken. */
  private placeInResult({ sign, key }: Target, variable: string, scope: Scope): Path | undefined {
    const { tokens, outline } = this;
    const owner = nearest(outline.regions[sign]!);
    const loop = outermost(outline, sign, owner.start, "loop");
    const block = tokens[tokens[sign]!.parent];
    let places: Slot[] | undefined;
    for (const { index, leaves } of owner.jumps) {
      if (leaves !== owner || !(mayFollow(outline, sign, index) || (loop && holds(loop, index)))) continue;
      // What an inner block adds to an array may be anywhere in it.
      if (this.scopeOf(variable, index) !== scope || (key !== undefined && index > (block?.partner ?? 0))) return;
      const slots = returnedAt(tokens, index).filter((slot) => slot.variable === variable);
      places = places?.filter(({ path }) => slots.some((slot) => slot.path.join() === path.join())) ?? slots;
      if (places.length === 0) return;
    }
    return places?.[0]?.path;
  }
}
