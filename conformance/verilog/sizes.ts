// Cell counts of the corpus's processors, from our Verilog and from firtool's.
import { countCells } from "../tools/cells.js";
import { corpusCircuits, readCorpusFile } from "../tools/corpus.js";
import { firtoolVerilog } from "../tools/firtool.js";
import { compileWithStubs } from "./references.js";

/** Every processor, and every large part of one, that firtool compiles. */
export const processors = [
  "rfuzz.Sodor1Stage",
  "rfuzz.Sodor5Stage",
  "firrtl.RocketCore",
  "firrtl.Rob",
  "firrtl.FPU",
  "rfuzz.RocketTile",
] as const;

export async function cellsOf(name: string): Promise<{ ours: number; firtool: number }> {
  const firrtl = readCorpusFile(corpusCircuits().find((circuit) => circuit.name === name)!);
  const { verilog, top, blackBoxes } = compileWithStubs(firrtl);
  const count = async (verilog: string) =>
    (await countCells({ verilog, top }, { blackBoxes, timeoutSeconds: 900 })).total;
  return { ours: await count(verilog), firtool: await count(await firtoolVerilog("1.62.1", firrtl)) };
}
