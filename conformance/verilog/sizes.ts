// Cell counts of the corpus's processors, from our Verilog and from firtool's.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { cached, fingerprint } from "../tools/cache.js";
import { countCells, genericSynthesis } from "../tools/cells.js";
import { corpusCircuits, readCorpusFile } from "../tools/corpus.js";
import { writeFiles } from "../tools/files.js";
import { firtoolVerilog } from "../tools/firtool.js";
import { compileWithStubs } from "./references.js";

/** The processors in `circuits/` that firtool compiles. */
export const processors = ["rfuzz.Sodor1Stage", "rfuzz.Sodor5Stage", "firrtl.RocketCore", "rfuzz.RocketTile"] as const;

export async function cellsOf(name: string, timeoutSeconds = 1800): Promise<{ ours: number; firtool: number }> {
  const firrtl = readCorpusFile(corpusCircuits().find((circuit) => circuit.name === name)!);
  const { verilog, top, blackBoxes } = compileWithStubs(firrtl);
  // Synthesis takes minutes, so a count is kept for as long as its Verilog stays the same.
  const count = async (verilog: string) => {
    const folder = await cached(`cells-${fingerprint([verilog, blackBoxes, genericSynthesis])}`, async (directory) => {
      const { total } = await countCells({ verilog, top }, { blackBoxes, timeoutSeconds });
      await writeFiles(directory, { total: String(total) });
    });
    return Number(readFileSync(join(folder, "total"), "utf8"));
  };
  return { ours: await count(verilog), firtool: await count(await firtoolVerilog("1.62.1", firrtl)) };
}
