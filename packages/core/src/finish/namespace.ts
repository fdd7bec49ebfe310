/** Hands out names that differ from all before. */
export class Namespace {
  /** Each name taken, with the next suffix to try for it. */
  private readonly taken = new Map<string, number>();

  /** Takes a name where it is free, and says whether it was. */
  claim(name: string): boolean {
    if (this.taken.has(name)) return false;
    this.taken.set(name, 1);
    return true;
  }

  /** Takes a name, with the least suffix `_1`, `_2`, … that makes it new. */
  fresh(name: string): string {
    if (this.claim(name)) return name;
    let suffix = this.taken.get(name)!;
    while (!this.claim(`${name}_${suffix}`)) suffix++;
    this.taken.set(name, suffix + 1);
    return `${name}_${suffix}`;
  }
}
