// Has Chisel write its side of the comparisons: one run of the JVM for each version, cached by its source.
import { portableFirtoolOptions } from "../tools/firtool.js";
import { type ChiselVersion, runChisel } from "../tools/scala.js";
import { arithmetic } from "./arithmetic.js";
import { type Comparison, scalaClasses } from "./comparisons/comparison.js";

const toVerilog: Record<ChiselVersion, string> = {
  "3.5.6": '(new chisel3.stage.ChiselStage).emitVerilog(top, Array("--target-dir", "build"))',
  "7.14.0": `_root_.circt.stage.ChiselStage.emitSystemVerilog(top, firtoolOpts = Array(${portableFirtoolOptions.map((option) => `"${option}"`)}))`,
};

// After the design, firtool lists files for verification layers.
const nextFile = "// ----- 8< -----";

function program(version: ChiselVersion, modules: readonly string[]): string {
  const lines = version === "3.5.6" ? arithmetic : [];
  return `import chisel3._
import chisel3.util._
import chisel3.util.random._
${scalaClasses}
object Main {
  def write(name: String, text: String): Unit = java.nio.file.Files.write(java.nio.file.Paths.get(name), text.getBytes)
  def emit(name: String, top: => RawModule): Unit = write(name, ${toVerilog[version]})
  def main(args: Array[String]): Unit = {
    ${modules.map((module, i) => `emit("${i}.v", ${module})`).join("\n    ")}
    ${lines.map(({ name, scala }) => `write("${name}", ${scala})`).join("\n    ")}
  }
}`;
}

export interface References {
  readonly verilog: ReadonlyMap<Comparison, string>;
  /** Chisel's line of results for each function of {@link arithmetic}, by name. */
  readonly results: Readonly<Record<string, string>>;
}

export async function chiselReferences(comparisons: readonly Comparison[]): Promise<References> {
  const verilog = new Map<Comparison, string>();
  const generate = async (version: ChiselVersion) => {
    const own = comparisons.filter((comparison) => (comparison.version ?? "3.5.6") === version);
    const modules = own.map(({ chisel }) => chisel);
    const files = own.length > 0 ? await runChisel(version, program(version, modules)) : {};
    for (const [i, comparison] of own.entries()) verilog.set(comparison, files[`${i}.v`]!.split(nextFile)[0]!);
    return files;
  };
  const results = await generate("3.5.6");
  await generate("7.14.0");
  return { verilog, results };
}
