import { type ExternalModule, knownWidth, wrapToType } from "@hdl/ir";
import type { BlackBoxInstance, BlackBoxModel } from "../api/black-boxes.js";
import { fail, shown } from "../errors.js";

/** A promise is an object too, but one that would leave every output 0. */
const isRecord = (value: unknown) => typeof value === "object" && value !== null && !(value instanceof Promise);

/** One instance of a black box, with its model. Values are unsigned bits, by the ports' positions. */
export class Model {
  readonly instance: BlackBoxInstance;
  private readonly outputPositions = new Map<string, number>();

  constructor(
    readonly module: ExternalModule,
    private readonly path: string,
    models: Readonly<Record<string, BlackBoxModel>>,
  ) {
    const { verilogName, location, sources, ports } = module;
    if (!Object.hasOwn(models, verilogName)) fail("missing-model", location, verilogName, path, sources.length > 0);
    const parameters = Object.fromEntries(
      module.parameters.map(({ kind, name, value }) => [name, kind === "real" ? Number(value) : value]),
    );
    const widths = Object.fromEntries(ports.map(({ name, type }) => [name, knownWidth(type)]));
    if (typeof models[verilogName] !== "function") this.fail(`is ${shown(models[verilogName])}, not a function`);
    this.instance = models[verilogName]({ path, parameters, widths });
    if (!isRecord(this.instance)) this.fail(`gave ${shown(this.instance)}, not an object`);
    for (const method of ["outputs", "onEdge", "save", "restore"] as const) {
      const given = this.instance[method];
      if (given && typeof given !== "function") this.fail(`has ${shown(given)} for \`${method}\`, not a function`);
    }
    ports.forEach(({ name, direction, type }, position) => {
      if (direction === "output" && type.kind !== "analog") this.outputPositions.set(name, position);
    });
  }

  /** Asks the model for its outputs, and calls `drive` with each that it gives. */
  evaluate(ports: readonly bigint[], drive: (position: number, bits: bigint) => void): void {
    if (!this.instance.outputs) return;
    const outputs = this.instance.outputs(this.inputs(ports));
    if (!isRecord(outputs)) this.fail(`gave ${shown(outputs)} for its outputs, not an object of them by name`);
    for (const [name, value] of Object.entries(outputs)) {
      const position = this.outputPositions.get(name);
      if (position === undefined) this.fail(`gave \`${name}\`, which is not one of its outputs`);
      if (typeof value !== "bigint" && typeof value !== "boolean" && !Number.isSafeInteger(value)) {
        this.fail(`gave ${String(value)} for \`${name}\`, which is not an integer`);
      }
      drive(position, BigInt.asUintN(knownWidth(this.module.ports[position]!.type), BigInt(value)));
    }
  }

  /** Tells the model of a rising edge of the port at a position. */
  edge(ports: readonly bigint[], clock: number): void {
    this.instance.onEdge?.(this.inputs(ports), this.module.ports[clock]!.name);
  }

  private inputs(values: readonly bigint[]): Record<string, bigint> {
    const inputs: [string, bigint][] = [];
    this.module.ports.forEach(({ name, direction, type }, position) => {
      if (direction === "input") inputs.push([name, wrapToType(values[position]!, type)]);
    });
    return Object.fromEntries(inputs);
  }

  private fail(fault: string): never {
    fail("bad-model", this.module.location, this.path, fault);
  }
}
