import { fileURLToPath } from "node:url";
import { signalRules } from "@hdl/cli/eslint";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { expect, test } from "vitest";

const cwd = fileURLToPath(new URL("fixtures/lint", import.meta.url));

function lint(parserOptions) {
  const config = { files: ["*.ts"], languageOptions: { parser: typescript.parser, parserOptions }, ...signalRules };
  return new ESLint({ cwd, overrideConfigFile: true, overrideConfig: [config] }).lintFiles("operators.ts");
}

test("the rules flag the lines marked in the fixture, and no other", async () => {
  const [{ messages, source }] = await lint({ project: "tsconfig.json", tsconfigRootDir: cwd });
  const marked = source.split("\n").flatMap((text, index) => {
    const [, syntax] = / \/\/ flagged: (\S+)$/.exec(text) ?? [];
    return syntax ? [[index + 1, syntax]] : [];
  });
  expect(marked.length).toBeGreaterThan(10);
  expect(messages.map(({ line, message }) => [line, /`(.+?)`/.exec(message)[1]])).toEqual(marked);
  expect(messages[0].message).toBe(
    "To `if` every signal is true, whatever its value in hardware. Use `when(signal, …)`.",
  );
});

test("without types, the rules say what they need", async () => {
  await expect(lint({})).rejects.toThrow("needs types");
});
