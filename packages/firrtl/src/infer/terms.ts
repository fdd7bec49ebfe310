import type { Location, Path, Primitive, Type } from "@hdl/ir";
import { pathText } from "../check/describe.js";

/** A part of a declaration. */
export interface Site {
  readonly name: string;
  readonly path: Path;
  /** Whether it lies inside a vector with no elements, where nothing can drive it. */
  readonly absent: boolean;
}

/** A single value's type in the graph that inference solves: a known one, or one that follows from other terms. */
export class Term {
  /** The type as far as it is known beforehand. */
  readonly given: Type;
  /** The solution, or the best so far. It is `unknown` after a reported fault. */
  type: Type;
  /** Its operands, or else what drives it. */
  readonly inputs: Term[] = [];
  /** What it computes. Without one, it is the least type that holds all its inputs. */
  operation: Primitive | "mux" | undefined = undefined;
  site: Site | undefined = undefined;
  location: Location | undefined = undefined;
  /** The solver's marks. */
  order = -1;
  reach = 0;
  solved = false;

  constructor(given: Type) {
    this.given = given;
    this.type = given;
  }

  /** Names the part of a declaration that it stands for. */
  get text(): string {
    return this.site ? `\`${this.site.name}${pathText(this.site.path)}\`` : "a computed value";
  }
}

/** The terms of a type's uninferred parts. A bundle has them by field; all elements of a vector share theirs. */
export type Shape = Term | ReadonlyMap<string, Shape>;

/** The terms of one field. */
export function fieldShape(shape: Shape | undefined, name: string): Shape | undefined {
  return (shape as ReadonlyMap<string, Shape> | undefined)?.get(name);
}

/** Two signals that are connected, of which at least one is an abstract reset. */
export interface ResetLink {
  readonly a: Term;
  readonly b: Term;
  readonly location: Location | undefined;
}
