/** Scrambles two integers into 32 bits. Each bit of the result depends on every bit of both. */
export function mix(a: number, b: number): number {
  let x = Math.imul(a ^ (a >>> 15), 0x9e3779b1) + Math.imul(b ^ (b >>> 13), 0x7feb352d) + 0x632be5ab;
  x = Math.imul(x ^ (x >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return x ^ (x >>> 16);
}

/**
 * The key of a signal or memory under a seed, from its instance's path and its lowered name, joined by a dot. It depends
 * on nothing else, so an edit elsewhere leaves its bits alone. The key of a memory's word is `mix(key, address)`.
 */
export function seededKey(seed: number, name: string): number {
  let key = mix(seed | 0, Math.floor(seed / 2 ** 32));
  for (let i = 0; i < name.length; i++) key = mix(key, name.charCodeAt(i));
  return key;
}

/** The pseudo-random value of a width that belongs to a key. Its 32-bit word `i` is `mix(key, i)`. */
export function randomBits(key: number, width: number): bigint {
  let digits = "";
  for (let word = 0; word * 32 < width; word++) digits = (mix(key, word) >>> 0).toString(16).padStart(8, "0") + digits;
  return BigInt.asUintN(width, BigInt(`0x0${digits}`));
}
