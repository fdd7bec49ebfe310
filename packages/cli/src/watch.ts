import { fork } from "node:child_process";
import { once } from "node:events";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { changeTime, watchedVariable } from "./design/inputs.js";
import type { Session } from "./session.js";

/** Polling sees a file that an editor replaces, or that does not exist yet, on every platform. */
const pollMilliseconds = 200;

/** Repeats the command whenever a file that it read changes. Each run is a new process, since Node never unloads a module. */
export async function watch(design: string, session: Session): Promise<void> {
  const main = fileURLToPath(new URL("./main.js", import.meta.url));
  const files = new Map<string, number>();
  for (;;) {
    // A run that fails early reads only some of the files, and the others still matter.
    for (const path of files.keys()) files.set(path, changeTime(path));
    const designTime = changeTime(design);
    const child = fork(main, [...session.args], { env: { ...process.env, [watchedVariable]: "1" } });
    child.on("message", (used: [string, number][]) => {
      for (const [path, time] of used) if (!files.has(path)) files.set(path, time);
    });
    const [status] = await once(child, "close");
    if (files.size === 0 && status === 2) {
      // No edit can mend a call that is wrong before any file is read.
      session.status = status;
      return;
    }
    // A run that crashes reports no files.
    if (!files.has(resolve(design))) files.set(resolve(design), designTime);
    session.log(`${status === 0 ? "Done" : "Failed"}. Watching for changes; Ctrl-C stops.`);
    do await sleep(pollMilliseconds);
    while ([...files].every(([path, time]) => changeTime(path) === time));
  }
}
