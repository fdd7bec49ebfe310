import { printFirrtl } from "@hdl/firrtl";
import type { GroundType } from "@hdl/ir";
import { formatValue, waveformText } from "@hdl/sim";
import type { Explorer } from "./explorer.js";
import { matching, mistake, parseCompared, parseCount, parseValue, pathsUnder, placeOf } from "./values.js";

/** What can be typed at the prompt. */
export interface ReplCommand {
  /** Its arguments: one in brackets may be left out, and one with `...` repeated. */
  readonly usage: string;
  readonly summary: string;
  /** What its arguments complete to; the design's paths unless given. */
  readonly completions?: (explorer: Explorer) => readonly string[];
  run(explorer: Explorer, args: readonly string[]): unknown;
}

const comparisons = new Map<string, (a: bigint, b: bigint) => boolean>([
  ["==", (a, b) => a === b],
  ["!=", (a, b) => a !== b],
  ["<", (a, b) => a < b],
  ["<=", (a, b) => a <= b],
  [">", (a, b) => a > b],
  [">=", (a, b) => a >= b],
]);
const radices = ["decimal", "hex", "binary"] as const;
const mostCyclesUnasked = 1_000_000;

function typeText(type: GroundType): string {
  if (type.kind === "uint") return type.enumeration?.name ?? `UInt(${type.width})`;
  return type.kind === "sint" ? `SInt(${type.width})` : type.kind[0]!.toUpperCase() + type.kind.slice(1);
}

/** Prints rows with their columns lined up. */
export function printTable(explorer: Explorer, rows: readonly (readonly string[])[]): void {
  const widths = rows[0]?.map((_, column) => rows.reduce((most, row) => Math.max(most, row[column]!.length), 0));
  for (const row of rows)
    explorer.print(
      row
        .map((cell, column) => cell.padEnd(widths![column]!))
        .join("  ")
        .trimEnd(),
    );
}

