import type { Command } from "commander";
import { watchedVariable } from "../design/inputs.js";
import type { Session } from "../session.js";

/** Gives a design's command its action, and a `--watch` that repeats it. */
export function watchableAction<Options>(
  command: Command,
  session: Session,
  action: (design: string, options: Options) => Promise<unknown>,
): void {
  command
    .option("-w, --watch", "run again whenever an input changes")
    .action(async (design: string, options: Options & { watch?: boolean }) => {
      if (options.watch && !process.env[watchedVariable]) await (await import("../watch.js")).watch(design, session);
      else await action(design, options);
    });
}
