import { fork } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { watchedVariable } from "./design/inputs.js";
import type { Session } from "./session.js";

const pollMilliseconds = 200;

/** Polling sees a file that an editor replaces, or that does not exist yet, on every platform. */
function changeTime(path: string): number {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return 0;
  }
}

/** Repeats the command whenever a file that it read changes. Each run is a new process, since Node never unloads a module. */
export async function watch(session: Session): Promise<never> {
  const main = fileURLToPath(new URL("./main.js", import.meta.url));
  const files = new Set<string>();
  for (;;) {
    const started = Date.now();
    const child = fork(main, [...session.args], { env: { ...process.env, [watchedVariable]: "1" } });
    child.on("message", (used: string[]) => {
      for (const path of used) files.add(path);
    });
    const [status] = await once(child, "close");
    session.log(`${status === 0 ? "Done" : "Failed"}. Watching for changes; Ctrl-C stops.`);
    // A file that changed during the run counts as changed now.
    const seen = [...files].map((path) => ({ path, time: changeTime(path) }));
    const now = Date.now();
    let changed = seen.some(({ time }) => time > started && time <= now);
    do {
      await sleep(pollMilliseconds);
      changed ||= seen.some(({ path, time }) => changeTime(path) !== time);
    } while (!changed);
  }
}