export const commands: Readonly<Record<string, ReplCommand>> = {
  reset: {
    usage: "[CYCLES]",
    summary: "hold the input `reset` high for 1 cycle, or more",
    async run(explorer, [cycles]) {
      const [reset, count] = [explorer.simulator.signal("reset"), parseCount(cycles, 1)];
      reset.poke(1);
      try {
        await explorer.run(count);
      } finally {
        reset.poke(0);
      }
    },
  },
  step: {
    usage: "[CYCLES]",
    summary: "run 1 cycle, or more",
    run: (explorer, [cycles]) => explorer.run(parseCount(cycles, 1)),
  },
  until: {
    usage: "NAME [COMPARISON] [VALUE] [CYCLES]",
    summary: "run until a signal is not 0, or compares with a value, as in `until count >= 5`",
    async run(explorer, [name, operator = "!=", text = operator === "!=" ? "0" : "", cycles]) {
      const [place, compare] = [placeOf(explorer.simulator, name!), comparisons.get(operator)];
      if (!compare)
        throw mistake(`\`${operator}\` is not a comparison`, `use one of ${[...comparisons.keys()].join(" ")}`);
      const [value, start] = [parseCompared(text, place), explorer.simulator.cycle];
      const holds = await explorer.run(parseCount(cycles, mostCyclesUnasked), () => compare(place.peek(), value));
      const condition = `${name} ${operator} ${text}`;
      if (holds) explorer.print(`${condition} at cycle ${explorer.simulator.cycle}`);
      else if (!explorer.isInterrupted)
        throw mistake(`${condition} did not hold in ${explorer.simulator.cycle - start} cycles`);
    },
  },
  peek: {
    usage: "NAME...",
    summary: "show signals, whole Bundles and instances, or words such as `ram[3]`",
    run(explorer, names) {
      const { simulator, style } = explorer;
      const places = names.flatMap((name) => pathsUnder(simulator, name)).map((path) => placeOf(simulator, path));
      printTable(
        explorer,
        places.map(({ path, info, peek }) => [path, formatValue(peek(), info.type, style)]),
      );
    },
  },
  poke: {
    usage: "NAME VALUE",
    summary: "drive an input, or set a register or a word",
    run({ simulator }, [name, text]) {
      const place = placeOf(simulator, name!);
      place.poke(parseValue(text!, place.info));
    },
  },
  expect: {
    usage: "NAME VALUE",
    summary: "fail unless a signal has a value",
    run({ simulator, style }, [name, text]) {
      const place = placeOf(simulator, name!);
      const { info, peek } = place;
      if (peek() === parseCompared(text!, place)) return;
      throw mistake(
        `${name} is ${formatValue(peek(), info.type, style)} at cycle ${simulator.cycle}, but ${text} was expected`,
      );
    },
  },
  force: {
    usage: "NAME VALUE",
    summary: "override any signal",
    run({ simulator }, [name, text]) {
      const signal = simulator.signal(name!);
      signal.force(parseValue(text!, signal.info));
    },
  },
  release: {
    usage: "NAME",
    summary: "end a force",
    run: ({ simulator }, [name]) => simulator.signal(name!).release(),
  },
  symbol: {
    usage: "[PATTERN]",
    summary: "list the signals and memories that match a regular expression",
    run(explorer, [pattern]) {
      const { simulator, style } = explorer;
      const rows = [
        ...matching(simulator.signals(), pattern).map(({ path, kind, type }) => [
          path,
          kind,
          typeText(type),
          formatValue(simulator.peek(path), type, style),
        ]),
        ...matching(simulator.memories(), pattern).map(({ path, type, depth }) => [
          path,
          "memory",
          typeText(type),
          `${depth} words`,
        ]),
      ];
      printTable(explorer, rows.length > 0 ? rows : [["nothing matches"]]);
    },
  },
  show: {
    usage: "[MODULE]",
    summary: "print the lowered FIRRTL of the design, or of one module",
    completions: ({ simulator }) => simulator.circuit.modules.map(({ name }) => name),
    run(explorer, [name]) {
      const { circuit } = explorer.simulator;
      const modules = circuit.modules.filter((module) => name === undefined || module.name === name);
      if (modules.length === 0) throw mistake(`there is no module \`${name}\``);
      explorer.print(printFirrtl({ ...circuit, top: name ?? circuit.top, modules }).trimEnd());
    },
  },
  waves: {
    usage: "[CYCLES] [NAME...]",
    summary: "draw the last 16 cycles, or more, of the ports or of some signals",
    run(explorer, args) {
      const { simulator, recorder, style } = explorer;
      const count = args.find((word) => /^\d+$/.test(word));
      const named = args.filter((word) => word !== count).flatMap((name) => pathsUnder(simulator, name));
      const paths =
        named.length > 0 ? named : simulator.ports.filter(({ type }) => type.kind !== "clock").map(({ path }) => path);
      recorder.add(paths);
      recorder.sample(simulator.cycle);
      explorer.print(waveformText(recorder.waveform({ paths, cycles: parseCount(count, 16) }), style));
    },
  },
  verbose: {
    usage: "on|off [PATTERN]",
    summary: "print each change of every signal, or of those that match",
    completions: () => ["on", "off"],
    run(explorer, [state, pattern]) {
      if (state !== "on" && state !== "off") throw mistake(`\`${state}\` is neither on nor off`);
      explorer.trace(state === "on" ? matching(explorer.simulator.signals(), pattern) : []);
    },
  },
  radix: {
    usage: radices.join("|"),
    summary: "choose how numbers are shown",
    completions: () => radices,
    run(explorer, [name]) {
      const radix = radices.find((radix) => radix === name);
      if (!radix) throw mistake(`\`${name}\` is none of ${radices.join(", ")}`);
      explorer.style = { radix };
    },
  },
  save: {
    usage: "[LABEL]",
    summary: "keep the whole state",
    completions: () => [],
    run: ({ simulator, snapshots }, [label = ""]) => snapshots.set(label, simulator.save()),
  },
  restore: {
    usage: "[LABEL]",
    summary: "go back to a state that was kept",
    completions: ({ snapshots }) => [...snapshots.keys()],
    run({ simulator, snapshots }, [label = ""]) {
      if (!snapshots.has(label)) throw mistake(label ? `nothing was saved as \`${label}\`` : "nothing was saved");
      simulator.restore(snapshots.get(label)!);
    },
  },
  covers: {
    usage: "",
    summary: "show the count of each cover statement",
    run(explorer) {
      const rows = explorer.simulator
        .covers()
        .map(({ count, instance, label, message }) => [String(count), instance, label ?? message]);
      printTable(explorer, rows.length > 0 ? rows : [["the design has no covers"]]);
    },
  },
  quit: {
    usage: "",
    summary: "leave, as Ctrl-D does",
    run(explorer) {
      explorer.hasQuit = true;
    },
  },
};
