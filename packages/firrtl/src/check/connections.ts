// The rules of `connect`, `attach` and `define`, on expressions that already have their types.
import { type Connect, type Expression, isTemporary, type Path } from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import { findField, Holds, holds } from "../support/type-facts.js";
import { type Conflict, differenceText, droppedBits, findConflict, TypeComparison } from "./compare-types.js";
import { describe, typeText } from "./describe.js";
import { isStaticPath } from "./expressions.js";
import { widthOf } from "./result-types.js";
import type { Binding, Scope } from "./scope.js";

type Obstacle = readonly [reason: string, fix: string];

const computed: Obstacle = ["it is the result of an operation", "drive a wire, a register or an output"];
const swap = "swap the two sides, or change the port's direction";

/** Checks the connections of one module. */
export class ConnectionChecker {
  readonly #scope: Scope;
  readonly #findings: Findings;

  constructor(scope: Scope, findings: Findings) {
    this.#scope = scope;
    this.#findings = findings;
  }

  connect(target: Expression, value: Expression, mode: Connect["mode"]): void {
    if (target.type.kind === "unknown") return;
    if (target.type.kind !== "bundle" && target.type.kind !== "vector" && target.type.kind !== "analog") {
      if (this.#drivable(target, false)) this.fits(target, value, mode);
      return;
    }
    const { conflict, forward, backward } = new TypeComparison(target.type, value.type, mode);
    if (conflict) this.#report(conflict, target, value);
    else if ((!forward || this.#drivable(target, false)) && backward) this.#drivable(value, true);
  }

  /** Checks types alone, whichever way the signals flow. */
  fits(target: Expression, value: Expression, mode: Connect["mode"]): void {
    const conflict = findConflict(target.type, value.type, mode);
    if (conflict) this.#report(conflict, target, value);
  }

  attach(signals: readonly Expression[]): void {
    const sized = signals.find((signal) => widthOf(signal.type) !== null);
    for (const signal of signals) {
      if (signal.type.kind === "unknown") continue;
      if (isStaticPath(signal)) this.fits(sized ?? signal, signal, "truncating");
      else this.#notDrivable(signal, [], "a signal chooses it", "attach a fixed element");
    }
  }

  define(target: Expression, value: Expression): void {
    if (target.type.kind !== "probe" || value.type.kind !== "probe") return;
    const probed = value.kind === "probe" || value.kind === "writableProbe" ? value.base : value;
    const dynamic = [target, probed].find((side) => !isStaticPath(side));
    if (dynamic) this.#findings.error("probe-misused", describe(dynamic), "is not a fixed signal");
    else if (target.type.writable && !value.type.writable) {
      this.#findings.error("probe-misused", describe(target), "is writable, but is defined by a read-only probe");
    } else if (this.#drivable(target, false)) {
      const conflict = findConflict(target.type.target, value.type.target, "strict");
      if (conflict) this.#report(conflict, target, probed);
    }
  }

  #report(conflict: Conflict, target: Expression, value: Expression): void {
    const { kind, path, flipped, sink, source } = conflict;
    // Only a generator's connects are strict, and its user has never seen the names of its temporaries.
    const name = (side: Expression, instead: string) =>
      kind === "wide" && side.kind === "reference" && isTemporary(side.name) ? instead : describe(side, path);
    const driven = name(flipped ? value : target, "the target");
    const driver = name(flipped ? target : value, "this value");
    if (kind === "wide")
      this.#findings.error(
        "connect-truncates",
        driven,
        widthOf(sink)!,
        driver,
        widthOf(sink)! + droppedBits(sink, source),
      );
    else if (kind === "outside") this.#findings.error("interval-out-of-range", typeText(source), typeText(sink));
    else this.#findings.error("connect-mismatched", driven, driver, differenceText(conflict));
  }

  #notDrivable(signal: Expression, path: Path, reason: string, fix: string): false {
    this.#findings.error("not-drivable", describe(signal, path), reason, fix);
    return false;
  }

  /** Checks that this module may drive the parts of a signal that flow with it, or else the flipped ones. */
  #drivable(signal: Expression, flippedParts: boolean): boolean {
    let flipped = flippedParts;
    let root = signal;
    for (; root.kind === "field" || root.kind === "index" || root.kind === "dynamicIndex"; root = root.base) {
      const whole = root.base.type;
      if (whole.kind === "probe")
        return this.#notDrivable(signal, [], "it is part of a probe", "define the whole probe");
      if (root.kind === "field" && whole.kind === "bundle" && findField(whole, root.name)!.flipped) flipped = !flipped;
    }
    const obstacle = this.#obstacle(
      root.kind === "reference" ? this.#scope.find(root.name) : undefined,
      flipped,
      signal,
    );
    return !obstacle || this.#notDrivable(signal, firstPart(signal, flippedParts), ...obstacle);
  }

  #obstacle(binding: Binding | undefined, flipped: boolean, signal: Expression): Obstacle | undefined {
    if (!binding) return computed;
    const { declaration, kind, block } = binding;
    if (block.layerDepth < this.#scope.block.layerDepth && signal.type.kind !== "probe") {
      return [
        "it is declared outside this layer block",
        "drive it outside the block, or pass the value out through a probe",
      ];
    }
    switch (kind) {
      case "input":
      case "output":
        return (kind === "input") === flipped ? undefined : ["it is an input of this module", swap];
      case "node":
        return computed;
      case "instance":
        return flipped ? undefined : [`it is an output of \`${declaration.name}\``, swap];
      case "memory":
        return flipped ? undefined : ["it is the data that a memory reads", "write through a write port"];
      default:
        return undefined;
    }
  }
}

/** The way to the first part of a signal that flows with it, or else against it. */
function firstPart(signal: Expression, flipped: boolean): Path {
  const path: (string | number)[] = [];
  for (let type = signal.type; type.kind === "bundle" || type.kind === "vector"; ) {
    if (type.kind === "vector") {
      path.push(-1);
      type = type.element;
      continue;
    }
    const field = type.fields.find((part) =>
      holds(part.type, part.flipped === flipped ? Holds.forward : Holds.backward),
    );
    if (!field) break;
    path.push(field.name);
    flipped = flipped !== field.flipped;
    type = field.type;
  }
  return path;
}
