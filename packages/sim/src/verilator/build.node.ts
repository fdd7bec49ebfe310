// Runs Verilator and the C++ compiler, and keeps what they make. Files enter the cache by renaming, so builds that
// run side by side never see half of one.

import { spawnSync } from "node:child_process";
import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism, homedir, tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { HdlError, type TextFile } from "@hdl/ir";
import { fail } from "../errors.js";
import { type Addon, bridgeFiles } from "./bridge.js";

/** Where Verilator is, and how to build with it. */
export interface VerilatorOptions {
  /** The executable. Unless given, it is `$VERILATOR_ROOT/bin/verilator` or else `verilator` on the path. */
  readonly command?: string;
  /** Added to the environment of Verilator and `make`, such as `VERILATOR_ROOT` or `CXX`. */
  readonly env?: Readonly<Record<string, string>>;
  /** More arguments for Verilator, such as `-DNAME`. Give absolute paths. */
  readonly args?: readonly string[];
  /** Paths of Verilog files for black boxes that carry no source of their own. */
  readonly sources?: readonly string[];
  /** Where builds are kept: `hdl/verilator` in the user's cache folder unless given. It is safe to delete. */
  readonly cacheDirectory?: string;
}

/** What to build. */
export interface Design {
  readonly top: string;
  /** The Verilog files, with `filelist.f`. */
  readonly files: readonly TextFile[];
  /** Whether the variables of every module can be reached, and not only those of the top one. */
  readonly transparent: boolean;
}

const fixedArguments = [
  ...["--cc", "--prefix", "Vtop", "--Mdir", ".", "-Idesign", "--savable", "--assert", "--no-timing"],
  ...["--x-assign", "0", "--x-initial", "0", "-Wno-fatal", "-Wno-lint", "-Wno-style"],
];
const reportedLines = 30;

const digest = (facts: unknown) => createHash("sha256").update(JSON.stringify(facts)).digest("hex").slice(0, 32);

function publish(file: string, folder: string, name: string): void {
  const staged = join(folder, `${randomUUID()}.partial`);
  fs.mkdirSync(folder, { recursive: true });
  fs.copyFileSync(file, staged);
  fs.renameSync(staged, join(folder, name));
}

/** Runs file operations, and reports a system error as one of ours. */
export function withFileErrors<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof HdlError || !(error instanceof Error && "syscall" in error)) throw error;
    return fail("verilator-failed", undefined, "the build", error.message);
  }
}

export class Builder {
  readonly #command: string;
  readonly #env: NodeJS.ProcessEnv;
  readonly #args: readonly string[];
  readonly #cache: string;
  /** Verilator's version and home, once asked. */
  #installation: { readonly version: string; readonly root: string } | undefined;

  constructor({ command, env, args = [], cacheDirectory }: VerilatorOptions) {
    this.#env = { ...process.env, ...env };
    const { VERILATOR_ROOT, XDG_CACHE_HOME } = this.#env;
    const chosen = command ?? (VERILATOR_ROOT ? join(VERILATOR_ROOT, "bin", "verilator") : "verilator");
    this.#command = chosen === basename(chosen) ? chosen : resolve(chosen);
    this.#args = args;
    this.#cache = resolve(cacheDirectory ?? join(XDG_CACHE_HOME || join(homedir(), ".cache"), "hdl", "verilator"));
  }

  /** Loads a design's addon, after building it where the cache has none. */
  load(design: Design): Addon {
    const { version, root } = this.#install();
    const { CXX, CXXFLAGS, LDFLAGS } = this.#env;
    const toolchain = digest([version, root, process.platform, process.arch, CXX, CXXFLAGS, LDFLAGS, bridgeFiles]);
    const folder = join(this.#cache, toolchain);
    const name = `${digest([design, fixedArguments, this.#args])}.node`;
    if (!fs.existsSync(join(folder, name))) withFileErrors(() => this.#build(design, root, folder, name));
    try {
      return createRequire(import.meta.url)(join(folder, name));
    } catch (error) {
      fs.rmSync(join(folder, name), { force: true });
      return fail("verilator-failed", undefined, "loading the build", (error as Error).message);
    }
  }

  #install() {
    if (this.#installation) return this.#installation;
    const version = this.#run(this.#command, ["--version"]).trim();
    if (/^Verilator [0-4]\./.test(version)) fail("tool-missing", undefined, this.#command, `it is ${version}`);
    this.#installation = { version, root: this.#run(this.#command, ["--getenv", "VERILATOR_ROOT"]).trim() };
    return this.#installation;
  }

  #build({ top, files, transparent }: Design, root: string, folder: string, name: string): void {
    const work = fs.mkdtempSync(join(tmpdir(), "hdl-verilator-"));
    const isRuntime = (file: string) => /^verilated\w*\.o$/.test(file);
    try {
      fs.mkdirSync(join(work, "design"));
      for (const file of files) fs.writeFileSync(join(work, "design", file.name), file.text);
      for (const [file, text] of Object.entries(bridgeFiles)) fs.writeFileSync(join(work, file), text);
      fs.writeFileSync(join(work, "top.vlt"), `\`verilator_config\npublic_flat_rw -module "${top}" -var "*"\n`);
      const reach = transparent ? "--public-flat-rw" : "top.vlt";
      this.#run(
        this.#command,
        [...fixedArguments, ...this.#args, reach, "--top-module", top, "-F", "design/filelist.f"],
        work,
      );

      // Verilator's runtime takes longer to compile than a small design, and is the same for all.
      const kept = fs.existsSync(folder) ? fs.readdirSync(folder).filter(isRuntime) : [];
      for (const file of kept) fs.copyFileSync(join(folder, file), join(work, file));
      const settings = [`VERILATOR_ROOT=${root}`, `OPTIMIZE=${transparent ? "-O0" : "-O2"}`];
      this.#run("make", ["--silent", `--jobs=${availableParallelism()}`, ...settings], work);
      for (const file of fs.readdirSync(work))
        if (isRuntime(file) && !kept.includes(file)) publish(join(work, file), folder, file);
      publish(join(work, "model.node"), folder, name);
    } finally {
      fs.rmSync(work, { recursive: true, force: true });
    }
  }

  #run(command: string, args: readonly string[], cwd?: string): string {
    const { error, status, stdout, stderr } = spawnSync(command, args, {
      cwd,
      env: this.#env,
      encoding: "utf8",
      maxBuffer: 2 ** 28,
    });
    if (error) {
      const absent = (error as NodeJS.ErrnoException).code === "ENOENT";
      fail("tool-missing", undefined, command, absent ? "it was not found" : error.message);
    }
    if (status === 0) return stdout;
    const lines = (stderr || stdout).trim().split("\n");
    const start = Math.max(
      0,
      lines.findIndex((line) => /error/i.test(line)),
    );
    return fail(
      "verilator-failed",
      undefined,
      `\`${basename(command)}\``,
      lines.slice(start, start + reportedLines).join("\n"),
    );
  }
}
