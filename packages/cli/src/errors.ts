import { getSystemErrorMap } from "node:util";
import { type Diagnostic, HdlError, type Location } from "@hdl/ir";

/** The command's own error codes, each with its exit status: 2 for a wrong call, 1 for anything else. */
export const exitStatuses = {
  "wrong-call": 2,
  "cannot-read": 2,
  "which-top": 2,
  "bad-plugin": 2,
  "bad-gzip": 1,
  "file-limit": 1,
  "program-error": 1,
  "cannot-write": 1,
  "repl-command": 1,
  internal: 1,
} as const;

export function commandError(
  code: keyof typeof exitStatuses,
  message: string,
  rest: Pick<Diagnostic, "location" | "fix"> = {},
): HdlError {
  return new HdlError([{ severity: "error", code, message, ...rest }]);
}

export function exitStatusOf({ diagnostics }: HdlError): number {
  return diagnostics.some(({ code }) => exitStatuses[code as keyof typeof exitStatuses] === 2) ? 2 : 1;
}

/** Stands for a whole file. */
export function startOf(file: string): Location {
  return { file, line: 1, column: 1 };
}

/** Why something failed, without the call and the path that Node adds to a system error. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  return (syscall && errno !== undefined && getSystemErrorMap().get(errno)?.[1]) || error.message;
}
