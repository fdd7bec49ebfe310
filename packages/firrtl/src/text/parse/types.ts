import {
  asyncResetType,
  type Bound,
  clockType,
  type Field,
  limits,
  resetType,
  sintType,
  type Type,
  uintType,
  type Width,
} from "@hdl/ir";
import { excerpt, fail, refuse } from "../errors.js";
import type { Reader } from "./reader.js";
import { detach } from "./words.js";

const propertyTypes = new Set(["Integer", "String", "Bool", "Double", "Path", "AnyRef", "Inst", "List", "Domain"]);
const range = /([[(])[ \t]*(\?|[-+]?\d{1,400}(?:\.\d{1,400})?)[ \t,]+(\?|[-+]?\d{1,400}(?:\.\d{1,400})?)[ \t]*([\])])/y;
const fieldColon = /\s*:/y;
const anotherSuffix = /[ \t]*\d+[ \t]*\][ \t]*\[/y;

interface KnownType {
  readonly type: Type;
  readonly height: number;
}

/** Reads types. `const` and aliases leave no trace, since neither changes what a circuit does. */
export class TypeReader {
  private readonly aliases = new Map<string, KnownType>();
  /** Much of a chip's text is the same few bundles, so each spelling is read once and its type shared. */
  private readonly bundles = new Map<string, KnownType>();

  constructor(private readonly reader: Reader) {}

  type(depth = 0): Type {
    let type = this.element(depth);
    while (this.reader.at("[")) type = this.vectorOf(type);
    return type;
  }

  /** Reads `T[depth]`, whose last suffix counts words and so has a higher limit than a vector's. */
  memoryType(): { type: Type; depth: number } {
    const { reader } = this;
    let type = this.element(0);
    while (reader.at("[") && reader.isFollowedBy(anotherSuffix)) type = this.vectorOf(type);
    reader.expect("[");
    const depth = reader.count("memory depth", limits.memoryDepth);
    reader.expect("]");
    return { type, depth };
  }

  /** Reads `name = type`. */
  alias(): void {
    const { reader } = this;
    const location = reader.here();
    const name = reader.name();
    if (this.aliases.has(name)) fail("firrtl-syntax", `the type ${excerpt(name)} is already declared`, location);
    reader.expect("=");
    const type = this.type();
    this.aliases.set(name, { type, height: reader.height });
  }

  width(): Width {
    const { reader } = this;
    if (!reader.accept("<")) return null;
    const width = reader.count("width", limits.width);
    reader.expect(">");
    return width;
  }

  layerPath(): string[] {
    const path = [this.reader.name()];
    while (this.reader.accept(".")) path.push(this.reader.name());
    return path;
  }

  private vectorOf(element: Type): Type {
    const { reader } = this;
    reader.checkNesting("type", ++reader.height);
    reader.next();
    const length = reader.count("vector length", limits.vectorLength);
    reader.expect("]");
    return { kind: "vector", element, length };
  }

  private element(depth: number): Type {
    const { reader } = this;
    reader.checkNesting("type", depth);
    reader.acceptKeyword("const");
    reader.height = 0;
    if (reader.at("{")) return depth === 0 ? this.sharedBundle() : this.bundle(depth);
    if ((!reader.at("word") && !reader.at("quotedName")) || (depth === 0 && reader.atStatementEnd)) {
      reader.expected("a type");
    }
    const { line, column } = reader;
    const name = reader.fieldName();
    switch (name) {
      case "UInt":
        return uintType(this.width());
      case "SInt":
        return sintType(this.width());
      case "Clock":
        return clockType;
      case "Reset":
        return resetType;
      case "AsyncReset":
        return asyncResetType;
      case "Analog":
        return { kind: "analog", width: this.width() };
      case "Fixed":
        return this.fixed();
      case "Interval":
        return this.interval();
      case "Probe":
      case "RWProbe":
        return this.probe(name === "RWProbe", depth);
    }
    const alias = this.aliases.get(name);
    if (alias) return this.reuse(alias);
    const location = { file: reader.file, line, column };
    if (propertyTypes.has(name)) refuse(`the property type \`${name}\``, location);
    return fail("firrtl-syntax", `${excerpt(name)} is not a type`, location);
  }

  private reuse({ type, height }: KnownType): Type {
    this.reader.height = height;
    return type;
  }

  private sharedBundle(): Type {
    const { reader } = this;
    const { text, start, line } = reader;
    const rest = text.slice(start, reader.lineEnd(start));
    const spelling = rest.slice(0, rest.lastIndexOf("}") + 1);
    const known = this.bundles.get(spelling);
    if (known) {
      reader.jumpTo(start + spelling.length);
      return this.reuse(known);
    }
    const column = reader.column + spelling.length;
    const type = this.bundle(0);
    const end = reader.afterPrevious();
    if (end.line === line && end.column === column) this.bundles.set(spelling, { type, height: reader.height });
    return type;
  }

  private bundle(depth: number): Type {
    const { reader } = this;
    if (reader.text[reader.end] === "|") refuse("an enumeration type", reader.here());
    reader.next();
    const fields: Field[] = [];
    let height = 0;
    while (!reader.at("}")) {
      const flipped = reader.atKeyword("flip") && !reader.isFollowedBy(fieldColon);
      if (flipped) reader.next();
      if (!reader.at("word") && !reader.at("number") && !reader.at("quotedName")) reader.expected("a field or `}`");
      const name = reader.fieldName();
      reader.expect(":");
      fields.push({ name, flipped, type: this.type(depth + 1) });
      height = Math.max(height, reader.height);
    }
    reader.height = height + 1;
    reader.checkNesting("type", reader.height);
    reader.next();
    return { kind: "bundle", fields: fields.slice() };
  }

  private fixed(): Type {
    const { reader } = this;
    const width = reader.text.startsWith("<<", reader.start) ? null : this.width();
    if (!reader.acceptPair("<<")) return { kind: "fixed", width, point: null };
    const point = reader.signedCount("binary point", limits.width);
    if (!reader.acceptPair(">>")) reader.expected("`>>`");
    return { kind: "fixed", width, point };
  }

  private interval(): Type {
    const { reader } = this;
    const [, opener, lower = "?", upper = "?", closer] = reader.match(range) ?? [];
    const bound = (value: string, closed: boolean): Bound | null =>
      value === "?" ? null : { value: detach(value.replace("+", "")), closed };
    const point = reader.accept(".") ? reader.signedCount("binary point", limits.width) : null;
    return { kind: "interval", lower: bound(lower, opener === "["), upper: bound(upper, closer === "]"), point };
  }

  private probe(writable: boolean, depth: number): Type {
    const { reader } = this;
    reader.expect("<");
    const target = this.type(depth + 1);
    reader.checkNesting("type", ++reader.height);
    const layer = reader.at(">") ? [] : this.layerPath();
    reader.expect(">");
    return { kind: "probe", target, writable, layer };
  }
}
