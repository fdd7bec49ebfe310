import {
  Bool,
  Bundle,
  defineModule,
  Input,
  IO,
  Output,
  SInt,
  type Signal,
  type SignalOf,
  type TypeLike,
  typeOf,
  UInt,
  Vec,
} from "@hdl/core";
import type { ChiselVersion } from "../../tools/scala.js";

/** One component at one setting, written once in each language. */
export interface Comparison {
  readonly component: string;
  readonly parameters: string;
  /** A Scala expression for Chisel's module. */
  readonly chisel: string;
  /** 3.5.6 unless given. */
  readonly version?: ChiselVersion;
  readonly ours: () => unknown;
  /** For the outputs whose names start with a key, the condition under which they mean something. */
  readonly definedWhen?: Readonly<Record<string, string>>;
}

export const range = (count: number) => Array.from({ length: count }, (_, i) => i);

/** The widths that have taps of maximal period. */
export const tapWidths = [...range(671).map((i) => i + 2), 1024, 2048, 4096];

const packetFields = { last: Bool(), offset: SInt(3), lanes: Vec(2, UInt(2)) };

/** The Bundle payload. It has a class of its own in Scala, since Chisel's Mux refuses Bundles of two classes. */
export const packet = Bundle(packetFields);

/** A type as Chisel spells it. */
export function scalaType(type: TypeLike): string {
  const { shape } = typeOf(type);
  if (shape === packet.shape) return "new Packet";
  if (shape.kind === "UInt" || shape.kind === "SInt") return `${shape.kind}(${shape.width}.W)`;
  if (shape.kind === "Vec") return `Vec(${shape.length}, ${scalaType(shape.element)})`;
  if (shape.kind !== "Bundle") return `${shape.kind}()`;
  const fields = Array.from(shape.fields, ([name, field]) => `val ${name} = ${scalaType(field)}`);
  return `new Bundle { ${fields.join("; ")} }`;
}

/** The Scala side of {@link packet} and {@link functionOf}. */
export const scalaClasses = `class Packet extends ${scalaType(packetFields).replace("new ", "")}
class Wrapper[I <: Data](gen: I)(compute: I => Data) extends Module {
  val in = IO(Input(gen))
  val result = compute(in)
  val out = IO(Output(result.cloneType))
  out := result
}`;

/** A module around a function of an input `x`. Its output has the result's own type, so that is compared too. */
export function functionOf<T extends TypeLike>(
  input: T,
  scala: string,
  compute: (x: SignalOf<T>) => Signal,
): Pick<Comparison, "chisel" | "ours"> {
  const ours = defineModule("Wrapper", () => {
    const result = compute(IO(Input(input)).named("in"));
    IO(Output(typeOf(result)))
      .named("out")
      .assign(result);
  });
  return { chisel: `new Wrapper(${scalaType(input)})(x => ${scala})`, ours };
}
