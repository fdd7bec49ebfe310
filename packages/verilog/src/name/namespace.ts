/** How the names of one scope are spelled and compared. */
export interface Spelling {
  /** The nearest text that has the shape of a name. */
  repair(wanted: string): string;
  isReserved(name: string): boolean;
  /** Two names collide where their keys are equal. */
  key(name: string): string;
  withSuffix(name: string, suffix: string): string;
}

/** The names in use in one scope. */
export class Namespace {
  readonly #spelling: Spelling;
  readonly #taken = new Set<string>();
  readonly #nextSuffix = new Map<string, number>();

  constructor(spelling: Spelling, taken: Iterable<string> = []) {
    this.#spelling = spelling;
    for (const name of taken) this.#taken.add(spelling.key(name));
  }

  /** Takes the repaired name where it is free, or else the first free one with `_0`, `_1` and so on added. */
  fresh(wanted: string): string {
    const name = this.#spelling.repair(wanted);
    if (this.#take(name)) return name;
    const key = this.#spelling.key(name);
    for (let suffix = this.#nextSuffix.get(key) ?? 0; ; suffix++) {
      const candidate = this.#spelling.withSuffix(name, `_${suffix}`);
      if (!this.#take(candidate)) continue;
      this.#nextSuffix.set(key, suffix + 1);
      return candidate;
    }
  }

  /** Names many things. Those whose names are fine as they are go first, so that no rename displaces one. */
  freshAll(wanted: readonly string[]): string[] {
    const intact = wanted.map((name) => this.#spelling.repair(name) === name && this.#take(name));
    return wanted.map((name, i) => (intact[i] ? name : this.fresh(name)));
  }

  #take(name: string): boolean {
    const before = this.#taken.size;
    return !this.#spelling.isReserved(name) && this.#taken.add(this.#spelling.key(name)).size > before;
  }
}
