// Reads the `clocks` and `resets` options against a design's ports.

import type { SignalInfo, SimSignal, Simulator } from "@hdl/sim";
import type { TestOptions } from "../api/options.js";
import { fail, show } from "../errors.js";

const defaultPeriod = 10;

/** The clocks that share a period and a phase, and how far they have got. */
export class Domain {
  readonly clocks: SimSignal[] = [];
  readonly paths: string[] = [];
  /** The number of complete cycles. */
  cycle = 0;
  high = false;

  constructor(
    readonly period: number,
    readonly phase: number,
  ) {}

  /** The time of the next edge. */
  get nextEdge(): number {
    return this.phase + this.cycle * this.period + (this.high ? this.period : Math.ceil(this.period / 2));
  }
}

const isBitInput = ({ kind, width, scope }: SignalInfo) => kind === "input" && width === 1 && scope.length === 0;

function bitInput(simulator: Simulator, option: string, path: string): SimSignal {
  const signal = simulator.signal(path);
  if (!isBitInput(signal.info))
    fail("bad-test-argument", [`a key of \`${option}\``, "an input of one bit", show(path)]);
  return signal;
}

function checkTime(what: string, value: number, least: number): void {
  if (Number.isSafeInteger(value) && value >= least) return;
  fail("bad-test-argument", [what, `an integer of at least ${least}`, show(value)]);
}

/** The running clocks, the main one's domain first. A design with none still has a domain, to count cycles. */
export function findDomains(simulator: Simulator, options: TestOptions): Domain[] {
  const clocks = options.clocks ?? {};
  const typed = simulator.ports.filter((port) => isBitInput(port) && port.type.kind === "clock");
  const paths = [...new Set([...typed.map(({ path }) => path), ...Object.keys(clocks)])];
  paths.sort((a, b) => Number(b === "clock") - Number(a === "clock"));
  const domains = new Map<string, Domain>();
  for (const path of paths) {
    const clock = bitInput(simulator, "clocks", path);
    const timing = (Object.hasOwn(clocks, path) ? clocks[path] : undefined) ?? { period: defaultPeriod };
    if (timing === false) continue;
    const { period, phase = 0 } = timing;
    checkTime(`the period of \`${path}\``, period, 2);
    checkTime(`the phase of \`${path}\``, phase, 0);
    const key = `${period} ${phase}`;
    if (!domains.has(key)) domains.set(key, new Domain(period, phase));
    domains.get(key)!.clocks.push(clock);
    domains.get(key)!.paths.push(path);
  }
  return domains.size > 0 ? [...domains.values()] : [new Domain(defaultPeriod, 0)];
}

/** The reset inputs, each with whether it is active when high. */
export function findResets(simulator: Simulator, { resets }: TestOptions): [path: string, activeHigh: boolean][] {
  const implicit = simulator.ports.some((port) => isBitInput(port) && port.path === "reset");
  return Object.entries<unknown>({ ...(implicit && { reset: "high" }), ...resets }).flatMap(([path, level]) => {
    bitInput(simulator, "resets", path);
    if (level === "high" || level === "low") return [[path, level === "high"]];
    return level === false
      ? []
      : fail("bad-test-argument", [`the level of \`${path}\``, '"high", "low" or false', show(level)]);
  });
}
