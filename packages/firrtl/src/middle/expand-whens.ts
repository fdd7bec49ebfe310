// Assumes expanded connects and accesses.
// Guarantees the middle form: declarations and effects in the order written, then one connect or invalidate for each
// drivable ground part. Reports each part that some condition leaves undriven.
import {
  type DefinedModule,
  type Expression,
  instanceType,
  knownWidth,
  type Location,
  type Module,
  mapModules,
  memoryType,
  type Pass,
  type Reporter,
  reference,
  type Statement,
  type Type,
  type When,
} from "@hdl/ir";
import { inheritFeatures } from "../check/features.js";
import { BodyBuilder } from "../support/body-builder.js";
import { modulesByName } from "../support/hierarchy.js";
import { forEachLeaf, isAggregate, leafCount, leafOffset, rootName } from "../support/leaves.js";
import { type Driver, invalid, Sink } from "./drivers.js";
import { both, Guards } from "./guards.js";
import { reportUndriven, type Undriven } from "./report-undriven.js";

/** Past this many arms in a row that leave a sink alone, one `mux` skips them all, which keeps a long chain linear. */
const longestSpeltGap = 16;

/** An open block: the module's body, or an arm of a `when`. */
interface Block {
  readonly within?: { readonly outer: Block; readonly guards: Guards; readonly arm: number };
  /** The sinks from outer blocks that this one has driven, each with what to restore on leaving. */
  readonly saved: { readonly sink: Sink; readonly driver: Driver; readonly block: object }[];
  enable?: Expression;
}

/** What an arm leaves a sink driven by. */
interface Outcome {
  readonly arm: number;
  readonly driver: Driver;
}

/** Which leaves of a declaration can be driven. */
type Drivable = "all" | "flipped" | "unflipped";

class WhenExpander {
  readonly #modules: ReadonlyMap<string, Module>;
  readonly #body: BodyBuilder;
  /** For each declaration, the sink of each leaf that has one. */
  readonly #sinks = new Map<string, { location: Location | undefined; leaves: (Sink | undefined)[] }>();
  #block: Block = { saved: [] };

  constructor(module: DefinedModule, modules: ReadonlyMap<string, Module>) {
    this.#modules = modules;
    this.#body = new BodyBuilder(module);
    for (const port of module.ports)
      this.#declare(port, port.type, port.direction === "input" ? "flipped" : "unflipped");
    for (const statement of module.body) this.#visit(statement);
  }

  /** Connects each sink to its final driver, and lists those that have none. */
  finish(): { body: Statement[]; undriven: Undriven[] } {
    const body = this.#body;
    const undriven: Undriven[] = [];
    for (const { location, leaves } of this.#sinks.values()) {
      for (const sink of leaves) {
        if (!sink) continue;
        const { target, driver } = sink;
        body.location = sink.location;
        if (driver.kind === "driven") body.connect(target, sink.resolve(driver, body));
        else if (driver.kind === "invalid" || knownWidth(target.type) === 0) {
          body.add({ kind: "invalidate", target, location: sink.location });
        } else undriven.push({ target, decision: driver.decision, location });
      }
    }
    return { body: body.statements, undriven };
  }

  #declare({ name, location }: { name: string; location?: Location }, type: Type, drivable: Drivable) {
    const whole = reference(name, type);
    const sinkOf = (leaf: Expression, flipped: boolean) => {
      const isSink = leaf.type.kind !== "analog" && (drivable === "all" || flipped === (drivable === "flipped"));
      return isSink ? new Sink(leaf, this.#block, location) : undefined;
    };
    const leaves = isAggregate(type) ? [] : [sinkOf(whole, false)];
    if (isAggregate(type)) forEachLeaf(whole, (leaf, flipped) => leaves.push(sinkOf(leaf, flipped)));
    this.#sinks.set(name, { location, leaves });
    return leaves;
  }

