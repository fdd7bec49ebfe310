import type { Design } from "./equivalence.js";
import { runYosys } from "./yosys.js";

export interface CellOptions {
  /** The Yosys commands that synthesise the design. Unless given, to generic gates, with RAMs left whole. */
  readonly synthesis?: string;
  /** Declarations of the design's black boxes. */
  readonly blackBoxes?: string;
  readonly timeoutSeconds?: number;
}

export const genericSynthesis =
  "synth -flatten -run :fine; opt -fast -full; memory_map -rom-only; opt -full; techmap; opt -fast; abc -fast; opt -fast";

/** Synthesises a design with Yosys, and gives the number of cells in all and of each type. */
export async function countCells(
  { verilog, top }: Design,
  { synthesis = genericSynthesis, blackBoxes = "", timeoutSeconds }: CellOptions = {},
): Promise<{ total: number; byType: Record<string, number> }> {
  const script = `read_verilog -lib boxes.v; read_verilog -sv -noblackbox design.v; hierarchy -top ${top}
    chformal -remove; ${synthesis}; stat`;
  const files = { "design.v": verilog, "boxes.v": blackBoxes };
  const { status, stdout, stderr } = await runYosys(files, script, { timeoutSeconds });
  if (status !== 0) throw new Error(`Yosys failed:\n${stdout.slice(-1000)}\n${stderr}`);
  const [heading, ...rows] = stdout.slice(stdout.lastIndexOf("Number of cells:")).split("\n\n")[0]!.split("\n");
  const byType = rows.map((row) => row.trim().split(/\s+/)).map(([type, count]) => [type!, Number(count)] as const);
  return { total: Number(/\d+/.exec(heading!)![0]), byType: Object.fromEntries(byType) };
}
