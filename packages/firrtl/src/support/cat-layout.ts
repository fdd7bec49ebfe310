import { knownWidth, type Type } from "@hdl/ir";

/** The lowest bit that each operand of a `cat` fills. The first operand is the most significant. */
export function catStarts(operands: readonly { readonly type: Type }[]): number[] {
  const starts = operands.map(() => 0);
  for (let i = operands.length - 2; i >= 0; i--) starts[i] = starts[i + 1]! + knownWidth(operands[i + 1]!.type);
  return starts;
}

/** The position of the operand that fills a bit. */
export function operandAt(starts: readonly number[], bit: number): number {
  let [first, last] = [0, starts.length - 1];
  while (first < last) {
    const middle = (first + last) >> 1;
    if (starts[middle]! <= bit) last = middle;
    else first = middle + 1;
  }
  return first;
}
