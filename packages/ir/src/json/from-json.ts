import { reference } from "../build.js";
import type { Circuit } from "../circuit.js";
import { fail, quote } from "../errors.js";
import { limits } from "../limits.js";
import type { Path } from "../types.js";
import { type JsonDocument, parseJson } from "./document.js";
import * as schema from "./schema.js";
import { isObject, isWithin, type JsonObject, type List, type Shape, type Struct } from "./shapes.js";

/** A list or a struct whose parts are being read. */
interface Open {
  readonly json: JsonObject;
  readonly shape: List | Struct;
  readonly result: Record<string | number, unknown>;
  /** The innermost recursive shape around here, and how many of it lie directly inside each other. */
  readonly recursion: Shape | undefined;
  readonly level: number;
  /** The part being read. */
  key: string | number | undefined;
  next: number;
}

// A block takes four levels of JSON and an expression two, and a statement's annotation may hold data as deep again.
const jsonNesting = 7 * limits.nesting;

function describe(json: unknown): string {
  if (typeof json === "string") return quote(json);
  return Array.isArray(json) ? "a list" : isObject(json) ? "an object" : String(json);
}

class Reader {
  private readonly types: { readonly type: unknown; readonly height: number }[] = [];
  private readonly references = new Map<string, unknown>();
  private readonly stack: Open[] = [];
  private rootPath: Path = [];
  private deepest = 0;

  constructor(
    private readonly document: JsonDocument,
    private readonly files: readonly string[],
  ) {}

  addType(json: unknown): void {
    this.deepest = 0;
    const type = this.read(json, schema.type, ["types", this.types.length]);
    this.types.push({ type, height: this.deepest });
  }

  /** Keeps its own stack, since blocks and expressions may both nest to the limit at once. */
  read(json: unknown, shape: Shape, path: Path): unknown {
    const { stack } = this;
    this.rootPath = path;
    const root = this.begin(json, shape, undefined);
    for (let open = stack.at(-1); open; open = stack.at(-1)) {
      const { json, shape, result } = open;
      const index = open.next++;
      open.key = undefined;
      if (index === (shape.kind === "list" ? json.length : shape.members.length)) {
        if (shape.kind === "struct") this.finish(open, shape);
        stack.pop();
      } else if (shape.kind === "list") {
        open.key = index;
        result[index] = this.begin(json[index], shape.item, open);
      } else {
        const { key, optional, shape: memberShape } = shape.members[index]!;
        if (json[key] === undefined && optional) continue;
        if (json[key] === undefined) this.reject(`"${key}" is missing`);
        open.key = key;
        result[key] = this.begin(json[key], memberShape, open);
      }
    }
    return root;
  }

  private reject(message: string, code: "json-invalid" | "json-limit" = "json-invalid"): never {
    return fail(code, message, this.document.locate([...this.rootPath, ...this.stack.flatMap(({ key }) => key ?? [])]));
  }

  private expected(wanted: string, json: unknown): never {
    return this.reject(`expected ${wanted}, but found ${describe(json)}`);
  }

  private reach(level: number): void {
    if (level > limits.nesting)
      this.reject(`this nests deeper than the limit of ${limits.nesting} levels`, "json-limit");
    if (level > this.deepest) this.deepest = level;
  }

  /** Gives a value. One with parts is still empty, and on the stack. */
  private begin(json: unknown, shape: Shape, holder: Open | undefined): unknown {
    if (shape.kind === "leaf") {
      const value = shape.read(json, this.files);
      return value === undefined ? this.expected(shape.wanted, json) : value;
    }
    const recursion = shape.kind === "union" || shape === schema.layer ? shape : holder?.recursion;
    const level = holder && recursion === holder.recursion ? holder.level + Number(recursion === shape) : 0;
    this.reach(level);
    const open = (shape: List | Struct, result: object) => {
      this.stack.push({
        json: json as JsonObject,
        shape,
        result: result as never,
        recursion,
        level,
        key: undefined,
        next: 0,
      });
      return result;
    };
    // A parsed list is no one else's, so its items are replaced in place.
    if (shape.kind === "list") return Array.isArray(json) ? open(shape, json) : this.expected("a list", json);
    if (shape.kind === "struct") {
      if (json === null && shape.nullable) return null;
      return isObject(json) ? open(shape, {}) : this.expected("an object", json);
    }
    if (shape.name === "expression" && typeof json === "string" && json !== "") {
      if (!this.references.has(json)) this.references.set(json, reference(json));
      return this.references.get(json);
    }
    if (shape.name === "type" && typeof json === "number") {
      const { type, height } = this.types[json] ?? this.expected("the index of an earlier entry in types", json);
      this.reach(level + height);
      return type;
    }
    if (!isObject(json)) return this.expected(`${shape.name === "expression" ? "an" : "a"} ${shape.name}`, json);
    if (json.kind === undefined) this.reject('"kind" is missing');
    const chosen =
      shape.cases.get(json.kind as string) ?? this.reject(`${describe(json.kind)} is not a kind of ${shape.name}`);
    return open(chosen, { kind: json.kind });
  }

  private finish(open: Open, { implied, check }: Struct): void {
    for (const key in open.json) {
      if (Object.hasOwn(open.result, key)) continue;
      open.key = key;
      this.reject(`${quote(key)} does not belong here`);
    }
    if (implied) Object.assign(open.result, implied);
    const broken = check?.(open.result as never);
    if (broken) this.reject(broken);
  }
}

/**
 * Reads what {@link toJson} wrote, in this format version or an earlier one, and validates its structure. Expressions
 * come back with the type `unknown`.
 *
 * @throws HdlError with the line and column of the first fault.
 */
export function fromJson(text: string, options: { readonly file?: string } = {}): Circuit {
  const document = parseJson(text, { file: options.file ?? "<json>", line: 1, column: 1 }, jsonNesting);
  const { value, locate } = document;
  if (!isObject(value) || value.format !== schema.formatName) {
    return fail("json-invalid", `this is not a circuit: "format" must be "${schema.formatName}"`, locate(["format"]));
  }
  if (!isWithin(value.version, 1, schema.formatVersion)) {
    const message = `the format version is ${describe(value.version)}, but the newest that can be read is ${schema.formatVersion}`;
    return fail("json-version", message, locate(["version"]));
  }
  const current = schema.migrations.slice(value.version - 1).reduce<object>((old, migrate) => migrate(old), value);
  const { files = [], types = [], circuit } = current as JsonObject;
  if (!Array.isArray(files) || files.some((file) => typeof file !== "string")) {
    return fail("json-invalid", '"files" must be a list of strings', locate(["files"]));
  }
  if (!Array.isArray(types)) return fail("json-invalid", '"types" must be a list', locate(["types"]));
  if (circuit === undefined) return fail("json-invalid", '"circuit" is missing', locate([]));
  const reader = new Reader(document, files);
  for (const type of types) reader.addType(type);
  return reader.read(circuit, schema.circuit, ["circuit"]) as Circuit;
}
