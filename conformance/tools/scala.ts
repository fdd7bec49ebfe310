import { readdir, readFile } from "node:fs/promises";
import { delimiter, dirname, join } from "node:path";
import { cached, fingerprint } from "./cache.js";
import { type Files, withFiles, writeFiles } from "./files.js";
import { firtoolPath } from "./firtool.js";
import { mavenJars } from "./maven.js";
import { type RunOptions, type RunResult, run } from "./process.js";

/** 3.5.6 comes with Scala FIRRTL 1.5.6, Treadle, chiseltest 0.5.1 and ScalaTest; 7.14.0 with firtool 1.155.0. */
export type ChiselVersion = "3.5.6" | "7.14.0";

const artifacts: Record<ChiselVersion, readonly string[]> = {
  "3.5.6": [
    "org.scala-lang:scala-compiler:2.13.10",
    "edu.berkeley.cs:chisel3_2.13:3.5.6",
    "edu.berkeley.cs:chisel3-plugin_2.13.10:3.5.6",
    "edu.berkeley.cs:chiseltest_2.13:0.5.1",
  ],
  "7.14.0": [
    "org.scala-lang:scala-compiler:2.13.16",
    "org.chipsalliance:chisel_2.13:7.14.0",
    "org.chipsalliance:chisel-plugin_2.13.16:7.14.0",
  ],
};

/** Installs Chisel and its Scala compiler if need be, and gives the folder of their jars. */
export function chiselJars(version: ChiselVersion): Promise<string> {
  return mavenJars(`chisel-${version}`, artifacts[version]);
}

/** Compiles Scala `sources` with Chisel's plugin. The sources and their classes are left in `directory`. */
export async function compileScala(version: ChiselVersion, sources: Files, directory: string): Promise<RunResult> {
  const jars = await chiselJars(version);
  const plugin = (await readdir(jars)).find((name) => /^chisel3?-plugin/.test(name))!;
  await writeFiles(directory, sources);
  const options = ["-usejavacp", `-Xplugin:${join(jars, plugin)}`, "-language:reflectiveCalls", "-nowarn", "-d", "."];
  const compiler = ["-Xss16m", "-cp", join(jars, "*"), "scala.tools.nsc.Main"];
  return run("java", [...compiler, ...options, ...Object.keys(sources)], { cwd: directory });
}

/** Runs `command`, a main class and its arguments, from the classes that {@link compileScala} left in `classes`. */
export async function runScala(
  version: ChiselVersion,
  classes: string,
  command: readonly string[],
  options: RunOptions = {},
): Promise<RunResult> {
  const classPath = [classes, join(await chiselJars(version), "*")].join(delimiter);
  const env = { ...options.env };
  if (version === "7.14.0") env.CHISEL_FIRTOOL_PATH = dirname(await firtoolPath("1.155.0"));
  return run("java", ["-Xss64m", "-cp", classPath, ...command], { ...options, env });
}

/**
 * Compiles one Scala file and runs its `object Main` in an empty folder. Gives the files that it wrote there, by name.
 * The result is cached by the source text, so generate many designs in one program.
 */
export async function runChisel(version: ChiselVersion, source: string): Promise<Files> {
  const output = await cached(`chisel-output/${fingerprint([version, source])}`, (cwd) =>
    withFiles({}, async (classes) => {
      await compileScala(version, { "Main.scala": source }, classes);
      await runScala(version, classes, ["Main"], { cwd });
    }),
  );
  const files: Record<string, string> = {};
  for (const entry of await readdir(output, { withFileTypes: true })) {
    if (entry.isFile()) files[entry.name] = await readFile(join(output, entry.name), "utf8");
  }
  return files;
}
