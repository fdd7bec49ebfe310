import { readdirSync, readFileSync } from "node:fs";
import { create } from "tar";
import { expect, test, vi } from "vitest";
import { hdl, inFolder } from "./command.js";

vi.mock("tar", { spy: true });

test("init makes a project that takes every @hdl package from its own folder", async () => {
  inFolder({});
  expect((await hdl("init", "nested/My Design")).status).toBe(0);
  const { name, dependencies } = JSON.parse(readFileSync("nested/My Design/package.json", "utf8"));
  expect(name).toBe("my-design");
  expect(dependencies["@hdl/core"]).toBe("file:vendor/hdl-core.tgz");
  const vendored = readdirSync("nested/My Design/vendor").map((file) => `file:vendor/${file}`);
  expect(Object.values(dependencies).sort()).toEqual(vendored);
});

test.for(["taken", "taken/notes.txt"])("init leaves %s alone", async (folder) => {
  inFolder({ "taken/notes.txt": "mine" });
  expect(await hdl("init", folder)).toEqual({
    status: 2,
    stdout: "",
    stderr: `error[wrong-call]: ${folder} exists and is not an empty folder\n  fix: name a new folder\n`,
  });
  expect(readdirSync("taken")).toEqual(["notes.txt"]);
});

test("init names a folder that it cannot make", async () => {
  inFolder({ file: "" });
  const { status, stderr } = await hdl("init", "file/project");
  expect([status, stderr]).toEqual([1, "error[cannot-write]: cannot write file/project: not a directory\n"]);
});

test.for([
  ["a new folder", "nested/project"],
  ["a fresh repository", "repository"],
])("init that fails half way through %s leaves nothing of its own", async ([, folder]) => {
  inFolder({ "repository/.git/HEAD": "mine" });
  vi.mocked(create).mockImplementationOnce(() => {
    throw new Error("the disk is full");
  });
  const { status, stderr } = await hdl("init", folder);
  expect([status, stderr]).toEqual([1, `error[cannot-write]: cannot write ${folder}: the disk is full\n`]);
  expect(readdirSync(".", { recursive: true }).sort()).toEqual([
    "repository",
    "repository/.git",
    "repository/.git/HEAD",
  ]);
});
