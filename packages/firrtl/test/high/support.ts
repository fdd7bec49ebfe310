import { type Circuit, HdlError } from "@hdl/ir";
import { lower, parseFirrtl, printFirrtl } from "../../src/index.js";

/** The start of a circuit in today's syntax. */
export const current = "FIRRTL version 4.0.0\n";

/** A circuit whose module `Top` has the given lines, after any other text at the level of modules. */
export function circuit(lines: string, { version = "", before = "" } = {}): Circuit {
  const indented = (text: string, indent: string) => {
    const rows = text.split("\n").filter((row) => row.trim());
    const margin = rows[0]?.search(/\S/);
    return rows.map((row) => `${indent}${row.slice(margin)}\n`).join("");
  };
  const top = `  ${version ? "public " : ""}module Top :\n${indented(lines, "    ")}`;
  return parseFirrtl(
    `${version}circuit Top :\n${top}`.replace("circuit Top :\n", (head) => head + indented(before, "  ")),
    { file: "t.fir" },
  );
}

/** The same circuit with strict connects, as a generator makes them; those of FIRRTL text truncate. */
export function strict(source: Circuit): Circuit {
  const { body } = source.modules.at(-1);
  return withBody(
    source,
    body.map((statement) => (statement.kind === "connect" ? { ...statement, mode: "strict" } : statement)),
  );
}

export const high = (source: Circuit) => lower(source, { form: "high" });

/** The lines of a circuit's high form, without indentation. */
export function highLines(source: Circuit): string[] {
  return printFirrtl(high(source))
    .split("\n")
    .map((line) => line.replace(/ @\[.*/, "").trim());
}

/** The error that a circuit gets on the way to the high form. */
export function refusal(source: Circuit): HdlError {
  try {
    high(source);
  } catch (error) {
    if (error instanceof HdlError) return error;
    throw error;
  }
  throw new Error("the circuit was accepted");
}

export const messages = (source: Circuit) => refusal(source).diagnostics.map(({ message }) => message);

/** A circuit with other statements in its last module, for what no text can say. */
export function withBody(source: Circuit, body): Circuit {
  return { ...source, modules: [...source.modules.slice(0, -1), { ...source.modules.at(-1), body }] };
}
