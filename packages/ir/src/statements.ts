import type { Annotation } from "./annotations.js";
import type { Location } from "./diagnostics.js";
import type { Expression } from "./expressions.js";
import type { Path, Type } from "./types.js";

/** Anything that came from a place in a user's source. */
export interface Located {
  /** Where it was written. */
  readonly location?: Location;
}

/** What every named thing in a module has. */
export interface DeclarationBase extends Located {
  /** Unique in the module. A name that starts with `_` is a temporary, which tools may inline or rename. */
  readonly name: string;
  /** Metadata, which travels with the declaration through every pass. */
  readonly annotations?: readonly Annotation[];
  /** Where lowering split or renamed a declaration: its first name, then the path to this part. */
  readonly origin?: Path;
}

/** A signal that takes the value last connected to it. */
export interface Wire extends DeclarationBase {
  /** The tag. */
  readonly kind: "wire";
  /** What it carries. */
  readonly type: Type;
}

/** A name for an expression. */
export interface Node extends DeclarationBase {
  /** The tag. */
  readonly kind: "node";
  /** The expression. */
  readonly value: Expression;
}

/** State that takes its connected value at each rising clock edge, and holds where nothing is connected. */
export interface Register extends DeclarationBase {
  /** The tag. */
  readonly kind: "register";
  /** What it holds. */
  readonly type: Type;
  /** Its clock. */
  readonly clock: Expression;
  /** Its reset, which is asynchronous where the signal's type is. */
  readonly reset?: { readonly signal: Expression; readonly value: Expression };
  /** Its bits before the first clock edge, packed and unsigned. Synthesis keeps them. */
  readonly powerOn?: bigint;
}

/** A copy of a module. Its ports are its fields, with the inputs flipped. */
export interface Instance extends DeclarationBase {
  /** The tag. */
  readonly kind: "instance";
  /** The module's name. */
  readonly module: string;
}

/** Consecutive words of a memory's first contents. */
export interface MemorySegment {
  /** The address of the first word. */
  readonly address: number;
  /** Each word's bits, packed and unsigned. */
  readonly words: readonly bigint[];
}

/** What both kinds of memory have. */
export interface MemoryBase extends DeclarationBase {
  /** The type of one word. */
  readonly type: Type;
  /** The number of words. */
  readonly depth: number;
  /** What a clocked read gives for a word written at the same edge. `undefined` is treated as `new`. */
  readonly readUnderWrite: "old" | "new" | "undefined";
  /** Its contents before the first clock edge. Synthesis keeps them. */
  readonly contents?: readonly MemorySegment[];
}

/** A memory whose ports are its fields, as FIRRTL's `mem`. */
export interface Memory extends MemoryBase {
  /** The tag. */
  readonly kind: "memory";
  /** The clock edges from an address to its data. */
  readonly readLatency: number;
  /** The clock edges from a write to its effect; at least 1. */
  readonly writeLatency: number;
  /** Ports with `addr`, `en`, `clk` and `data`. */
  readonly readers: readonly string[];
  /** Ports with `addr`, `en`, `clk`, `data` and `mask`. */
  readonly writers: readonly string[];
  /** Ports with `addr`, `en`, `clk`, `rdata`, `wmode`, `wdata` and `wmask`. */
  readonly readWriters: readonly string[];
}

/** A memory whose ports are declared where they are used, as Chisel's `cmem` and `smem`. */
export interface InferredMemory extends MemoryBase {
  /** The tag. */
  readonly kind: "inferredMemory";
  /** Whether a read takes one clock edge rather than none. */
  readonly syncRead: boolean;
}

/** One word of an inferred memory, enabled by the conditions around it, and visible beyond them. */
export interface MemoryPort extends DeclarationBase {
  /** The tag. */
  readonly kind: "memoryPort";
  /** The memory's name. */
  readonly memory: string;
  /** With `infer`, the port's uses decide. */
  readonly direction: "read" | "write" | "readWrite" | "infer";
  /** The word's address. */
  readonly address: Expression;
  /** The port's clock. */
  readonly clock: Expression;
}

