import { readdirSync, readFileSync } from "node:fs";
import { defineConfig } from "vitepress";
import { entryPoints } from "./api-reference.js";

const docs = new URL("..", import.meta.url);

/** Each page is listed under its own heading. */
function section(text: string, pages: readonly string[], collapsed = false) {
  const title = (page: string) => /^# (.*)/m.exec(readFileSync(new URL(`${page}.md`, docs), "utf8"))?.[1] ?? page;
  return { text, collapsed, items: pages.map((page) => ({ text: title(page).replaceAll("`", ""), link: `/${page}` })) };
}

const language = "types operators connections modules clocks-and-resets memories printing names extending chisel";
const errorPages = readdirSync(new URL("errors", docs)).map((file) => `errors/${file.replace(/\.md$/, "")}`);

export default defineConfig({
  title: "hdl",
  description: "Hardware generators in TypeScript",
  outDir: "build/site",
  cacheDir: "build/cache",
  srcExclude: ["build/**"],
  markdown: {
    // FIRRTL's format strings hold `{{…}}`, which Vue would evaluate.
    config(markdown) {
      const render = markdown.renderer.rules.code_inline!;
      markdown.renderer.rules.code_inline = (...args) => render(...args).replace("<code", "<code v-pre");
    },
  },
  themeConfig: {
    search: { provider: "local" },
    sidebar: [
      section("Start", ["index", "install", "tutorial"]),
      section("Language", ["language", ...language.split(" ").map((page) => `language/${page}`)]),
      section("Libraries", ["stdlib", "experimental", "browser"]),
      section("Testing", ["testing", "concurrency", "waveforms", "regressions", "verilator", "repl", "simulator"]),
      section("Compiling", ["command", "verilog", "firrtl", "limits", "performance"]),
      section("Inside", ["architecture", "ir", "passes", "extending", "simulator-design"], true),
      section(
        "Contributing",
        ["development", "writing-a-component", ...["", "-verilog", "-stdlib"].map((part) => `conformance${part}`)],
        true,
      ),
      section("Errors", errorPages, true),
      {
        text: "API reference",
        collapsed: true,
        items: entryPoints().map(({ name, page }) => ({ text: name, link: `/api/${page}` })),
      },
    ],
  },
});
