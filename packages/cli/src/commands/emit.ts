import { type Command, Option } from "commander";
import { designCommand } from "../design/options.js";
import type { EmitOptions } from "../output/emit-design.js";
import type { Session } from "../session.js";
import { watchableAction } from "./watchable.js";

const examples = `
Examples:
  hdl emit gcd.ts --args '[32]'                  Verilog, on standard output
  hdl emit soc.ts --top-name Soc -o Soc.v -w     one file, again after each edit
  hdl emit chip.fir.gz --target-dir rtl          a file for each module
  hdl emit chip.fir --form middle                the middle form, as FIRRTL
  hdl emit soc.ts --backend ./my-backend.ts      your own back end`;

export function addEmit(program: Command, session: Session): void {
  const command = designCommand(program, "emit")
    .description("write a design as Verilog, FIRRTL or JSON")
    .option("-b, --backend <name>", "verilog (the default), firrtl, json, or a package or a path")
    .addOption(
      new Option("--form <form>", "lower this far; without --backend, dump that form as FIRRTL").choices([
        "high",
        "middle",
        "low",
      ]),
    )
    .addOption(new Option("-o, --output <file>", "write one file instead of standard output").conflicts("targetDir"))
    .option("--target-dir <dir>", "write into a folder, which allows many files")
    .addHelpText("after", examples);
  watchableAction(command, session, async (design, options: EmitOptions) =>
    (await import("../output/emit-design.js")).emitDesign(design, options, session),
  );
}
