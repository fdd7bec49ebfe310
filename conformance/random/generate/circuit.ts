import {
  type Circuit,
  type DefinedModule,
  type Expression,
  fieldOf,
  instanceType,
  type Port,
  primitive,
  type Reference,
  reference,
  type Statement,
  type Type,
  uintType,
} from "@hdl/ir";
import { groundPartsOf } from "../shapes.js";
import { topName } from "../test-case.js";
import { connect } from "./blocks.js";
import type { Dice } from "./dice.js";
import type { PassThrough } from "./feedback.js";
import { type Children, controlInputs, ModuleBuilder } from "./module.js";
import { randomInteger, type Style } from "./style.js";

const portOf = ({ name, type }: Reference, direction: Port["direction"]): Port => ({ name, type, direction });
const controlPorts = controlInputs.map((input) => portOf(input, "input"));

export function randomCircuit(dice: Dice, style: Style): Circuit {
  const hierarchy = new Hierarchy(dice, style);
  const top = hierarchy.top();
  return { kind: "circuit", top: top.name, modules: [...hierarchy.children, top] };
}

/**
 * A child's data ports are bundles of `in` and `out`. Each `out` depends only on the `in` of its own and earlier ports,
 * so a parent may feed it back into later ones.
 */
class Hierarchy implements Children {
  readonly children: DefinedModule[] = [];

  constructor(
    private readonly dice: Dice,
    private readonly style: Style,
  ) {}

  top(): DefinedModule {
    const { dice, style } = this;
    const builder = this.builder(0);
    const { make } = builder;
    const inputs = dice.list(2, 4 + (style.size >> 3), (i) =>
      reference(`in${i}`, i === 0 ? uintType(6) : randomInteger(dice, style)),
    );
    for (const input of inputs) make.offer(input);
    const body = [...builder.start(), ...dice.list(style.size, style.size, () => builder.declaration()).flat()];
    const unread = [...make.unread].filter(
      (signal) => !(inputs as Expression[]).includes(signal) && dice.chance(style.shown),
    );
    const shown = [...unread.flatMap(groundPartsOf), ...dice.list(1, 2, () => make.integer())];
    const outputs = shown.map((value, i) => reference(`out${i}`, value.type));
    return {
      kind: "module",
      name: topName,
      ports: [
        ...controlPorts,
        ...inputs.map((input) => portOf(input, "input")),
        ...outputs.map((output) => portOf(output, "output")),
      ],
      body: [...body, ...outputs.map((output, i) => connect(output, shown[i]!)), ...builder.finish()],
    };
  }

  private builder(level: number): ModuleBuilder {
    return new ModuleBuilder(this.dice, this.style, level, this);
  }

  private child(level: number): DefinedModule {
    const { dice } = this;
    const builder = this.builder(level);
    const body = builder.start();
    const ports = dice.list(1, 3, (i): Port => {
      const fields = [true, false].map((flipped) => ({ name: flipped ? "in" : "out", flipped, type: builder.type() }));
      const type: Type = { kind: "bundle", fields };
      const port = reference(`io${i}`, type);
      builder.make.offer(fieldOf(port, "in"));
      body.push(...dice.list(0, 2, () => builder.declaration()).flat());
      body.push(...builder.nowOrLater(builder.blocks.drive(fieldOf(port, "out"))));
      if (dice.chance(0.2)) builder.make.offer(fieldOf(port, "out"));
      return { name: port.name, type, direction: "output" };
    });
    return this.add({
      kind: "module",
      name: "",
      ports: [...controlPorts, ...ports],
      body: [...body, ...builder.finish()],
    });
  }

  /** A module that equals another but for its name, or also for the order of the arms of its last `when`. */
  private lookalike(original: DefinedModule): DefinedModule {
    const last = original.body.at(-1)!;
    const isConditional = last.kind === "when" && last.arms.length > 1;
    const changed = isConditional && this.dice.chance(0.7) ? { ...last, arms: last.arms.toReversed() } : last;
    return this.add({ ...original, body: [...original.body.slice(0, -1), changed] });
  }

  private add(module: DefinedModule): DefinedModule {
    this.children.push({ ...module, name: `Child${this.children.length}` });
    return this.children.at(-1)!;
  }

  readonly passThrough: PassThrough = (parent, value) => {
    const [input, output] = [reference("a", value.type), reference("y", value.type)];
    const ports = [portOf(input, "input"), portOf(output, "output")];
    const module = this.add({ kind: "module", name: "", ports, body: [connect(output, primitive("not", [input]))] });
    const instance = reference(parent.name("chain"), instanceType(module));
    const declaration: Statement = { kind: "instance", name: instance.name, module: module.name };
    return [[declaration, connect(fieldOf(instance, "a"), value)], fieldOf(instance, "y")];
  };

  instance(parent: ModuleBuilder): Statement[] {
    const { dice } = this;
    const reusable = this.children.filter(({ ports }) => ports.length > controlPorts.length);
    const known = reusable.length > 0 && dice.chance(0.5) ? dice.pick(reusable) : undefined;
    const module = known ? (dice.chance(0.4) ? this.lookalike(known) : known) : this.child(parent.level + 1);
    const instance = reference(parent.name("inst"), instanceType(module));
    const statements: Statement[] = [{ kind: "instance", name: instance.name, module: module.name }];
    const swapsClocks = dice.chance(this.style.otherClocks);
    for (const [i, { name, type }] of controlInputs.entries()) {
      statements.push(
        connect(fieldOf(instance, name), controlInputs[swapsClocks && type.kind === "clock" ? 1 - i : i]!),
      );
    }
    for (const { name, type } of module.ports.slice(controlPorts.length)) {
      let port: Expression = fieldOf(instance, name);
      if (dice.chance(0.3)) {
        const wire = reference(parent.name("link"), type);
        statements.push({ kind: "wire", name: wire.name, type }, connect(wire, port));
        port = wire;
      }
      statements.push(...parent.nowOrLater(parent.blocks.drive(fieldOf(port, "in"))));
      parent.make.offer(fieldOf(port, "out"));
    }
    return statements;
  }
}
