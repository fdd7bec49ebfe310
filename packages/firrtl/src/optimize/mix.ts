/** Adds a part to a hash. */
export function mix(hash: number, part: number): number {
  return (Math.imul(hash ^ (hash >>> 15), 0x2c1b3c6d) + part) | 0;
}
