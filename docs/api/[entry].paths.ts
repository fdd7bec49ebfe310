import { entryPoints, referencePage } from "../.vitepress/api-reference.js";

export default {
  paths: () => entryPoints().map((entry) => ({ params: { entry: entry.page }, content: referencePage(entry) })),
};
