import { type GroundType, knownWidth } from "@hdl/ir";

/** The values of one signal over consecutive cycles. */
export interface Wave {
  /** What to call it. */
  readonly name: string;
  /** Its type, which says how its values are shown. */
  readonly type: GroundType;
  /** Its value before each cycle's rising edge; `undefined` where it was not recorded. */
  readonly values: readonly (bigint | undefined)[];
}

/** Some signals over the same cycles, as plain data. */
export interface Waveform {
  /** The cycle of each signal's first value. */
  readonly firstCycle: number;
  /** The signals, from the top row down. */
  readonly waves: readonly Wave[];
}

/** How to draw a waveform. */
export interface WaveStyle {
  /** The base of numbers. Unless given, it is hexadecimal for signals of over 32 bits, and decimal for the rest. */
  readonly radix?: "decimal" | "hex" | "binary";
}

/** A value as waveforms show it: the name of an enum's member, or a number. */
export function formatValue(value: bigint, type: GroundType, { radix }: WaveStyle = {}): string {
  const member = type.kind === "uint" && type.enumeration?.members.find((member) => member.value === value);
  if (member) return member.name;
  const width = knownWidth(type);
  const chosen = radix ?? (width > 32 ? "hex" : "decimal");
  if (chosen === "decimal") return String(value);
  const bits = BigInt.asUintN(width, value);
  return chosen === "hex" ? `0x${bits.toString(16)}` : `0b${bits.toString(2).padStart(width, "0")}`;
}

/** Whether a signal is drawn as a line that is high or low, and not as a row of values. */
export function isLevel(type: GroundType): boolean {
  return type.width === 1 && type.kind !== "sint" && !(type.kind === "uint" && type.enumeration);
}
