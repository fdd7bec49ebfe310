import type { SignalInfo } from "../api/signals.js";
import type { Simulator } from "../api/simulator.js";
import { fail, shown } from "../errors.js";

/** Writes a Value Change Dump as a simulation runs. It holds back little text, and none after `flush`. */
export interface VcdWriter {
  /** Notes the current values as those at a time, in whole nanoseconds. A time before the last one counts as the last. */
  sample(time: number): void;
  /** Hands over all that is held back. What has been written is then a complete file, which more samples extend. */
  flush(): void;
}

const heldCharacters = 1 << 16;

interface Scope {
  /** Positions in the list of signals. */
  readonly variables: number[];
  readonly children: Map<string, Scope>;
}

/** Readers split at white space and take a leading `$` for a keyword, and some give meaning to other punctuation. */
function identifier(name: string): string {
  return name.replace(/^\$|[^\w$]/gu, "_") || "_";
}

/** An identifier for each name of one scope, no two alike. A name that needs no change keeps its spelling. */
function identifiers(names: readonly string[]): string[] {
  const taken = new Set(names);
  return names.map((name) => {
    const plain = identifier(name);
    if (plain === name) return name;
    let free = plain;
    for (let suffix = 1; taken.has(free); suffix++) free = `${plain}_${suffix}`;
    taken.add(free);
    return free;
  });
}

/** The short code of a variable. Codes use the printable characters after `$`, so none looks like a keyword or a time. */
function codeOf(position: number): string {
  let code = "";
  for (let rest = position; rest >= 0; rest = Math.floor(rest / 90) - 1) code += String.fromCharCode(37 + (rest % 90));
  return code;
}

function scopeTree(signals: readonly SignalInfo[]): Scope {
  const root: Scope = { variables: [], children: new Map() };
  for (const [i, { scope }] of signals.entries()) {
    let place = root;
    for (const name of scope) {
      if (!place.children.has(name)) place.children.set(name, { variables: [], children: new Map() });
      place = place.children.get(name)!;
    }
    place.variables.push(i);
  }
  return root;
}

function* headerLines(top: string, signals: readonly SignalInfo[], codes: readonly string[]): Iterable<string> {
  yield "$version hdl $end\n$timescale 1ns $end\n";
  const open = [new Map([[identifier(top), scopeTree(signals)]]).entries()];
  while (open.length > 0) {
    const next = open.at(-1)!.next();
    if (next.done) {
      open.pop();
      yield open.length > 0 ? "$upscope $end\n" : "$enddefinitions $end\n";
    } else {
      const [name, { variables, children }] = next.value;
      const names = identifiers([...variables.map((position) => signals[position]!.loweredName), ...children.keys()]);
      yield `$scope module ${name} $end\n`;
      for (const [i, position] of variables.entries()) {
        const { kind, width } = signals[position]!;
        const range = width > 1 ? ` [${width - 1}:0]` : "";
        yield `$var ${kind === "register" ? "reg" : "wire"} ${width} ${codes[position]} ${names[i]}${range} $end\n`;
      }
      open.push(new Map(Array.from(children.values(), (child, i) => [names[variables.length + i]!, child])).entries());
    }
  }
}

/**
 * Starts a Value Change Dump of every named signal, in scopes that follow the instances. Memories are left out.
 *
 * @param write - Takes each piece of the file. A piece ends between two samples, never inside one.
 */
export function writeVcd(simulator: Simulator, write: (text: string) => void): VcdWriter {
  const signals = simulator.signals();
  const codes = signals.map((_, position) => codeOf(position));
  const watcher = simulator.watch(signals.map(({ path }) => path));
  let held = [...headerLines(simulator.circuit.top, signals, codes)].join("");
  let now = -1;
  let stamped = -1;

  const stamp = () => {
    if (stamped < now) held += `#${now}\n`;
    stamped = now;
  };
  const flush = () => {
    stamp();
    const text = held;
    held = "";
    if (text) write(text);
  };
  const sample = (time: number) => {
    if (!Number.isSafeInteger(time)) fail("bad-argument", undefined, "a time in a VCD", "a whole number", shown(time));
    const first = now < 0;
    now = Math.max(now, time, 0);
    const changes = watcher.changes();
    if (changes.length === 0) return;
    stamp();
    if (first) held += "$dumpvars\n";
    for (const position of changes) {
      const bits = watcher.bits(position).toString(2);
      held += signals[position]!.width === 1 ? `${bits}${codes[position]}\n` : `b${bits} ${codes[position]}\n`;
    }
    if (first) held += "$end\n";
    if (held.length >= heldCharacters) flush();
  };
  return { sample, flush };
}
