// `npm run add-to -- PROJECT [PACKAGE...]` makes a project depend on packages of this checkout.
import { join, resolve } from "node:path";
import { dependOn, packAll, packageNames } from "./local-packages.js";

const [folder, ...given] = process.argv.slice(2);
const names = given.length > 0 ? given.map((name) => name.replace(/^@hdl\//, "")) : ["core", "verilog"];

if (folder === undefined || !names.every((name) => packageNames.includes(name))) {
  console.error(`usage: npm run add-to -- PROJECT [${packageNames.join("|")}]...`);
  process.exit(2);
}

// npm runs a script in the checkout, and keeps the caller's folder in INIT_CWD.
const project = resolve(process.env.INIT_CWD ?? ".", folder);
try {
  dependOn(project, packAll(join(project, "vendor")), names);
  console.log(`Added ${names.join(", ")}. Now run npm install or pnpm install in ${project}`);
} catch (error) {
  console.error(`Cannot add the packages to ${project}: ${error instanceof Error ? error.message : error}`);
  process.exitCode = 1;
}
