import type { Expression, Location, MessagePart } from "@hdl/ir";
import { excerpt, fail } from "../errors.js";
import { unescapeString } from "../escapes.js";

const formats = { d: "decimal", x: "hex", b: "binary", c: "character" } as const;
const widestField = 9999;

/** A message with no placeholders. */
export function plainMessage(written: string): MessagePart[] {
  return written === "" ? [] : [{ kind: "text", text: unescapeString(written) }];
}

/** Splits a format string, given with its escapes unresolved, and pairs its placeholders with their values. */
export function formatMessage(
  written: string,
  values: readonly Expression[],
  version: number,
  location: Location,
): MessagePart[] {
  const parts: MessagePart[] = [];
  let text = "";
  let position = 0;
  let used = 0;
  const endText = () => {
    if (text !== "") parts.push({ kind: "text", text: unescapeString(text) });
    text = "";
  };
  for (const found of written.matchAll(/\\.|%(\d*)(.?)|\{\{(\w+)\}\}/gsu)) {
    const [whole, digits, letter = "", special] = found;
    // Before version 5, `{{…}}` was ordinary text.
    if (whole[0] === "\\" || (special !== undefined && version < 5)) continue;
    text += written.slice(position, found.index);
    position = found.index + whole.length;
    if (whole === "%%") {
      text += "%";
      continue;
    }
    endText();
    if (special === "SimulationTime") parts.push({ kind: "time" });
    else if (special === "HierarchicalModuleName") parts.push({ kind: "instancePath" });
    else if (Object.hasOwn(formats, letter) && Number(digits) <= widestField) {
      const format = formats[letter as keyof typeof formats];
      parts.push({ kind: "value", value: values[used++]!, format, width: digits ? Number(digits) : null });
    } else {
      fail(
        "firrtl-format",
        `${excerpt(whole)} is not a placeholder`,
        location,
        "use %d, %x, %b, %c, or %% for a percent sign",
      );
    }
  }
  text += written.slice(position);
  endText();
  if (used !== values.length) {
    fail("firrtl-format", `the format has placeholders for ${used} values, but is given ${values.length}`, location);
  }
  return parts;
}
