// These start the built command, so they need a build first.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test, vi } from "vitest";
import { adder, inFolder, start } from "./command.js";

const design = `import { defineModule, IO, Output, UInt } from "@hdl/core";
import { value } from "./value.js";
console.log("loading");
export const helper = () => 0;
export const Constant = defineModule("Constant", (width = 8) => {
  const out = IO(Output(UInt(width)));
  out.assign(value);
  return { out };
});
`;

test.each(["ts", "js"])(
  "a .%s design outside any project gets its arguments, and logs to standard error",
  async (extension) => {
    inFolder({ [`top.${extension}`]: design, [`value.${extension}`]: "export const value = 5;" });
    expect(await start("emit", `top.${extension}`, "--args", "[12]").ended).toEqual({
      status: 0,
      stdout: expect.stringMatching(/module Constant.*\[11:0\] out/s),
      stderr: "loading\n",
    });
  },
);

test.each([
  ["top.ts", "const a: number = (;", 1, 'top.ts:1:20: error[program-error]: Unexpected ";"'],
  ["top.mjs", "\nconst a = (;", 1, "top.mjs:2:12: error[program-error]: SyntaxError: Unexpected token ';'"],
  ["top.ts", '\nimport "./gone.js";', 1, "top.ts:2:8: error[program-error]: cannot find the module `./gone.js`"],
  [
    "top.ts",
    'export default () => {\n  throw new RangeError("too few");\n};',
    1,
    "top.ts:2:9: error[program-error]: RangeError: too few",
  ],
  [
    "top.ts",
    "export const a = () => 1, b = () => 2;",
    2,
    "error[which-top]: top.ts exports several modules\n  fix: give --top-name one of: a, b",
  ],
])("a faulty %s is located, with no stack: %#", async (name, text, status, message) => {
  inFolder({ [name]: text });
  const ended = await start("check", name).ended;
  expect([ended.status, ended.stderr.replace(/^ +\d* \|.*\n/gm, "")]).toEqual([status, `${message}\n`]);
});

test("a pass runs from a file, and a back end from a package", async () => {
  const folder = inFolder({
    "a.fir": `${adder}    inst box of Box\n  extmodule Box :`,
    "rename.ts": `export default { name: "rename", run: (circuit) => ({ ...circuit, top: "Renamed",
      modules: circuit.modules.map((m) => (m.name === circuit.top ? { ...m, name: "Renamed" } : m)) }) };`,
  });
  process.chdir(fileURLToPath(new URL("../../..", import.meta.url)));
  const args = ["--pass", join(folder, "rename.ts"), "--backend", "hdl-backend-graphviz"];
  expect(await start("emit", join(folder, "a.fir"), ...args).ended).toEqual({
    status: 0,
    stderr: "",
    stdout:
      'digraph "Renamed" {\n  node [shape=box];\n  "Renamed";\n  "Renamed" -> "Box" [label="box"];\n  "Box" [style=dashed];\n}\n',
  });
});

test("a back end cannot name a file outside the target folder", async () => {
  inFolder({ "a.fir": adder, "out.mjs": 'export default { form: "high", emit: () => [{ name: "../x", text: "" }] };' });
  expect(await start("emit", "a.fir", "--backend", "out.mjs", "--target-dir", "rtl").ended).toEqual({
    status: 1,
    stdout: "",
    stderr: "error[cannot-write]: cannot write `../x` in rtl: it is not a plain file name\n",
  });
});

test.each([
  [1000, 100, 0],
  [100, 1000, 0],
  [1000, 1000, 1],
])("%i blocks around an expression of %i levels fit the stack", async (blocks, levels, status) => {
  const whens = Array.from({ length: blocks }, (_, i) => `${" ".repeat(4 + i)}when c :\n`).join("");
  const value = `${"mux(c, a, ".repeat(levels)}c${")".repeat(levels)}`;
  inFolder({ "a.fir": `${adder}    node c = orr(a)\n${whens}${" ".repeat(4 + blocks)}sum <= ${value}` });
  const ended = await start("emit", "a.fir").ended;
  expect(ended.status).toBe(status);
  expect(ended.stderr).toMatch(status === 0 ? /^$/ : /^a.fir:1007:1005: error\[design-too-large\]/);
});

