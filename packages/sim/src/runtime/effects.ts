// Acts on what the compiled code reports: prints, stops, failed assertions, and the clocks and inputs of black boxes.

import type { EngineOptions } from "../api/engine.js";
import type { CoverCount } from "../api/outcomes.js";
import type { FlatCircuit } from "../netlist/flatten.js";
import { type Effect, Net } from "../netlist/netlist.js";
import { formatMessage, plainText } from "../support/format.js";
import { Model } from "../support/model.js";
import { Control } from "../wasm/layout.js";
import type { Program } from "./program.js";

interface BlackBox {
  readonly model: Model;
  /** The inputs that the model last saw; `undefined` where its state may have changed since. */
  seen: readonly bigint[] | undefined;
}

function source({ label, location }: Effect) {
  return { ...(label !== undefined && { label }), ...(location && { location }) };
}

export class Effects {
  /** The nodes of the cover statements. */
  readonly covers: number[] = [];
  readonly blackBoxes = new Map<number, BlackBox>();
  /** Set with the compiled code's own flag, which a new compilation or a restored snapshot would replace. */
  hasHalted = false;

  constructor(
    private readonly flat: FlatCircuit,
    private readonly top: string,
    private readonly options: EngineOptions,
  ) {
    const { netlist } = flat;
    for (let node = 0; node < netlist.size; node++) {
      if (netlist.op(node) === Net.Effect && this.effectAt(node).kind === "cover") this.covers.push(node);
      if (netlist.op(node) !== Net.BlackBox) continue;
      const module = netlist.attachments.blackBoxes[netlist.parameter(node)]!;
      const model = new Model(module, flat.scopeOf(node).path || top, options.blackBoxes);
      this.blackBoxes.set(node, { model, seen: undefined });
    }
  }

  /** Handles the events of one edge. */
  report(program: Program, cycle: number): void {
    const printed: number[] = [];
    for (const { event, values } of program.takeEvents()) {
      const blackBox = this.blackBoxes.get(event.node);
      if (blackBox) {
        blackBox.seen = undefined;
        blackBox.model.edge(values, event.port);
        continue;
      }
      const effect = this.effectAt(event.node);
      const instance = this.flat.scopeOf(event.node).path;
      const context = { time: cycle, instancePath: instance ? `${this.top}.${instance}` : this.top };
      const bytes = effect.kind === "print" ? printed : [];
      if (effect.kind !== "stop") formatMessage(effect.message, values, context, bytes);
      if (effect.kind === "print" || effect.kind === "cover") continue;
      const message = new TextDecoder().decode(Uint8Array.from(bytes));
      const code = effect.kind === "stop" ? effect.code : 1;
      program.view.setInt32(Control.Halt, 1, true);
      this.hasHalted = true;
      this.options.halt({ kind: effect.kind, code, message, instance, cycle, ...source(effect) });
    }
    if (printed.length > 0) this.options.print(Uint8Array.from(printed));
  }

  /** Asks each model whose inputs or state have changed for its outputs. Gives whether any of those changed. */
  updateModels(program: Program): boolean {
    let changed = false;
    for (const [node, blackBox] of this.blackBoxes) {
      const { model, seen } = blackBox;
      const ports = this.flat.netlist.operands(node);
      const values = ports.map((port) => program.value(port)!.bits());
      const isInput = (position: number) => model.module.ports[position]!.direction === "input";
      if (seen?.every((value, position) => value === values[position] || !isInput(position))) continue;
      // A force may stand between the model and its port, but the model's own nodes come just before its box.
      model.evaluate(values, (position, bits) => {
        changed = program.value(node - ports.length + position)!.write(bits) || changed;
      });
      blackBox.seen = values;
    }
    return changed;
  }

  /** Copies the models' own state, and gives a function that goes back to it. */
  saveModels(): () => void {
    const saved = Array.from(this.blackBoxes.values(), (box) => ({ box, state: box.model.instance.save?.() }));
    return () => {
      for (const { box, state } of saved) {
        box.model.instance.restore?.(state);
        box.seen = undefined;
      }
    };
  }

  coverCounts(program: Program): CoverCount[] {
    return this.covers.map((node) => {
      const cover = this.effectAt(node);
      const message = cover.kind === "stop" ? "" : plainText(cover.message);
      return {
        instance: this.flat.scopeOf(node).path,
        message,
        count: Number(program.count(node).bits()),
        ...source(cover),
      };
    });
  }

  private effectAt(node: number): Effect {
    const { netlist } = this.flat;
    return netlist.attachments.effects[netlist.parameter(node)]!;
  }
}
