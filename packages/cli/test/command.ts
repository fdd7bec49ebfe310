import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { run } from "@hdl/cli";
import { onTestFinished, vi } from "vitest";

export const adder = `circuit Adder :
  module Adder :
    input a : UInt<4>
    output sum : UInt<5>
    sum <= add(a, a) @[Adder.scala 3:7]
`;

/** Moves, for the length of a test, into a new folder that holds these files. */
export function inFolder(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), "hdl-cli-"));
  const before = process.cwd();
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(before);
    rmSync(folder, { recursive: true });
  });
  return folder;
}

/** Runs the command in this process, which is quick but cannot import a user's code. */
export async function hdl(...args: string[]) {
  const printed = { stdout: "", stderr: "" };
  const spies = (["stdout", "stderr"] as const).map((name) =>
    vi.spyOn(process[name], "write").mockImplementation((text, done) => {
      printed[name] += text;
      done?.();
      return true;
    }),
  );
  try {
    return { status: await run(args), ...printed };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}

/** Starts the built command as a user would. */
export function start(...args: string[]) {
  const child = spawn(process.execPath, [fileURLToPath(new URL("../bin/hdl.js", import.meta.url)), ...args]);
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) child[name].on("data", (text) => (printed[name] += text));
  onTestFinished(() => void child.kill());
  const ended = new Promise((resolve) => child.on("close", (status) => resolve({ status, ...printed })));
  return { child, printed, ended };
}
