import { spawn } from "node:child_process";

export interface RunOptions {
  readonly cwd?: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
  readonly input?: string;
  /** The program is killed after this long, and the call throws. No limit unless given. */
  readonly timeoutSeconds?: number;
}

export interface RunResult {
  /** The exit status, or 128 if a signal ended the program. */
  readonly status: number;
  readonly stdout: string;
  readonly stderr: string;
  /** Wall-clock time. */
  readonly seconds: number;
}

/** Runs a program, with no shell, and reports how it ended. Throws if it is missing or runs out of time. */
export function attempt(command: string, args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  return new Promise((resolve, reject) => {
    const start = performance.now();
    const child = spawn(command, args, {
      cwd: options.cwd,
      env: { ...process.env, ...options.env },
      timeout: options.timeoutSeconds && options.timeoutSeconds * 1000,
      killSignal: "SIGKILL",
    });
    const stdout: Buffer[] = [];
    const stderr: Buffer[] = [];
    child.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
    child.stderr.on("data", (chunk: Buffer) => stderr.push(chunk));
    // A program may exit without reading its input; its status says whether that is a failure.
    child.stdin.on("error", () => {});
    child.stdin.end(options.input);
    child.on("error", (cause) => reject(new Error(`Cannot run ${command}. Is it installed?`, { cause })));
    child.on("exit", () => {
      if (child.killed) reject(new Error(`${command} did not finish in ${options.timeoutSeconds} s`));
    });
    child.on("close", (status) =>
      resolve({
        status: status ?? 128,
        stdout: Buffer.concat(stdout).toString(),
        stderr: Buffer.concat(stderr).toString(),
        seconds: (performance.now() - start) / 1000,
      }),
    );
  });
}

/** Like {@link attempt}, but throws with the end of the program's output unless it exits with 0. */
export async function run(command: string, args: readonly string[], options: RunOptions = {}): Promise<RunResult> {
  const result = await attempt(command, args, options);
  if (result.status === 0) return result;
  const output = [result.stdout, result.stderr].map((text) => text.slice(-4000)).join("\n");
  throw new Error(`${command} exited with ${result.status}:\n${output.trim()}`);
}
