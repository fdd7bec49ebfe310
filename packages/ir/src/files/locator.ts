import type { Location } from "../diagnostics.js";

/** Turns offsets in a text into locations. `start` is where the text itself begins. Rising offsets cost one scan in all. */
export function createLocator(text: string, start: Location): (offset: number) => Location {
  let reached = Number.POSITIVE_INFINITY;
  let line = 0;
  let lineStart = 0;
  return (offset) => {
    if (offset < reached) [reached, line, lineStart] = [0, start.line, 1 - start.column];
    for (; reached < offset; reached++) {
      const character = text[reached];
      if (character !== "\n" && (character !== "\r" || text[reached + 1] === "\n")) continue;
      line++;
      lineStart = reached + 1;
    }
    return { file: start.file, line, column: offset - lineStart + 1 };
  };
}