/** Drives a signal; flipped fields flow the other way. The last connection wins, and a narrower value is extended. */
export interface Connect extends Located {
  /** The tag. */
  readonly kind: "connect";
  /** What is driven. */
  readonly target: Expression;
  /** What drives it. */
  readonly value: Expression;
  /** A wider value is an error (`strict`) or loses its top bits. `partial` also skips parts that one side lacks. */
  readonly mode: "strict" | "truncating" | "partial";
}

/** Says that any value will do for each drivable part of a signal. */
export interface Invalidate extends Located {
  /** The tag. */
  readonly kind: "invalidate";
  /** The signal. */
  readonly target: Expression;
}

/** Joins analog signals into one net. */
export interface Attach extends Located {
  /** The tag. */
  readonly kind: "attach";
  /** The signals. */
  readonly targets: readonly Expression[];
}

/** Points a probe at a signal. */
export interface Define extends Located {
  /** The tag. */
  readonly kind: "define";
  /** The probe that is set. */
  readonly target: Expression;
  /** The probe it becomes. */
  readonly value: Expression;
}

/** One condition of a `when`, with what it guards. */
export interface WhenArm extends Located {
  /** One unsigned bit, made of signals declared before the whole `when`. */
  readonly condition: Expression;
  /** The statements. */
  readonly body: readonly Statement[];
}

/** A chain of conditions, of which the first that holds takes effect. It is flat so that length costs no stack. */
export interface When extends Located {
  /** The tag. */
  readonly kind: "when";
  /** At least one arm. */
  readonly arms: readonly WhenArm[];
  /** What takes effect where no condition holds. */
  readonly otherwise: readonly Statement[];
}

/** Statements that belong to a layer. */
export interface LayerBlock extends Located {
  /** The tag. */
  readonly kind: "layerBlock";
  /** The layer's name, within the layer of the enclosing block. */
  readonly layer: string;
  /** The statements. */
  readonly body: readonly Statement[];
}

/** A piece of a message: plain text, a signal's value, the simulation time, or the instance's path. */
export type MessagePart =
  | { readonly kind: "text"; readonly text: string }
  | {
      readonly kind: "value";
      readonly value: Expression;
      readonly format: "decimal" | "hex" | "binary" | "character";
      /** The least number of characters. With `null`, as many as the type's longest value takes, as in Verilog. */
      readonly width: number | null;
    }
  | { readonly kind: "time" | "instancePath" };

/** What every statement that acts at a clock edge has. Those of one module and clock act in the order written. */
export interface EffectBase extends Located {
  /** It acts at this clock's rising edge, on the values from before the edge. */
  readonly clock: Expression;
  /** It acts only where this bit is 1. */
  readonly enable: Expression;
  /** A name for reports. */
  readonly label?: string;
}

/** Prints a message in simulation. */
export interface Print extends EffectBase {
  /** The tag. */
  readonly kind: "print";
  /** The message. */
  readonly message: readonly MessagePart[];
}

/** Ends a simulation. */
export interface Stop extends EffectBase {
  /** The tag. */
  readonly kind: "stop";
  /** 0 for success. */
  readonly code: number;
}

/** Fails a simulation where a predicate is 0 (`assert`, `assume`), or counts the edges at which it is 1 (`cover`). */
export interface Verification extends EffectBase {
  /** The tag. */
  readonly kind: "assert" | "assume" | "cover";
  /** One unsigned bit. */
  readonly predicate: Expression;
  /** What to report. */
  readonly message: readonly MessagePart[];
}

/** A statement that declares a name. */
export type Declaration = Wire | Node | Register | Instance | Memory | InferredMemory | MemoryPort;

/** One step of a module's body. */
export type Statement =
  Declaration | Connect | Invalidate | Attach | Define | When | LayerBlock | Print | Stop | Verification;

/** Whether a statement declares a name. */
export function isDeclaration(statement: Statement): statement is Declaration {
  return (statement as Partial<DeclarationBase>).name !== undefined;
}

/** Whether a name was made up by a tool: it starts with `_`, or has the form `T_1` or `GEN_1` of early Chisel. */
export function isTemporary(name: string): boolean {
  const first = name[0];
  return first === "_" || ((first === "T" || first === "G") && /^(T|GEN)_\d+(_|$)/.test(name));
}