test("a closed pipe is no crash", async () => {
  inFolder({ "a.fir": adder });
  const { child, ended } = start("emit", "a.fir");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status: 0, stderr: "" });
});

test("--watch follows the files that a design imports, through a failure", async () => {
  inFolder({ "top.ts": design, "value.ts": "export const value = (;" });
  const { printed } = start("emit", "top.ts", "-o", "top.v", "--watch");
  await vi.waitFor(() => expect(printed.stderr).toContain("Failed."), { timeout: 60_000 });
  writeFileSync("value.ts", "export const value = 0x5a;");
  await vi.waitFor(() => expect(printed.stderr).toContain("Done."), { timeout: 60_000 });
  expect(readFileSync("top.v", "utf8")).toMatch(/8'h5a|8'd90/i);
});

test.each([
  ["an import that was missing", { "top.ts": design }, "value.ts", "export const value = 1;"],
  [
    "the design after a crash",
    { "top.ts": "process.exit(3);", "value.ts": "export const value = 1;" },
    "top.ts",
    design,
  ],
])("--watch follows %s", async (_, files, edited, text) => {
  inFolder(files);
  const { printed } = start("check", "top.ts", "--watch");
  await vi.waitFor(() => expect(printed.stderr).toContain("Failed."), { timeout: 60_000 });
  writeFileSync(edited, text);
  await vi.waitFor(() => expect(printed.stderr).toContain("Done."), { timeout: 60_000 });
});

test("--watch ends at a wrong call that no edit can mend", async () => {
  inFolder({});
  expect(await start("emit", "top.txt", "--watch").ended).toMatchObject({ status: 2 });
});

test("--args rounds no integer", async () => {
  const top = 'export default (...args) => { console.log(args); throw "seen"; };';
  inFolder({ "top.js": top });
  const { stderr } = await start(
    "check",
    "top.js",
    "--args",
    '[-9007199254740993, {"a": [18446744073709551615]}, 1e30, 7]',
  ).ended;
  expect(stderr).toContain("[ -9007199254740993n, { a: [ 18446744073709551615n ] }, 1e+30, 7 ]");
});

test("--args for a finished circuit, and a folder as the design, are wrong calls", async () => {
  inFolder({ "top.js": 'export default { kind: "circuit" };', "folder.ts/x": "" });
  expect(await start("check", "top.js", "--args", "8").ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("takes no --args"),
  });
  expect(await start("check", "folder.ts").ended).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("it is a folder"),
  });
});

test.for([
  ["UInt(0)", 1],
  ["UInt(1)", 0],
])("with nobody reading, a run that asserts %s ends with status %i", async ([predicate, status]) => {
  inFolder({
    "top.fir": `circuit Top :
  module Top :
    input clock : Clock
    printf(clock, UInt(1), "x")
    assert(clock, ${predicate}, UInt(1), "no")
`,
  });
  const { child, ended } = start("sim", "top.fir");
  child.stdout.destroy();
  expect(await ended).toMatchObject({ status });
});

test.each([
  ['Promise.reject(new RangeError("late"));', /^top.ts:5:18: error\[program-error\]: RangeError: late\n/],
  ['Promise.reject("late");', /^top.ts:1:1: error\[program-error\]: late\n/],
  ['process.nextTick(() => JSON.parse("{"));', /^top.ts:5:\d+: error\[program-error\]: SyntaxError/],
  ["[1].forEach(async (n) => out.assign(await n));", /^top.ts:5:\d+: error\[outside-module\]/],
])("a failure that nothing awaits is located, and nothing is written: %s", async (statement, message) => {
  inFolder({
    "top.ts": `import { defineModule, IO, Output, UInt } from "@hdl/core";
export default defineModule("Top", () => {
  const out = IO(Output(UInt(1)));
  out.assign(0);
  ${statement}
});`,
  });
  const ended = await start("emit", "top.ts").ended;
  expect(ended).toEqual({ status: 1, stdout: "", stderr: expect.stringMatching(message) });
  expect(ended.stderr).not.toMatch(/^ +at /m);
});

test("a design that waits for ever is an error", async () => {
  inFolder({ "top.ts": "export default await new Promise(() => {});" });
  expect(await start("check", "top.ts").ended).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^top.ts:1:1: error\[program-error\]: a top-level `await` never finished/),
  });
});
