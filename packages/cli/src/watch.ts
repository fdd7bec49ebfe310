import { fork } from "node:child_process";
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { changeTime, watchedVariable } from "./design/inputs.js";
import type { Session } from "./session.js";

/** Polling sees a file that an editor replaces, or that does not exist yet, on every platform. */
const pollMilliseconds = 200;

/** Repeats the command whenever a file that it read changes. Each run is a new process, since Node never unloads a module. */
export async function watch(session: Session): Promise<never> {
  const main = fileURLToPath(new URL("./main.js", import.meta.url));
  const files = new Map<string, number>();
  for (;;) {
    // A run that fails early reads only some of the files, and the others still matter.
    for (const path of files.keys()) files.set(path, changeTime(path));
    const child = fork(main, [...session.args], { env: { ...process.env, [watchedVariable]: "1" } });
    child.on("message", (used: [string, number][]) => {
      for (const [path, time] of used) if (!files.has(path)) files.set(path, time);
    });
    const [status] = await once(child, "close");
    session.log(`${status === 0 ? "Done" : "Failed"}. Watching for changes; Ctrl-C stops.`);
    do await sleep(pollMilliseconds);
    while ([...files].every(([path, time]) => changeTime(path) === time));
  }
}
