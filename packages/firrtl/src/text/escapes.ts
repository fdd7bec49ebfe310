// The escapes of strings, quoted names and source information, in both directions.

const controls: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f" };
const letters = new Map(Object.entries(controls).map(([letter, control]) => [control, letter]));

const hexCode = (character: string) => character.charCodeAt(0).toString(16).padStart(4, "0");
const fromHexCode = (hex: string) => String.fromCharCode(Number.parseInt(hex, 16));

/** Resolves the escapes of a string. An unknown escape stays as written. */
export function unescapeString(written: string): string {
  if (!written.includes("\\")) return written;
  return written.replace(/\\(?:u([0-9a-fA-F]{4})|([ntrbf\\"'{]))/g, (_, hex: string | undefined, letter: string) =>
    hex ? fromHexCode(hex) : (controls[letter] ?? letter),
  );
}

function escapeCharacter(character: string): string {
  if (character >= " " && character <= "~") return `\\${character}`;
  return `\\${letters.get(character) ?? `u${hexCode(character)}`}`;
}

/** Escapes text to stand between double quotes. */
export function escapeString(text: string): string {
  return text.replace(/[\\"\p{Cc}\p{Cs}]/gu, escapeCharacter);
}

/** Spells any name in the few characters that FIRRTL allows between backticks: `a b` is `a$u0020b`, and nothing is `$u`. */
export function escapeName(name: string): string {
  // firtool takes `wire is` for the start of `wire is invalid`, backticks or not.
  return name.replace(/[^\w$]|\$(?=u)|^i(?=s$)/g, (character) => `$u${hexCode(character)}`) || "$u";
}

export function unescapeName(written: string): string {
  return written === "$u" ? "" : written.replace(/\$u([0-9a-f]{4})/g, (_, hex) => fromHexCode(hex));
}

/** Resolves the escapes of the text inside `@[…]`. */
export function unescapeInfo(written: string): string {
  return written.includes("\\") ? written.replace(/\\([nt\\\]])/g, (_, letter) => controls[letter] ?? letter) : written;
}

/** Escapes text to stand inside `@[…]`. */
export function escapeInfo(text: string): string {
  return text.replace(/\r\n?/g, "\n").replace(/[\\\]\n\t]/g, escapeCharacter);
}
