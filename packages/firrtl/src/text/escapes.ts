// The escapes of strings, quoted names and source information, in both directions.

const controls: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f" };
const letters = new Map(Object.entries(controls).map(([letter, control]) => [control, letter]));

/** Resolves the escapes of a string or a quoted name. An unknown escape stays as written. */
export function unescapeString(written: string): string {
  if (!written.includes("\\")) return written;
  return written.replace(/\\(?:u([0-9a-fA-F]{4})|([ntrbf\\"'`{]))/g, (_, hex: string | undefined, letter: string) =>
    hex ? String.fromCharCode(Number.parseInt(hex, 16)) : (controls[letter] ?? letter),
  );
}

function escapeCharacter(character: string): string {
  if (character >= " " && character <= "~") return `\\${character}`;
  return `\\${letters.get(character) ?? `u${character.charCodeAt(0).toString(16).padStart(4, "0")}`}`;
}

/** Escapes text to stand between double quotes. */
export function escapeString(text: string): string {
  return text.replace(/[\\"\p{Cc}\p{Cs}]/gu, escapeCharacter);
}

/** Escapes text to stand between backticks. */
export function escapeName(text: string): string {
  return text.replace(/[\\`\p{Cc}\p{Cs}]/gu, escapeCharacter);
}

/** Resolves the escapes of the text inside `@[…]`. */
export function unescapeInfo(written: string): string {
  return written.includes("\\") ? written.replace(/\\([nt\\\]])/g, (_, letter) => controls[letter] ?? letter) : written;
}

/** Escapes text to stand inside `@[…]`. */
export function escapeInfo(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[\\\]\n\t]/g, escapeCharacter);
}
