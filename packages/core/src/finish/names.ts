// Names every declaration of a module. No name depends on the order of the others, except among those that ask for the
// same one: a temporary is named after what it computes, and a variable in a helper after the call.

import type * as ir from "@hdl/ir";
import type { Declared, ModuleBuilder, Mutable } from "../builder/model.js";
import { reportAt } from "../diagnostics/report.js";
import { Namespace } from "./namespace.js";

/** The name that the user's source gives a declaration, if any. */
function wantedName(declared: Declared, lastSteps: Map<string, Declared>): string | undefined {
  const { given, site, key, prefix, module, kind, fallback } = declared;
  if (given) return given;
  const { prefix: around = [], own = [], step } = site.variable ?? {};
  if (step && kind === "node" && lastSteps.get([...around, ...own].join()) !== declared) return undefined;
  // An instance in a helper takes the helper's variable; a temporary needs none.
  const steps =
    own.length > 0
      ? [...around, ...own]
      : key !== undefined
        ? [key || "result"]
        : around.length > 0 && fallback[0] !== "_"
          ? [...around, fallback]
          : [];
  if (steps.length === 0) return prefix.length > 0 && fallback[0] !== "_" ? [...prefix, fallback].join("_") : undefined;
  // Of several computed positions, the count of the calls tells only the last.
  const counted = steps.lastIndexOf(null);
  const parts = steps.flatMap(
    (part, i) => part ?? (i === counted ? module.count(JSON.stringify([prefix, steps])) : []),
  );
  return [...prefix, ...parts].join("_");
}

const unspoken = new Set(["asUInt", "asSInt", "asClock", "asAsyncReset", "tail", "pad"]);

/** What an expression computes, in words joined by `_`. */
function wordsOf(expression: ir.Expression): string {
  switch (expression.kind) {
    case "reference":
      return expression.name.replace(/^_/, "");
    case "literal":
      return String(expression.value).replace("-", "m");
    case "field":
      return `${wordsOf(expression.base)}_${expression.name}`;
    case "index":
      return `${wordsOf(expression.base)}_${expression.index}`;
    case "dynamicIndex":
      return `${wordsOf(expression.base)}_at_${wordsOf(expression.index)}`;
    case "mux":
      return ["mux", ...[expression.condition, expression.whenTrue, expression.whenFalse].map(wordsOf)].join("_");
    case "primitive": {
      const { operation, operands, parameters } = expression;
      const [first, ...rest] = operands.map(wordsOf);
      return unspoken.has(operation) && operands[0]!.kind === "primitive"
        ? first!
        : [first, operation, ...rest, ...parameters].join("_");
    }
    default:
      return "";
  }
}

const longestTemporary = 32;
const keptOfLonger = 18;

function shortened(words: string): string {
  if (words.length <= longestTemporary) return words;
  let hash = 0x811c9dc5;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ words.charCodeAt(i), 0x01000193);
  return `${words.slice(0, keptOfLonger).replace(/_+$/, "")}_${(hash >>> 0).toString(36)}`;
}

function fallbackName({ fallback, madeFrom, site }: Declared): string {
  if (!madeFrom) return fallback;
  const first = madeFrom.kind === "primitive" ? madeFrom.operands[0] : undefined;
  if (site.variable?.getter && first?.kind === "field") return `_${wordsOf(first.base)}_${site.variable.getter}`;
  const words = shortened(wordsOf(madeFrom));
  if (fallback === "_") return `_${words}`;
  return fallback[0] === "_" ? `_${words}${fallback}` : `${/^\d/.test(words) ? "_" : ""}${words}_${fallback}`;
}

function setName(declared: Declared, name: string): void {
  declared.reference.name = name;
  declared.statement.name = name;
  if (declared.outside) declared.outside.name = name;
}

/** Who gets a name that several want: a port, then a name given outright, then a variable of the module's own body. */
function rank({ kind, given, site }: Declared): number {
  return (kind === "port" ? 0 : 3) + (given ? 0 : site.inLibrary ? 2 : 1);
}

/** Names a module's declarations, and returns the names that are taken. */
export function nameDeclarations({ declarations }: ModuleBuilder): Namespace {
  const names = new Namespace();
  const lastSteps = new Map<string, Declared>();
  for (const declared of declarations) {
    const { variable } = declared.site;
    if (variable?.step) lastSteps.set([...variable.prefix, ...variable.own].join(), declared);
  }
  const wanted = declarations.flatMap((declared) => {
    const name = wantedName(declared, lastSteps) ?? (declared.kind === "port" ? declared.fallback : undefined);
    return name === undefined ? [] : { declared, name };
  });
  wanted.sort((a, b) => rank(a.declared) - rank(b.declared));
  const owners = new Map<string, Declared>();
  for (const { declared, name } of wanted) {
    if (names.claim(name)) {
      setName(declared, name);
      owners.set(name, declared);
    } else if (declared.kind === "port" && declared.given)
      reportAt(declared.site, "duplicate-port", name, owners.get(name)!.site.location);
  }
  for (const { declared, name } of wanted) if (!declared.reference.name) setName(declared, names.fresh(name));
  for (const declared of declarations) {
    if (!declared.reference.name) setName(declared, names.fresh(fallbackName(declared)));
    if (declared.memory) (declared.statement as Mutable<ir.MemoryPort>).memory = declared.memory.reference.name;
  }
  return names;
}
