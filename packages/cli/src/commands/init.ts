import type { Command } from "commander";
import type { Session } from "../session.js";

const examples = `
Examples:
  hdl init blinker && cd blinker && npm install && npm test`;

export function addInit(program: Command, session: Session): void {
  program
    .command("init")
    .description("make a project with a design, a test and lint rules")
    .argument("<dir>", "a new or empty folder")
    .addHelpText("after", examples)
    .action(async (folder: string) => {
      (await import("../starter/create-project.js")).createProject(folder);
      session.log(`Made a project in ${folder}. There, run:\n\n  npm install\n  npm test\n  npm run verilog`);
    });
}
