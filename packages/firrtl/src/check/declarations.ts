// What a declaration must satisfy by itself: a type within the limits, and one that its kind of signal can have.
import {
  type ExternalModule,
  type InferredMemory,
  type IntervalType,
  limits,
  type Memory,
  type Module,
  type Port,
  type Register,
  type Type,
  unknownType,
} from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import { packedWidth } from "../support/leaves.js";
import { factsOf, Holds, holds } from "../support/type-facts.js";
import { typeText } from "./describe.js";
import { decimal, rangeOf } from "./intervals.js";
import { isFraction, widthOf } from "./result-types.js";

const soundAggregates = new WeakSet<Type>();

const isCount = (count: number) => Number.isInteger(count) && count >= 0;

function firstRepeat(names: readonly string[]): string | undefined {
  const seen = new Set<string>();
  return names.find((name) => seen.size === seen.add(name).size);
}

/** Reports a type that is no aggregate and is wider than the limit. */
export function checkWidthLimit(type: Type, subject: () => string, findings: Findings): boolean {
  const point = isFraction(type) ? Math.abs(type.point ?? 0) : 0;
  const width = point > limits.width ? point : (widthOf(type) ?? 0);
  if (width > limits.width) findings.error("design-too-large", `${subject()} is ${width} bits wide`, "width", "bits");
  return width <= limits.width;
}

function isEmpty(type: IntervalType): boolean {
  const range = rangeOf(type);
  return range !== undefined && range.low > range.high;
}

function checkParts(type: Type, signal: string, findings: Findings): boolean {
  if (soundAggregates.has(type)) return true;
  const invalid = (fault: string, fix: string) => {
    findings.error("declaration-invalid", signal, fault, fix);
    return false;
  };
  switch (type.kind) {
    case "unknown":
      // Inference leaves this type where it has reported a fault.
      return findings.count === 0 && invalid("has no type", "give it one");
    case "bundle": {
      const repeated = firstRepeat(type.fields.map((field) => field.name));
      if (repeated !== undefined) findings.error("name-duplicate", `field \`${repeated}\` of ${signal}`, undefined);
      if (repeated !== undefined) return false;
      for (const field of type.fields) if (!checkParts(field.type, signal, findings)) return false;
      break;
    }
    case "vector":
      if (!isCount(type.length)) return invalid(`has a length of ${type.length}`, "use a whole number, 0 or more");
      if (!checkParts(type.element, signal, findings)) return false;
      break;
    case "probe":
      if (holds(type.target, Holds.flip | Holds.probe | Holds.analog)) {
        return invalid("is a probe of a flipped field, an Analog or another probe", "probe a passive type");
      }
      return checkParts(type.target, signal, findings);
    case "interval":
      if ([type.lower, type.upper].some((bound) => bound && !decimal.test(bound.value))) {
        return invalid("has a bound that is no plain decimal number", "write it like `-2.5`");
      }
      if (!checkWidthLimit(type, () => signal, findings)) return false;
      return !isEmpty(type) || invalid(`has the type ${typeText(type)}, which holds no value`, "widen the range");
    default:
      if (!checkWidthLimit(type, () => signal, findings)) return false;
      return isCount(type.width ?? 0) || invalid(`has a width of ${type.width}`, "use a whole number, 0 or more");
  }
  soundAggregates.add(type);
  return true;
}

function isPlainlySound(type: Type): boolean {
  return type.kind === "uint" && type.width !== null && isCount(type.width) && type.width <= limits.width;
}

/** A declared type, or `unknown` once a fault in it is reported. */
export function checkDeclaredType({ name, type }: { name: string; type: Type }, findings: Findings): Type {
  if (isPlainlySound(type)) return type;
  const signal = `\`${name}\``;
  const { height, parts } = factsOf(type);
  if (height > limits.nesting) {
    findings.error("design-too-large", `the type of ${signal} is nested too deeply`, "nesting", "levels");
  } else if (parts > limits.vectorLength) {
    findings.error("design-too-large", `${signal} has ${parts} elements`, "vectorLength", "elements");
  } else if (checkParts(type, signal, findings)) {
    return type;
  }
  return unknownType;
}

