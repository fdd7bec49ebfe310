// Whether a polynomial over GF(2) is primitive, which is when an LFSR with those taps has the maximal period.
import { checkPrimeSync } from "node:crypto";
import { readFileSync } from "node:fs";

const listedFactors = new Map(
  readFileSync(new URL("mersenne-factors.txt", import.meta.url), "utf8")
    .split("\n")
    .filter((line) => /^\d/.test(line))
    .map((line) => line.split(" ").map(BigInt))
    .map(([exponent, ...primes]) => [Number(exponent), primes]),
);

const newPrimes = new Map<number, readonly bigint[]>();

/** The primes that divide `2 ** exponent - 1`. Throws unless they are all prime and all there. */
export function mersennePrimes(exponent: number): bigint[] {
  const divisors = Array.from({ length: exponent }, (_, i) => i + 1).filter((d) => exponent % d === 0);
  const inherited: bigint[] = [];
  for (const divisor of divisors) {
    const primes = newPrimes.get(divisor) ?? findNewPrimes(divisor, inherited);
    newPrimes.set(divisor, primes);
    inherited.push(...primes);
  }
  return inherited;
}

function findNewPrimes(exponent: number, known: readonly bigint[]): bigint[] {
  const whole = (1n << BigInt(exponent)) - 1n;
  const listed = listedFactors.get(exponent) ?? [];
  let rest = whole;
  for (const prime of [...known, ...listed]) while (rest % prime === 0n) rest /= prime;
  const found = rest === 1n ? listed : [...listed, rest];
  const wrong = found.find((factor) => whole % factor !== 0n || !checkPrimeSync(factor));
  if (wrong) throw new Error(`${wrong} is no prime factor of 2^${exponent} - 1`);
  return found;
}

/** The square of a polynomial of at most `width` terms, which has a 0 between each two of its bits. */
function squarer(width: number): (polynomial: bigint) => bigint {
  const span = 2 ** Math.ceil(Math.log2(width));
  const steps: [shift: bigint, mask: bigint][] = [];
  for (let run = span / 2; run >= 1; run /= 2)
    steps.push([BigInt(run), BigInt(`0b${("0".repeat(run) + "1".repeat(run)).repeat(span / run)}`)]);
  return (polynomial) => steps.reduce((bits, [shift, mask]) => (bits | (bits << shift)) & mask, polynomial);
}

/** Whether x has the order `2 ** width - 1` modulo the polynomial with a term for each tap and for 0. */
export function isPrimitive(width: number, taps: readonly number[]): boolean {
  // The mirrored polynomial is primitive just when this one is, and its low terms make reduction quick.
  const lowTerms = taps.map((tap) => BigInt(width - tap));
  const top = BigInt(width);
  const square = squarer(width);
  const powerOfX = (exponent: bigint) => {
    let power = 1n;
    for (const digit of exponent.toString(2)) {
      power = square(power) << BigInt(digit);
      for (let high = power >> top; high > 0n; high = power >> top)
        power = lowTerms.reduce((sum, term) => sum ^ (high << term), BigInt.asUintN(width, power));
    }
    return power;
  };
  const period = (1n << top) - 1n;
  return powerOfX(period) === 1n && mersennePrimes(width).every((prime) => powerOfX(period / prime) !== 1n);
}
