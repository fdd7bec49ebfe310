// Type-checks and runs every TypeScript sample of the manual and the READMEs, on the built packages. A block marked
// `output` holds what the sample before it prints; `npx vitest run docs -u` writes those blocks.
import { execFile } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import ts from "typescript";
import { beforeAll, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const scratch = join(root, "docs/build/samples");
const emptyConfig = join(scratch, "vitest.config.js");
const sampleAndOutput = /^```ts\n(.*?)^```\n(?:(\n```\w+ output\n).*?^```\n)?/gms;

const pages = [
  "README.md",
  ...readdirSync(join(root, "packages")).map((name) => `packages/${name}/README.md`),
  ...readdirSync(join(root, "docs"), { recursive: true })
    .filter((file) => file.endsWith(".md") && !/node_modules|^build/.test(file))
    .map((file) => `docs/${file}`),
]
  .map((page) => {
    const text = readFileSync(join(root, page), "utf8");
    const samples = [...text.matchAll(sampleAndOutput)].map(([, code], index) => {
      // A first line such as `// blinker.ts` names the file, so that a later sample of the page can import it.
      const name = /^\/\/ ([\w.-]+\.ts)\n/.exec(code)?.[1] ?? `${index}/sample.ts`;
      return { code, file: join(scratch, page, name) };
    });
    return { page, text, samples };
  })
  .filter(({ samples }) => samples.length > 0);

let program: ts.Program;

beforeAll(() => {
  rmSync(scratch, { recursive: true, force: true });
  const samples = pages.flatMap((page) => page.samples);
  for (const { code, file } of samples) {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, code);
  }
  writeFileSync(emptyConfig, "export default {};");
  const settings = { target: "ES2023", module: "NodeNext", types: ["node"], strict: true, skipLibCheck: true };
  const { options } = ts.convertCompilerOptionsFromJson({ ...settings, sourceMap: true }, root);
  const files = samples.map(({ file }) => file);
  program = ts.createProgram(files, options);
  program.emit();
});

async function run(file) {
  const args = file.endsWith(".test.ts")
    ? [join(root, "node_modules/vitest/vitest.mjs"), "run", "--config", emptyConfig, "--root", ".", file]
    : ["--enable-source-maps", file.replace(/\.ts$/, ".js")];
  return (await promisify(execFile)(process.execPath, args, { cwd: dirname(file) })).stdout;
}

test.for(pages)("the samples of $page", async ({ page, text, samples }) => {
  const errors = samples.flatMap(({ file }) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)));
  expect(ts.formatDiagnostics(errors, ts.createCompilerHost({}))).toBe("");
  const printed = [];
  for (const { file } of samples) printed.push(await run(file));
  const regenerated = text.replace(sampleAndOutput, (whole, code, opening) => {
    const output = printed.shift().trimEnd();
    return opening ? `\`\`\`ts\n${code}\`\`\`\n${opening}${output}\n\`\`\`\n` : whole;
  });
  await expect(regenerated).toMatchFileSnapshot(join(root, page));
});
