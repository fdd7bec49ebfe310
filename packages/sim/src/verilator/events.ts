// Acts on a model's output: prints, halts, covers, and the edges and inputs of black boxes that have models.

import { knownWidth } from "@hdl/ir";
import type { EngineOptions } from "../api/engine.js";
import type { CoverCount } from "../api/outcomes.js";
import { formatMessage, plainText } from "../support/format.js";
import type { Model } from "../support/model.js";
import { type Effect, type RecordKind, readPieces } from "./records.js";
import type { Scope } from "./scopes.js";
import type { Variable } from "./variable.js";

/** A black box whose model runs in JavaScript. */
class StandIn {
  /** The inputs that the model last saw; `undefined` where its state may have changed since. */
  seen: string | undefined;
  readonly #inputs: (Variable | undefined)[];
  readonly #outputs: (Variable | undefined)[];

  constructor(
    readonly model: Model,
    scope: Scope,
  ) {
    const { ports } = model.module;
    this.#inputs = ports.map(({ name, direction, type }) =>
      direction === "input" ? scope.seen(name, knownWidth(type)) : undefined,
    );
    this.#outputs = ports.map(({ name, type }) => {
      const held = scope.hooks.modelOutputs.get(name);
      return held === undefined ? undefined : scope.variable(held, knownWidth(type));
    });
  }

  /** Gives whether an output changed. */
  update(): boolean {
    const values = this.#inputs.map((input) => BigInt(input?.read() ?? 0));
    if (this.seen === values.join()) return false;
    this.seen = values.join();
    let changed = false;
    this.model.evaluate(values, (position, bits) => {
      changed ||= BigInt(this.#outputs[position]!.read()) !== bits;
      this.#outputs[position]!.write(bits);
    });
    return changed;
  }
}

const sourceOf = ({ label, location }: Effect) => ({
  ...(label !== undefined && { label }),
  ...(location && { location }),
});

export class Events {
  readonly #scopes: ReadonlyMap<string, Scope>;
  readonly #standIns = new Map<Scope, StandIn>();
  #counts = new Map<Scope, Map<Effect, number>>();

  constructor(
    private readonly top: string,
    scopes: readonly Scope[],
    private readonly records: readonly RecordKind[],
    models: ReadonlyMap<string, Model>,
    private readonly options: EngineOptions,
  ) {
    this.#scopes = new Map(scopes.map((scope) => [scope.verilogPath, scope]));
    for (const scope of scopes) {
      const { module, path } = scope.instance;
      if (models.has(path)) this.#standIns.set(scope, new StandIn(models.get(path)!, scope));
      const covers = module.kind === "module" ? module.body.filter(({ kind }) => kind === "cover") : [];
      if (covers.length > 0) this.#counts.set(scope, new Map(covers.map((cover) => [cover as Effect, 0])));
    }
  }

  get hasModels(): boolean {
    return this.#standIns.size > 0;
  }

  /** Handles the output of one evaluation. Gives whether the circuit has halted. */
  handle(output: Buffer, cycle: number): boolean {
    const printed: number[] = [];
    let halted = false;
    for (const piece of readPieces(output)) {
      if (piece.kind === "text") {
        for (const byte of piece.bytes) printed.push(byte);
      } else if (piece.kind === "record") {
        halted =
          this.#act(this.records[piece.number]!, this.#scopes.get(piece.scope)!, piece.values, cycle, printed) ||
          halted;
      } else {
        const location = { file: piece.file.replace(/^.*\//, ""), line: piece.line, column: 1 };
        this.options.halt({
          kind: "stop",
          code: Number(piece.kind === "stop"),
          message: "",
          instance: "",
          cycle,
          location,
        });
        halted = true;
      }
    }
    if (printed.length > 0) this.options.print(Uint8Array.from(printed));
    return halted;
  }

  /** Asks each model whose inputs or state have changed for its outputs. Gives whether any of those changed. */
  updateModels(): boolean {
    let changed = false;
    for (const standIn of this.#standIns.values()) changed = standIn.update() || changed;
    return changed;
  }

  covers(): CoverCount[] {
    return [...this.#counts].flatMap(([{ instance }, counts]) =>
      Array.from(counts, ([cover, count]) => {
        const message = cover.kind === "stop" ? "" : plainText(cover.message);
        return { instance: instance.path, message, count, ...sourceOf(cover) };
      }),
    );
  }

  /** Copies the cover counts and the models' own state, and gives a function that goes back to them. */
  save(): () => void {
    const copy = (counts: Map<Scope, Map<Effect, number>>) =>
      new Map(Array.from(counts, ([scope, own]) => [scope, new Map(own)]));
    const counts = copy(this.#counts);
    const states = Array.from(this.#standIns.values(), (standIn) => ({
      standIn,
      state: standIn.model.instance.save?.(),
    }));
    return () => {
      this.#counts = copy(counts);
      for (const { standIn, state } of states) {
        standIn.model.instance.restore?.(state);
        standIn.seen = undefined;
      }
    };
  }

  /** Gives whether it halts the circuit. */
  #act(record: RecordKind, scope: Scope, values: readonly bigint[], cycle: number, printed: number[]): boolean {
    if (record.kind === "edge") {
      const standIn = this.#standIns.get(scope)!;
      const ports: bigint[] = [];
      for (const [i, position] of record.inputs.entries()) ports[position] = values[i]!;
      standIn.seen = undefined;
      standIn.model.edge(ports, record.clock);
      return false;
    }
    if (record.kind === "cover") {
      const counts = this.#counts.get(scope)!;
      counts.set(record, counts.get(record)! + 1);
      return false;
    }
    const instance = scope.instance.path;
    const bytes = record.kind === "print" ? printed : [];
    const context = { time: cycle, instancePath: instance ? `${this.top}.${instance}` : this.top };
    if (record.kind !== "stop") formatMessage(record.message, values, context, bytes);
    if (record.kind === "print") return false;
    const message = new TextDecoder().decode(Uint8Array.from(bytes));
    this.options.halt({
      kind: record.kind,
      code: record.kind === "stop" ? record.code : 1,
      message,
      instance,
      cycle,
      ...sourceOf(record),
    });
    return true;
  }
}
