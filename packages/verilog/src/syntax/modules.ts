// A Verilog module, as the legalise step gives it to the name and print steps.

import type { DefinedModule, Location, Module } from "@hdl/ir";
import type { Constant, Net, Value } from "./expressions.js";
import type { Conditional, Step } from "./steps.js";

/** What is printed around an item. */
export interface Remarks {
  readonly location?: Location;
  /** Each is checked Verilog, such as `ram_style = "block"`. */
  readonly attributes?: readonly string[];
}

export interface Edge {
  readonly net: Net;
  readonly rising: boolean;
}

export interface PortItem extends Remarks {
  readonly direction: "input" | "output" | "inout";
  readonly storage: "wire" | "reg";
  readonly net: Net;
}

export interface Declare extends Remarks {
  readonly kind: "declare";
  readonly storage: "wire" | "reg" | "integer" | "localparam";
  readonly net: Net;
  /** The number of words, for a memory. */
  readonly depth?: number;
  readonly value?: Value;
}

export interface Always extends Remarks {
  readonly kind: "always";
  /** Edges, any change of one net, or any change of what the body reads. */
  readonly trigger: readonly Edge[] | Net | "*";
  readonly body: readonly Step[];
}

export interface Instantiate extends Remarks {
  readonly kind: "instantiate";
  readonly net: Net;
  readonly module: Module;
  /** One for each of the module's ports. */
  readonly connections: readonly Value[];
}

/** A function that divides operands as wide as its net. */
export interface Divider {
  readonly kind: "divider";
  readonly net: Net;
  readonly operator: "/" | "%";
  readonly signed: boolean;
  readonly locals: Readonly<Record<"dividend" | "divisor" | "quotient" | "remainder" | "magnitude" | "step", Net>>;
}

export type Item =
  | Declare
  | Always
  | Instantiate
  | Divider
  | Conditional<Item>
  | (Remarks & { readonly kind: "assign"; readonly target: Net; readonly value: Value })
  | { readonly kind: "initial"; readonly body: readonly Step[] }
  | { readonly kind: "short"; readonly a: Net; readonly b: Net }
  | { readonly kind: "comment"; readonly text: string }
  | { readonly kind: "blank" };

export interface VerilogModule extends Remarks {
  readonly source: DefinedModule;
  /** Every net, in order of `id`. */
  readonly nets: readonly Net[];
  readonly ports: readonly PortItem[];
  /** Its items, in groups that blank lines set apart. */
  readonly paragraphs: readonly (readonly Item[])[];
  /** The Verilator warnings that the module draws by design. */
  readonly waivers: readonly string[];
}

export function localparam(net: Net, value: Constant): Declare {
  return { kind: "declare", storage: "localparam", net, value };
}
