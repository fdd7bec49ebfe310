import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { cached, fingerprint } from "./cache.js";
import { withFiles } from "./files.js";
import { compileScala, runScala } from "./scala.js";

export type ScalaFirrtlResult = { readonly verilog: string } | { readonly error: string };

/** What Scala FIRRTL 1.5.6 makes of each FIRRTL text, in order. One JVM compiles them all. */
export async function scalaFirrtlVerilog(circuits: readonly string[]): Promise<ScalaFirrtlResult[]> {
  const driver = await readFile(new URL("ScalaFirrtl.scala", import.meta.url), "utf8");
  const classes = await cached(`scala-firrtl-${fingerprint(driver)}`, (directory) =>
    compileScala("3.5.6", { "ScalaFirrtl.scala": driver }, directory),
  );
  const files = Object.fromEntries(circuits.map((text, index) => [`${index}.fir`, text]));
  return withFiles(files, async (cwd) => {
    const names = Object.keys(files);
    await runScala("3.5.6", classes, ["ScalaFirrtl", ...names], { cwd });
    return Promise.all(names.map((name) => readResult(join(cwd, name))));
  });
}

async function readResult(input: string): Promise<ScalaFirrtlResult> {
  return existsSync(`${input}.v`)
    ? { verilog: await readFile(`${input}.v`, "utf8") }
    : { error: await readFile(`${input}.error`, "utf8") };
}
