/** A count with its noun, as in `1 bit` or `2 bits`. */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
