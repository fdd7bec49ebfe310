// The functions of numbers that Chisel has too, each as a line of results in either language.
import {
  isPow2,
  log2Ceil,
  log2Down,
  log2Floor,
  log2Up,
  maxPeriodTaps,
  signedBitLength,
  unsignedBitLength,
} from "@hdl/stdlib";
import { range, tapWidths } from "./comparisons/comparison.js";

const positive = [...range(18).map((i) => BigInt(i + 1)), ...[-1n, 0n, 1n].map((offset) => 2n ** 70n + offset)];
const natural = [0n, ...positive];
const integers = [...natural, ...positive.map((number) => -number)];

const functions: [compute: (n: bigint) => unknown, inputs: bigint[]][] = [
  [log2Ceil, positive],
  [log2Floor, positive],
  [log2Up, natural],
  [log2Down, positive],
  [isPow2, integers],
  // Chisel 3.5.6 looks at only the low 32 bits here.
  [signedBitLength, integers.filter((number) => BigInt.asIntN(32, number) === number)],
  [unsignedBitLength, natural],
];

export const arithmetic = [
  ...functions.map(([compute, inputs]) => ({
    name: compute.name,
    scala: `"${inputs}".split(",").map(n => ${compute.name}(BigInt(n))).mkString(" ")`,
    ours: () => inputs.map((input) => compute(input)).join(" "),
  })),
  {
    name: "maxPeriodTaps",
    scala: `"${tapWidths}".split(",").map(n => LFSR.tapsMaxPeriod(n.toInt).head.toSeq.sorted.reverse.mkString(",")).mkString(" ")`,
    ours: () => tapWidths.map((width) => maxPeriodTaps(width)).join(" "),
  },
];
