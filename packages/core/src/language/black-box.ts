import type * as ir from "@hdl/ir";
import { currentScope, synchronous } from "../builder/scope.js";
import { checkOptions, isPlain, meant } from "../diagnostics/arguments.js";
import { fail } from "../diagnostics/report.js";
import { callingFrame, type Site } from "../source/site.js";
import { toType, withFlip } from "../types/construct.js";
import { type Fields, type HardwareType, partTypes, type SignalOf, type Type } from "../types/type.js";
import type { Value } from "../values/value.js";
import { assemble } from "../values/view.js";
import { readDesignFile, readResource } from "./files.js";
import { portValue } from "./hardware.js";
import { definition } from "./modules.js";
import { checkedName } from "./naming.js";

/** A Verilog parameter. A whole number is an integer unless wrapped as `real`; `raw` text is written as it is. */
export type BlackBoxParameter = number | bigint | string | { readonly real: number } | { readonly raw: string };

/**
 * Verilog that defines a black box: its text, a file by URL or by path from the working directory, or a file by what
 * the defining source would import it as, such as `some-package/rtl/pll.v`.
 */
export type BlackBoxSource =
  { readonly name: string; readonly text: string } | { readonly path: string | URL } | { readonly resource: string };

/** What a black box looks like from outside. */
export interface BlackBoxDescription<Ports> {
  /** Each field is a port of that name, with no `io_` before it. */
  readonly ports: Ports;
  /** Whether a port in a nested Bundle has the Bundle's name before its own, as it does unless this is false. */
  readonly prefix?: boolean;
  /** The parameters that the instance gets. */
  readonly parameters?: Readonly<Record<string, BlackBoxParameter>>;
  /** The Verilog that defines it. */
  readonly sources?: readonly BlackBoxSource[];
}

function parameterOf([name, value]: [string, BlackBoxParameter]): ir.Parameter {
  if (typeof value === "string") return { kind: "string", name, value };
  if (typeof value === "bigint" || Number.isSafeInteger(value))
    return { kind: "integer", name, value: BigInt(value as number) };
  if (Number.isInteger(value)) fail("bad-literal", value);
  if (isPlain(value)) checkOptions(`the parameter ${name}`, value, ["real"], ["raw"]);
  const { raw, real = value } = Object(value) as { raw?: unknown; real?: unknown };
  if (typeof raw === "string") return { kind: "raw", name, value: raw };
  if (!Number.isFinite(real))
    fail("bad-argument", `the parameter ${name}`, "a number, a bigint, a string, { real } or { raw }", value);
  return { kind: "real", name, value: String(real).replace(/^(-?\d+)(?=e|$)/, "$1.0") };
}

function sourceOf(source: BlackBoxSource, from: ir.Location | undefined): ir.TextFile {
  if (isPlain(source)) checkOptions("a black box's source", source, ["name", "text"], ["path"], ["resource"]);
  const { name, text, path, resource } = Object(source) as {
    name?: string;
    text?: string;
    path?: string;
    resource?: string;
  };
  if (typeof text === "string") {
    if (/[/\\]|^\.\.?$/.test(checkedName(name, "a source's name")))
      fail("bad-argument", "a source's name", "a file name with no folder", name);
    return { name: name!, text };
  }
  if (!path && !resource)
    fail("bad-argument", "a black box's source", "{ name, text }, { path } or { resource }", source);
  const read = path ? readDesignFile(path) : readResource(resource!, from);
  return { name: read.file.split("/").at(-1)!, text: read.text };
}

/** A Bundle whose fields are ports of their own. */
function portsOf(type: HardwareType, flipped: boolean, prefix: boolean, site: Site): Value {
  const parts = Array.from(partTypes(type), ([name, field]): [string | number, Value] => {
    const isInput = flipped !== field.flipped;
    const isSplit = !prefix && field.shape.kind === "Bundle";
    return [
      name,
      isSplit ? portsOf(field, isInput, prefix, site) : portValue(withFlip(field, isInput), site, String(name)),
    ];
  });
  return assemble(type, parts);
}

/** Defines a module whose body is Verilog from elsewhere. It has no clock or reset but those among its ports. */
export function defineBlackBox<A extends unknown[], Ports extends Fields | Type, Keys extends PropertyKey = never>(
  name: string,
  // TypeScript looks for no excess keys in what a callback returns.
  describe: (...args: A) => BlackBoxDescription<Ports> & {
    readonly [K in Keys]?: K extends keyof BlackBoxDescription<Ports> ? unknown : "no such option";
  },
): (...args: A) => { io: SignalOf<Ports> } {
  if (arguments.length > 2) meant("defineBlackBox", arguments, 2, "return the options beside the ports");
  const from = callingFrame()?.source.location;
  if (typeof describe !== "function")
    fail("bad-argument", "a black box's description", "a function that returns { ports }", describe);
  return definition(name, (...args: A) => {
    const { module } = currentScope();
    const description: BlackBoxDescription<Ports> = describe(...args);
    synchronous(description);
    checkOptions("a black box", description, ["ports", "prefix", "parameters", "sources"]);
    const { ports, prefix = true, parameters = {}, sources = [] } = description;
    const type = toType(ports);
    if (type.shape.kind !== "Bundle") fail("bad-argument", "a black box's ports", "a Bundle", ports);
    if (typeof prefix !== "boolean") fail("bad-argument", "a black box's prefix", "true or false", prefix);
    if (!Array.isArray(sources)) fail("bad-argument", "a black box's sources", "an array", sources);
    if (typeof parameters !== "object" || !parameters || Symbol.iterator in parameters)
      fail("bad-argument", "a black box's parameters", "a plain object", parameters);
    if (module.declarations.length > 0 || module.body.statements.length > 0) fail("black-box-body", name);
    module.external = {
      parameters: Object.entries(parameters).map(parameterOf),
      sources: sources.map((source) => sourceOf(source, from)),
    };
    return { io: portsOf(type, type.flipped, prefix, { location: module.definedAt, inLibrary: false }).signal };
  });
}
