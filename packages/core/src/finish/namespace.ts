/** Hands out names that differ from all before. */
export class Namespace {
  private readonly taken = new Set<string>();
  private readonly nextSuffix = new Map<string, number>();

  /** Takes a name where it is free, and says whether it was. */
  claim(name: string): boolean {
    return this.taken.size < this.taken.add(name).size;
  }

  /** Takes a name, with the least suffix `_1`, `_2`, … that makes it new. */
  fresh(name: string): string {
    if (this.claim(name)) return name;
    for (let suffix = this.nextSuffix.get(name) ?? 1; ; suffix++) {
      const candidate = `${name}_${suffix}`;
      if (!this.claim(candidate)) continue;
      this.nextSuffix.set(name, suffix + 1);
      return candidate;
    }
  }
}
