// Exact fractions, as pairs of bigints. The numbers' tests compare against these, which share no code with the package.

export class Rational {
  constructor(numerator, denominator = 1n) {
    let [a, b] = [numerator < 0n ? -numerator : numerator, denominator];
    while (b) [a, b] = [b, a % b];
    this.n = numerator / a;
    this.d = denominator / a;
  }

  /** A raw integer at a binary point. */
  static at(raw, point) {
    return point < 0
      ? new Rational(BigInt(raw) * 2n ** BigInt(-point))
      : new Rational(BigInt(raw), 2n ** BigInt(point));
  }

  add = (other) => new Rational(this.n * other.d + other.n * this.d, this.d * other.d);
  neg = () => new Rational(-this.n, this.d);
  sub = (other) => this.add(other.neg());
  mul = (other) => new Rational(this.n * other.n, this.d * other.d);
  compare = (other) => Math.sign(Number(this.sub(other).n));
  min = (other) => (this.compare(other) < 0 ? this : other);
  max = (other) => (this.compare(other) > 0 ? this : other);
  abs = () => this.max(this.neg());

  /** Its exact decimal, which it has since its denominator is a power of 2. */
  toString() {
    const places = this.d.toString(2).length;
    return `${(this.n * 10n ** BigInt(places)) / this.d}e-${places}`;
  }

  /** Rounded to a binary point by ICU, which takes decimals of any length. */
  round(point, roundingMode) {
    formats[roundingMode] ??= new Intl.NumberFormat("en", {
      roundingMode,
      maximumFractionDigits: 0,
      useGrouping: false,
    });
    return Rational.at(BigInt(formats[roundingMode].format(String(this.mul(Rational.at(1, -point))))), point);
  }

  /** The value from `low` to `high` that differs by a multiple of their distance and one step. */
  wrap(low, high, point) {
    const period = high.sub(low).add(Rational.at(1, point));
    const { n, d } = this.sub(low).mul(new Rational(period.d, period.n));
    return this.sub(period.mul(new Rational((n - (((n % d) + d) % d)) / d)));
  }
}

const formats = {};

export const roundings = ["floor", "ceil", "trunc", "halfCeil", "halfExpand", "halfEven"];
