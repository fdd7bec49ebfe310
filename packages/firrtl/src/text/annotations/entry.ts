import { type JsonDocument, type JsonValue, type Location, limits, type Path } from "@hdl/ir";
import { fail } from "../errors.js";

type JsonObject = { readonly [key: string]: JsonValue };

const mostDigits = limits.width / 3;

export function isObject(value: JsonValue | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** One annotation as JSON gives it, with checked access to its members. */
export class Entry {
  readonly location: Location;
  readonly members: JsonObject;
  readonly className: string;

  constructor(
    private readonly document: JsonDocument,
    private readonly path: Path,
    value: JsonValue,
  ) {
    this.location = document.locate(path);
    if (!isObject(value)) fail("annotation-invalid", "an annotation must be an object", this.location);
    this.members = value;
    this.className = this.name("class");
  }

  reject(key: string, wanted: string): never {
    return fail(
      "annotation-invalid",
      `this annotation's "${key}" must be ${wanted}`,
      this.document.locate([...this.path, key]),
    );
  }

  string(key: string): string {
    const value = this.members[key];
    return typeof value === "string" ? value : this.reject(key, "a string");
  }

  name(key: string): string {
    return this.string(key) || this.reject(key, "a name");
  }

  list(key: string): readonly JsonValue[] {
    const value = this.members[key];
    return Array.isArray(value) ? value : this.reject(key, "a list");
  }

  /** Reads an integer of any size, written as a number or as a string, from a member or from a part of one. */
  integer(key: string, ...inner: Path): bigint {
    const value = inner.reduce<unknown>((holder, step) => (holder as JsonObject | null)?.[step], this.members[key]);
    const inexact = typeof value === "number" && !Number.isSafeInteger(value);
    const digits = inexact
      ? this.document.source([...this.path, key, ...inner])
      : typeof value === "object"
        ? ""
        : String(value);
    if (digits.length <= mostDigits && /^-?\d+$/.test(digits)) return BigInt(digits);
    return this.reject(key, inner.length === 0 ? "an integer" : "made of integers");
  }
}
