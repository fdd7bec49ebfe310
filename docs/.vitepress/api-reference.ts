// Writes one page for each entry point, from the models that `npm run api` leaves in the packages' `temp` folders.
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { ApiDeclaredItem, ApiDocumentedItem, type ApiItem, ApiPackage } from "@microsoft/api-extractor-model";

const packages = fileURLToPath(new URL("../../packages", import.meta.url));

export interface EntryPoint {
  /** As it is imported. */
  readonly name: string;
  readonly page: string;
  readonly model: string;
}

export function entryPoints(): EntryPoint[] {
  return readdirSync(packages).flatMap((name) => {
    const folder = join(packages, name, "temp");
    const models = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((f) => f.endsWith(".api.json"));
    const entries = models.map((file) => {
      const page = basename(file, ".api.json");
      return { name: `@hdl/${page.replace("-", "/")}`, page, model: join(folder, file) };
    });
    return entries.sort((a, b) => a.page.localeCompare(b.page));
  });
}

function commentOf(item: ApiItem): string {
  const comment = item instanceof ApiDocumentedItem ? (item.tsdocComment?.emitAsTsdoc() ?? "") : "";
  const text = comment
    .replace(/^\/\*\*|\s*\*\/\s*$|^ \* ?/gm, "")
    .replace(/\{@link (.+?)\}/g, "`$1`")
    .replace(/^@(packageDocumentation|public|remarks|example)\b/gm, "");
  // Outside code, Vue would take `<` for the start of a tag.
  return text.replace(/(`+).*?\1|</gs, (found) => (found === "<" ? "&lt;" : found)).trim();
}

function describe(items: readonly ApiItem[]): string[] {
  return items.flatMap((item) => {
    const signature = item instanceof ApiDeclaredItem ? item.excerpt.text.replace(/^export (declare )?/, "") : "";
    const members = item.members.map((member) => {
      const code = member instanceof ApiDeclaredItem ? member.excerpt.text.replace(/\s+/g, " ") : member.displayName;
      return `- \`\` ${code} \`\`<br>${commentOf(member).replace(/\s+/g, " ")}`;
    });
    return [`\`\`\`ts\n${signature.trim()}\n\`\`\``, commentOf(item), members.join("\n")];
  });
}

export function referencePage({ name, model }: EntryPoint): string {
  const loaded = ApiPackage.loadFromJsonFile(model);
  const byName = new Map<string, ApiItem[]>();
  for (const item of loaded.entryPoints.flatMap((entry) => entry.members)) {
    // api-extractor numbers a name that shadows a global, such as `stop`.
    const exported = item.displayName.replace(/_\d+$/, "");
    byName.set(exported, [...(byName.get(exported) ?? []), item]);
  }
  const sections = [...byName].flatMap(([exported, items]) => [`## ${exported}`, ...describe(items)]);
  return [`# ${name}`, commentOf(loaded), "::: v-pre", ...sections, ":::"].join("\n\n");
}
