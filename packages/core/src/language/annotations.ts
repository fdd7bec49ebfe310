import { type Annotation, annotationNames, type JsonValue } from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { currentScope } from "../builder/scope.js";
import { meant } from "../diagnostics/arguments.js";
import { argumentText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import type { Signal } from "../signals/signal.js";
import { here } from "../source/site.js";
import { partsOf, pathOf } from "../values/access.js";
import { toValue } from "../values/coerce.js";
import { type Value, valueIn } from "../values/value.js";
import { adoptVariable, checkedName, declarationOf } from "./naming.js";

const dataFix = "put the data in one object or array";

function annotationOf(name: string, data: JsonValue | undefined): Annotation {
  const annotation = { name: checkedName(name, "an annotation's name"), location: here().location };
  if (data === undefined) return annotation;
  try {
    // A copy, so that the circuit stays as it is whatever becomes of the user's object.
    return { ...annotation, data: JSON.parse(JSON.stringify(data)) };
  } catch {
    return fail("bad-argument", "an annotation's data", "something that JSON can hold", data);
  }
}

function attachTo(declared: Declared, annotation: Annotation, target: unknown): void {
  const { statement, module, site } = declared;
  if (module.elaboration !== currentScope().module.elaboration)
    report("stale-signal", argumentText(target), site.location);
  else statement.annotations = [...(statement.annotations ?? []), annotation];
}

function annotateValue(value: Value, annotation: Annotation): void {
  const path = pathOf(value);
  if (value.root && path) attachTo(value.root, path.length > 0 ? { ...annotation, path } : annotation, value.signal);
  else if (!value.root && value.parts) for (const part of partsOf(value)) annotateValue(part, annotation);
  else report("no-declaration", `the annotation ${annotation.name}`, argumentText(value.signal));
}

/** Attaches metadata to a signal, a part of one, a memory or an instance, for a pass or a back end. Returns the target. */
export function annotate<T extends object>(target: T, name: string, data?: JsonValue): T {
  if (arguments.length > 3) meant("annotate", arguments, 3, dataFix);
  currentScope("annotate");
  const annotation = annotationOf(name, data);
  const value = valueIn(target);
  const declared = declarationOf(target);
  if (value) annotateValue(value, annotation);
  else if (declared) attachTo(declared, annotation, target);
  else fail("bad-argument", "the target of annotate", "a signal, a memory or an instance", target);
  if (declared) adoptVariable(declared);
  return target;
}

/** Attaches metadata to the module being built. */
export function annotateModule(name: string, data?: JsonValue): void {
  if (arguments.length > 2) meant("annotateModule", arguments, 2, dataFix);
  currentScope("annotateModule").module.annotations.push(annotationOf(name, data));
}

/** Keeps a signal in the Verilog, and stops constants from folding through it. Returns the signal. */
export function dontTouch<T extends Signal>(signal: T): T {
  currentScope("dontTouch");
  return annotate(toValue(signal).signal, annotationNames.dontTouch);
}
