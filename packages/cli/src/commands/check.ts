import type { Command } from "commander";
import { type DesignOptions, designCommand } from "../design/options.js";
import type { Session } from "../session.js";
import { watchableAction } from "./watchable.js";

const examples = `
Examples:
  hdl check gcd.ts --args '[32]'
  hdl check chip.fir.gz --annotations chip.anno.json`;

export function addCheck(program: Command, session: Session): void {
  const command = designCommand(program, "check")
    .description("print a design's errors and warnings, and nothing else")
    .addHelpText("after", examples);
  watchableAction(command, session, async (design, options: DesignOptions) =>
    (await import("../design/load.js")).compileDesign(design, options, session, "low"),
  );
}
