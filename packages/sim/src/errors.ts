import { type Diagnostic, HdlError, type Location } from "@hdl/ir";

type Wording = Pick<Diagnostic, "message" | "fix">;

/** The wording of every error that the simulator reports, by code. */
export const catalogue = {
  "assertion-failed": (subject: string, place: string, message: string): Wording => ({
    message: `${subject} failed${place}${message ? `: ${message}` : ""}`,
  }),
  "stopped-with-failure": (code: number, place: string): Wording => ({
    message: `the circuit stopped with code ${code}${place}`,
  }),
};

type Catalogue = typeof catalogue;

/** Makes the diagnostic of a code. */
export function problem<Code extends keyof Catalogue>(
  code: Code,
  location: Location | undefined,
  ...facts: Parameters<Catalogue[Code]>
): Diagnostic {
  const word = catalogue[code] as (...facts: Parameters<Catalogue[Code]>) => Wording;
  return { severity: "error", code, ...word(...facts), ...(location && { location }) };
}

/** Throws the error of a code. */
export function fail<Code extends keyof Catalogue>(
  code: Code,
  location: Location | undefined,
  ...facts: Parameters<Catalogue[Code]>
): never {
  throw new HdlError([problem(code, location, ...facts)]);
}
