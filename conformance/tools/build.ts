import { repositoryRoot } from "./files.js";
import { run } from "./process.js";

/** Builds the packages if they have changed. It comes before all tests, since it rewrites the files that they run. */
export default async function buildPackages(): Promise<void> {
  await run("npm", ["run", "-s", "pnpm", "--", "run", "build"], { cwd: repositoryRoot });
}
