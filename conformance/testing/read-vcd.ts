import { withFiles } from "../tools/files.js";
import { run } from "../tools/process.js";

/** For each variable, by its path, the value that it settles to at each time at which that differs from the last. */
export type Changes = Map<string, [time: number, bits: string][]>;

/** Reads a VCD with GTKWave's parser. That writes it out again in one plain style, which is all that is parsed here. */
export async function readVcd(vcd: string): Promise<{ changes: Changes; endTime: number }> {
  const plain = await withFiles({ "in.vcd": vcd }, async (cwd) => {
    const { stderr } = await run("vcd2fst", ["in.vcd", "out.fst"], { cwd });
    if (stderr) throw new Error(`vcd2fst complained: ${stderr}`);
    return (await run("fst2vcd", ["out.fst"], { cwd })).stdout;
  });
  const changes: Changes = new Map();
  const byCode = new Map<string, [number, string][]>();
  const scopes: string[] = [];
  let time = 0;
  for (const line of plain.split("\n")) {
    const [first = "", second, third, code, name] = line.split(" ");
    if (first === "$scope") scopes.push(third!);
    else if (first === "$upscope") scopes.pop();
    else if (first === "$var") {
      if (!byCode.has(code!)) byCode.set(code!, []);
      changes.set([...scopes, name].join("."), byCode.get(code!)!);
    } else if (first.startsWith("#")) time = Number(first.slice(1));
    else if (/^[01xzb]/.test(first)) {
      const [bits, list] = second ? [first.slice(1), byCode.get(second)!] : [first[0]!, byCode.get(first.slice(1))!];
      if (list.at(-1)?.[0] === time) list.pop();
      if (list.at(-1)?.[1] !== bits) list.push([time, bits]);
    }
  }
  return { changes, endTime: time };
}
