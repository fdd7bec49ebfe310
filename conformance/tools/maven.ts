import { join } from "node:path";
import { cached, cacheRoot, withLock } from "./cache.js";
import { writeFiles } from "./files.js";
import { run } from "./process.js";

/** A cached folder of the jars of `artifacts` (`group:artifact:version[:classifier]`) and of all that they need. */
export function mavenJars(name: string, artifacts: readonly string[]): Promise<string> {
  return cached(name, async (directory) => {
    await writeFiles(directory, { "pom.xml": projectFile(artifacts) });
    const args = [
      "--batch-mode",
      "--quiet",
      `-Dmaven.repo.local=${join(cacheRoot, "maven")}`,
      `-DoutputDirectory=${directory}`,
      "dependency:copy-dependencies",
    ];
    // Maven's local repository is not safe for two writers.
    await withLock("maven", () => run("mvn", args, { cwd: directory }));
  });
}

function projectFile(artifacts: readonly string[]): string {
  const dependencies = artifacts.map((artifact) => {
    const tags = ["groupId", "artifactId", "version", "classifier"];
    const fields = artifact.split(":").map((part, index) => `<${tags[index]}>${part}</${tags[index]}>`);
    return `<dependency>${fields.join("")}</dependency>`;
  });
  return `<project>
  <modelVersion>4.0.0</modelVersion>
  <groupId>hdl</groupId><artifactId>peers</artifactId><version>0</version>
  <dependencies>${dependencies.join("\n")}</dependencies>
</project>`;
}