function probeFlowsIn(type: Type, inward: boolean): boolean {
  if (!holds(type, Holds.probe)) return false;
  if (type.kind === "vector") return probeFlowsIn(type.element, inward);
  return type.kind === "bundle"
    ? type.fields.some((field) => probeFlowsIn(field.type, inward !== field.flipped))
    : inward;
}

/** Reports a parameter that an external module gives twice, which no Verilog tool would take. */
export function checkParameters(module: ExternalModule, findings: Findings): void {
  const repeated = firstRepeat(module.parameters.map(({ name }) => name));
  findings.location = module.location;
  if (repeated !== undefined)
    findings.error("name-duplicate", `parameter \`${repeated}\` of \`${module.name}\``, undefined);
}

/** A module's ports, each with the type `unknown` where a fault in it is reported. */
export function checkPorts(module: Module, findings: Findings): Port[] {
  const seen = new Map<string, Port>();
  for (const port of module.ports) {
    findings.location = port.location ?? module.location;
    const signal = `\`${port.name}\``;
    const earlier = seen.get(port.name);
    if (earlier) findings.error("name-duplicate", signal, earlier.location);
    const type = earlier ? unknownType : checkDeclaredType(port, findings);
    if (probeFlowsIn(type, port.direction === "input"))
      findings.error("probe-misused", signal, "is a probe that is an input");
    else if (module.kind === "externalModule" && holds(type, Holds.probe)) {
      findings.error("probe-misused", signal, "is a probe into a black box, which is not supported");
    }
    seen.set(port.name, type === port.type ? port : { ...port, type });
  }
  return [...seen.values()];
}

function checkMemory(memory: Memory | InferredMemory, findings: Findings): boolean {
  const signal = `memory \`${memory.name}\``;
  const faults = findings.count;
  const invalid = (fault: string, fix: string) => findings.error("declaration-invalid", signal, fault, fix);
  if (memory.depth > limits.memoryDepth) {
    findings.error("design-too-large", `${signal} has ${memory.depth} words`, "memoryDepth", "words");
  } else if (!isCount(memory.depth - 1)) invalid(`has a depth of ${memory.depth}`, "give it at least one word");
  else if (memory.contents?.some(({ address, words }) => address + words.length > memory.depth)) {
    invalid(`has contents past its ${memory.depth} words`, "shorten the contents, or deepen the memory");
  }
  if (memory.kind === "memory") {
    const { readLatency, writeLatency, readers, writers, readWriters } = memory;
    if (!isCount(readLatency) || !isCount(writeLatency - 1) || Math.max(readLatency, writeLatency) > limits.nesting) {
      invalid(
        `has a read latency of ${readLatency} and a write latency of ${writeLatency}`,
        `use a read latency from 0 and a write latency from 1, up to ${limits.nesting}`,
      );
    }
    const repeated = firstRepeat([...readers, ...writers, ...readWriters]);
    if (repeated !== undefined)
      findings.error("name-duplicate", `port \`${repeated}\` of \`${memory.name}\``, undefined);
  }
  return findings.count === faults;
}

/** The type that a register or a memory stores, or `unknown` once a fault in it is reported. */
export function checkState(state: Register | Memory | InferredMemory, findings: Findings): Type {
  const type = checkDeclaredType(state, findings);
  const invalid = (fault: string, fix: string) =>
    findings.error("declaration-invalid", `\`${state.name}\``, fault, fix);
  if (holds(type, Holds.flip | Holds.analog | Holds.probe)) {
    invalid("cannot store a flipped field, an Analog or a probe", "store only data that flows one way");
    return unknownType;
  }
  const isRegister = state.kind === "register";
  const first = isRegister ? (state.powerOn === undefined ? undefined : [{ words: [state.powerOn] }]) : state.contents;
  const width = first ? packedWidth(type) : Number.NaN;
  if (!Number.isNaN(width) && first?.some(({ words }) => words.some((word) => word >> BigInt(width) !== 0n))) {
    invalid(`starts with a value that does not fit in its ${width} bits`, "widen it, or change the value");
  }
  return isRegister || checkMemory(state, findings) ? type : unknownType;
}