  #visit(statement: Statement): void {
    switch (statement.kind) {
      case "connect": {
        const sink = this.#sinks.get(rootName(statement.target))!.leaves[leafOffset(statement.target)]!;
        this.#drive(sink, sink.value(statement.value));
        sink.location = statement.location;
        return;
      }
      case "invalidate": {
        const leaves = this.#sinks.get(rootName(statement.target))?.leaves ?? [];
        const first = leafOffset(statement.target);
        for (const sink of leaves.slice(first, first + leafCount(statement.target.type))) {
          if (sink) this.#drive(sink, invalid);
        }
        return;
      }
      case "when":
        this.#expand(statement);
        return;
      case "wire":
        this.#declare(statement, statement.type, "all");
        break;
      case "register":
        for (const sink of this.#declare(statement, statement.type, "all")) {
          if (sink) sink.driver = sink.value(sink.target);
        }
        break;
      case "instance":
        this.#declare(statement, instanceType(this.#modules.get(statement.module)!), "flipped");
        break;
      case "memory":
        this.#declare(statement, memoryType(statement), "flipped");
        break;
      default:
        if (!("enable" in statement && this.#block.within)) break;
        this.#body.location = statement.location;
        this.#body.add({ ...statement, enable: both(this.#enable(this.#block), statement.enable) });
        return;
    }
    this.#body.add(statement);
  }

  #drive(sink: Sink, driver: Driver): void {
    if (sink.block !== this.#block) {
      this.#block.saved.push({ sink, driver: sink.driver, block: sink.block });
      sink.block = this.#block;
    }
    sink.driver = driver;
  }

  /** The condition under which a block inside a `when` takes effect. */
  #enable(block: Block): Expression {
    if (block.enable) return block.enable;
    const { outer, guards, arm } = block.within!;
    const taken = guards.taken(arm);
    block.enable = this.#body.share(outer.within ? both(this.#enable(outer), taken) : taken, "enable");
    return block.enable;
  }

  #expand(when: When): void {
    const outer = this.#block;
    this.#body.location = when.location;
    const guards = new Guards(when.arms, this.#body);
    const outcomes = when.arms.length === 1 && when.otherwise.length === 0 ? undefined : new Map<Sink, Outcome[]>();
    for (let arm = 0; arm <= when.arms.length; arm++) {
      const statements = when.arms[arm]?.body ?? when.otherwise;
      if (statements.length === 0) continue;
      const block: Block = { within: { outer, guards, arm }, saved: [] };
      this.#block = block;
      for (const statement of statements) this.#visit(statement);
      this.#block = outer;
      for (const { sink, driver, block: previous } of block.saved) {
        const outcome = { arm, driver: sink.driver };
        sink.driver = driver;
        sink.block = previous;
        // A lone arm has no other to wait for.
        if (!outcomes) this.#drive(sink, merge(sink, [outcome], when, guards));
        else if (!outcomes.get(sink)?.push(outcome)) outcomes.set(sink, [outcome]);
      }
    }
    if (outcomes) for (const [sink, own] of outcomes) this.#drive(sink, merge(sink, own, when, guards));
  }
}

/** Joins what the arms of a `when` did to a sink, from the last to the first. The other arms leave it as it was. */
function merge(sink: Sink, outcomes: Outcome[], when: When, guards: Guards): Driver {
  const before = sink.driver;
  let arm = when.arms.length;
  let merged = outcomes.at(-1)!.arm === arm ? outcomes.pop()!.driver : before;
  while (--arm >= 0) {
    const nextDriving = outcomes.at(-1)?.arm ?? -1;
    const location = when.arms[arm]!.location ?? when.location;
    if (nextDriving === arm) merged = sink.choice(guards.conditions[arm]!, outcomes.pop()!.driver, merged, location);
    else if (merged === before) arm = nextDriving + 1;
    else if (arm - nextDriving <= longestSpeltGap)
      merged = sink.choice(guards.conditions[arm]!, before, merged, location);
    else {
      merged = sink.choice(guards.anyUpTo(arm), before, merged, location);
      arm = nextDriving + 1;
    }
  }
  return merged;
}

function expandModule(module: DefinedModule, modules: ReadonlyMap<string, Module>, reporter: Reporter): DefinedModule {
  const { body, undriven } = new WhenExpander(module, modules).finish();
  const expanded = inheritFeatures(module, { ...module, body });
  if (undriven.length > 0) reportUndriven(expanded, undriven, reporter);
  return expanded;
}

export const expandWhens: Pass = {
  name: "expand-whens",
  run(circuit, reporter) {
    const modules = modulesByName(circuit);
    return mapModules(circuit, (module) => expandModule(module, modules, reporter));
  },
};
