import type { Diagnostic, Location } from "@hdl/ir";

const quoted = (name: string) => `\`${JSON.stringify(name).slice(1, -1)}\``;

/** Every error that this package reports, by code. */
export const errors = {
  "verilog-attribute": (owner: string, data: unknown) => ({
    message: `${JSON.stringify(data ?? null)} on ${quoted(owner)} is not a Verilog attribute`,
    fix: 'write a name, or a name and a number or a quoted string, as in ram_style = "block"',
  }),
  "verilog-external-name": (name: string) => ({
    message: `${quoted(name)} belongs to an external module, so it cannot be renamed, and Verilog cannot spell it`,
    fix: "use only letters, digits and the characters _ $ . : - [ ]",
  }),
  "verilog-real-parameter": (name: string, value: string) => ({
    message: `parameter ${quoted(name)} is real, but ${JSON.stringify(value)} is not a decimal number`,
    fix: "write a finite number, such as -1.5 or 2.6e50",
  }),
} as const;

type Catalogue = typeof errors;

export function error<Code extends keyof Catalogue>(
  code: Code,
  location: Location | undefined,
  ...details: Parameters<Catalogue[Code]>
): Diagnostic {
  const describe = errors[code] as (...details: Parameters<Catalogue[Code]>) => Pick<Diagnostic, "message" | "fix">;
  return { severity: "error", code, location, ...describe(...details) };
}
