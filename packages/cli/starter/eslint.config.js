import { signalRules } from "@hdl/cli/eslint";
import typescript from "typescript-eslint";

export default [
  {
    files: ["**/*.ts"],
    languageOptions: { parser: typescript.parser, parserOptions: { projectService: true } },
    ...signalRules,
  },
];
