import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync, truncateSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { fromJson, limits } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { documentedCodes } from "../../ir/test/fixtures/errors.js";
import { exitStatuses } from "../src/errors.js";
import { Session } from "../src/session.js";
import { adder, hdl, inFolder } from "./command.js";

const read = (path) => readFileSync(path, "utf8");

describe("output", () => {
  test("is Verilog on standard output, or the same in a file", async () => {
    inFolder({ "a.fir": adder });
    const { status, stdout, stderr } = await hdl("emit", "a.fir");
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("module Adder");
    expect(await hdl("emit", "a.fir", "-o", "new/a.v")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(read("new/a.v")).toBe(stdout);
    await hdl("emit", "a.fir", "--target-dir", "rtl");
    expect(read("rtl/Adder.v")).toContain("module Adder");
  });

  test.each(["firrtl", "json"])("as %s compiles again to the same Verilog", async (backend) => {
    inFolder({ "a.fir": adder });
    const copy = `copy/a.${backend === "json" ? "json" : "fir"}`;
    await hdl("emit", "a.fir", "--backend", backend, "-o", copy);
    const code = async (path) => (await hdl("emit", path)).stdout.replace(/ *\/\/.*/g, "");
    expect(await code(copy)).toBe(await code("a.fir"));
  });

  test.each(["verilog", "firrtl", "json"])("as %s holds no absolute path", async (backend) => {
    const outside = inFolder({ "a.fir": adder, "work/.keep": "" });
    process.chdir("work");
    const { stdout } = await hdl("emit", join(outside, "a.fir"), "--backend", backend);
    expect(stdout).toContain("Adder");
    expect(stdout).not.toContain("hdl-cli-");
  });

  test("keeps an existing file's mode, and writes through a link", async () => {
    inFolder({ "a.fir": adder, "real.v": "old" });
    chmodSync("real.v", 0o640);
    symlinkSync("real.v", "link.v");
    await hdl("emit", "a.fir", "-o", "link.v");
    expect([lstatSync("link.v").isSymbolicLink(), statSync("real.v").mode & 0o777]).toEqual([true, 0o640]);
    expect(read("real.v")).toContain("module Adder");
  });

  test("into a folder is all or nothing", async () => {
    inFolder({ "a.fir": adder, "rtl/Adder.v": "old", "rtl/filelist.f/.keep": "" });
    expect((await hdl("emit", "a.fir", "--target-dir", "rtl")).status).toBe(1);
    expect([read("rtl/Adder.v"), readdirSync("rtl").length]).toEqual(["old", 2]);
  });

  test("each form can be dumped", async () => {
    inFolder({
      "a.fir":
        "circuit T :\n  module T :\n    output o : { flip c : UInt<1>, v : UInt }\n    o.v <= UInt(2)\n    when o.c : o.v <= UInt(1)",
    });
    const dump = async (form) => (await hdl("emit", "a.fir", "--form", form)).stdout;
    expect(await dump("high")).toMatch(/v : UInt<2>.*when o\.c/s);
    expect(await dump("middle")).toMatch(/connect o\.v, mux\(o\.c/);
    expect(await dump("low")).toMatch(/output o_v : UInt<2>/);
    const json = await hdl("emit", "a.fir", "--form", "low", "--backend", "json");
    expect(fromJson(json.stdout).modules[0].ports.map(({ name }) => name)).toEqual(["o_c", "o_v"]);
  });

  test("--verbose times each step on standard error", async () => {
    inFolder({ "a.fir": adder });
    const { stderr } = await hdl("emit", "a.fir", "--verbose");
    expect(stderr).toMatch(/^ +\d\.\d{3} s {2}read\n( +\d\.\d{3} s {2}[a-z-]+\n){10,}$/);
  });
});

describe("input", () => {
  const text = `; café\n${adder}`;
  test.each(
    Object.entries({
      gzip: gzipSync(text),
      CRLF: text.replaceAll("\n", "\r\n"),
      "a byte-order mark": `\uFEFF${text}`,
      "UTF-16": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "Latin-1": Buffer.from(text, "latin1"),
      tabs: text.replaceAll("  ", "\t"),
      "trailing spaces": text.replaceAll("\n", "  \n"),
      "no final newline": text.trimEnd(),
    }),
  )("with %s gives the same Verilog", async (name, bytes) => {
    const variant = `dößer/é.fir${name === "gzip" ? ".gz" : ""}`;
    inFolder({ "é.fir": text, [variant]: bytes });
    expect(await hdl("emit", variant)).toEqual(await hdl("emit", "é.fir"));
  });

  test("annotation files name other files from their own folder", async () => {
    inFolder({
      "a.fir":
        "circuit T :\n  module T :\n    input c : Clock\n    input a : UInt<1>\n    output o : UInt<8>\n    cmem m : UInt<8>[2]\n    read mport r = m[a], c\n    o <= r",
      "meta/a.json": '[{"class": "firrtl.annotations.LoadMemoryAnnotation", "target": "T.T.m", "fileName": "m.hex"}]',
      "meta/m.hex": "5a c3",
    });
    expect((await hdl("emit", "a.fir", "--annotations", "meta/a.json")).stdout).toMatch(/8'h5a.*8'hc3/is);
  });

  test("--top-name picks a module", async () => {
    inFolder({ "a.fir": `${adder}  module Other :\n    output o : UInt<1>\n    o <= UInt(1)` });
    expect((await hdl("emit", "a.fir", "--top-name", "Other")).stdout.match(/^module \w+/gm)).toEqual(["module Other"]);
  });
});

describe("a faulty design", () => {
  test.each(
    Object.entries({
      "cut short": [adder.slice(0, adder.indexOf("a)")), "5:17"],
      misspelt: [adder.replace("output", "outptu"), "4:5"],
      "ill-typed": [adder.replace("add(a, a)", "add(a, SInt(1))"), "5:5"],
      undriven: [adder.replace(/sum <=.*/, "skip"), "4:5"],
    }),
  )("%s gets its place, exit 1, and no output", async (_, [text, place]) => {
    inFolder({ "a.fir": text, out: "old" });
    for (const backend of ["verilog", "firrtl", "json"]) {
      const { status, stdout, stderr } = await hdl("emit", "a.fir", "--backend", backend, "-o", "out");
      expect([status, stdout, read("out")]).toEqual([1, "", "old"]);
      expect(stderr).toMatch(new RegExp(`^a.fir:${place}: error\\[[a-z-]+\\]: .+\\n +\\d \\| .+\\n +\\| +\\^`));
    }
    expect((await hdl("check", "a.fir")).status).toBe(1);
  });

  test("shows all its errors, under the path as typed", async () => {
    const path = join(inFolder({ "a.fir.gz": gzipSync(adder.replaceAll("UInt", "Int")) }), "a.fir.gz");
    expect((await hdl("check", path)).stderr).toBe(`${path}:3:15: error[firrtl-syntax]: \`Int\` is not a type
  3 |     input a : Int<4>
    |               ^

${path}:4:18: error[firrtl-syntax]: \`Int\` is not a type
  4 |     output sum : Int<5>
    |                  ^
`);
  });

  test.each(
    Object.entries({
      "a wire of 2^40 bits": "wire w : UInt<1099511627776>",
      "a shift by a 64-bit amount": "node n = dshl(a, pad(a, 64))",
      "a vector of a billion": "wire w : UInt<1>[1000000000]",
      "a billion parts": "wire w : UInt<1>[1000][1000][1000]",
      "a recursive module": "inst again of Adder",
    }),
  )("with %s is refused at its line", async (_, line) => {
    inFolder({ "a.fir": `${adder}    ${line}` });
    const { status, stderr } = await hdl("check", "a.fir");
    expect(status).toBe(1);
    expect(stderr).toMatch(/^a.fir:6:\d+: error.*(limit|contains itself)/);
  });
});

describe("the command's own errors", () => {
  const member = gzipSync(Buffer.alloc(2 ** 20, " "));
  const files = {
    "a.fir": adder,
    "big.fir": "",
    "cut.fir.gz": gzipSync(adder).subarray(0, 30),
    "bomb.fir.gz": Buffer.concat(Array(257).fill(member)),
  };

  test.each([
    [
      "check a.v",
      2,
      "error[wrong-call]: cannot tell from its name what a.v holds\n  fix: give a .ts, .js, .fir, .fir.gz or .json file",
    ],
    ["emit a.fir -o a.fir", 2, "error[wrong-call]: the output would overwrite the input a.fir"],
    [
      "emit a.fir --form high -b verilog",
      2,
      "error[wrong-call]: the verilog back end needs the low form, not the high one",
    ],
    ["check gone.fir", 2, "error[cannot-read]: cannot read gone.fir: no such file or directory"],
    ["check a.fir --top-name X", 2, "error[which-top]: a.fir has no module named `X`"],
    ["emit a.fir -b nowhere", 2, "error[bad-plugin]: cannot find `nowhere` as a file or as an installed package"],
    ["check cut.fir.gz", 1, "cut.fir.gz:1:1: error[bad-gzip]: this gzip file is damaged: unexpected end of file"],
    ["check big.fir", 1, "big.fir:1:1: error[file-limit]: this file is over the limit of 256 MiB"],
    ["check bomb.fir.gz", 1, "bomb.fir.gz:1:1: error[file-limit]: unzipped, this file is over the limit of 256 MiB"],
    ["emit a.fir -o .", 1, "error[cannot-write]: cannot write .: illegal operation on a directory"],
    ["emit a.fir --wrong", 2, "error: unknown option '--wrong'\n(add --help for usage)"],
  ])("hdl %s", async (call, status, message) => {
    inFolder(files);
    truncateSync("big.fir", limits.fileBytes + 1);
    expect(await hdl(...call.split(" "))).toEqual({ status, stdout: "", stderr: `${message}\n` });
  });

  test("a fault of hdl's own shows no stack", () => {
    const session = new Session([]);
    const lines = [];
    session.log = (line) => lines.push(line);
    session.fail(new TypeError("oops"));
    expect([session.status, ...lines]).toEqual([
      1,
      "error[internal]: oops\n  fix: this is a fault in hdl; please report it with the output of the same command under --verbose",
    ]);
  });

  test("the manual lists every code", () => {
    expect(documentedCodes("command")).toEqual(Object.keys(exitStatuses));
  });
});

test("help has examples, and no command is a wrong call", async () => {
  expect(await hdl("emit", "--help")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("Examples:\n  hdl emit"),
  });
  expect((await hdl()).status).toBe(2);
});
