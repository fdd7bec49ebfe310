// Assumes the low form.
// Warns of each register or memory whose value reaches a register or memory of another clock domain, unless that one is
// annotated `hdl.synchronizer`. The top module's inputs, black boxes' outputs and asynchronous resets have no domain.
import {
  annotationNames,
  type Expression,
  hasAnnotation,
  type Memory,
  type Pass,
  type Register,
  type Reporter,
} from "@hdl/ir";
import { loweringDiagnostics } from "../errors/lowering.js";
import { acrossBoundary, flatSize, flatten, type Placed, type Scope } from "../netlist/flat-design.js";
import {
  combinationalReads,
  fieldIn,
  type Netlist,
  netlistsOf,
  type PortGroup,
  type Signal,
} from "../netlist/netlist.js";
import { declarationOf, qualify } from "../netlist/signal-names.js";
import { ClockDomains } from "./clock-domains.js";

const mostSignals = 2 ** 25;

const isSynchronizer = (signal: Signal) => hasAnnotation(signal.holder, annotationNames.synchronizer);
const writes = ({ holder, name }: PortGroup) => !(holder as Memory).readers.includes(name);
const readsAtEdge = ({ holder }: PortGroup) => (holder as Memory).readLatency > 0;
const clockOf = (port: PortGroup) => fieldIn(port, "clk").value;

/** The clock at whose edges a signal's value is stored. */
function receivingClock({ role, holder, group, field }: Signal): Expression | undefined {
  if (role === "register") return (holder as Register).clock;
  if (role !== "memoryInput" || field === "clk") return undefined;
  return writes(group!) || readsAtEdge(group!) ? clockOf(group!) : undefined;
}

/** The clocks at whose edges a signal changes by itself. */
function sendingClocks({ scope, signal }: Placed): (Expression | undefined)[] {
  if (signal.role === "register") return [(signal.holder as Register).clock];
  if (signal.role !== "memoryOutput") return [];
  const ports = isSynchronizer(signal)
    ? []
    : [...scope.netlist.memories.get(signal.holder.name)!.values()].filter(writes);
  return (readsAtEdge(signal.group!) ? [...ports, signal.group!] : ports).map(clockOf);
}

function inputsOf({ scope, signal }: Placed): readonly Signal[] {
  const reset = signal.role === "register" ? (signal.holder as Register).reset : undefined;
  if (!reset || reset.signal.type.kind === "asyncReset") return signal.reads;
  return signal.reads.concat(scope.netlist.readsOf(reset.signal), scope.netlist.readsOf(reset.value));
}

function receiversByDomain(scopes: readonly Scope[], domains: ClockDomains): Map<Placed, Placed[]> {
  const clocked = new Map<Netlist, Signal[]>();
  const receivers = new Map<Placed, Placed[]>();
  for (const scope of scopes) {
    const signals = clocked.get(scope.netlist) ?? scope.netlist.signals.filter(receivingClock);
    clocked.set(scope.netlist, signals);
    let clock: Expression | undefined;
    let root: Placed | undefined;
    for (const signal of signals) {
      const previous = clock;
      clock = receivingClock(signal)!;
      if (clock !== previous) root = domains.rootOf(scope, clock);
      if (root && !receivers.get(root)?.push({ scope, signal })) receivers.set(root, [{ scope, signal }]);
    }
  }
  return receivers;
}

function checkDesign(top: Netlist, size: number, reporter: Reporter): void {
  const domains = new ClockDomains();
  const byDomain = receiversByDomain(flatten(top), domains);
  if (byDomain.size < 2) return;
  const describe = ({ signal, scope }: Placed) => declarationOf(signal, scope);
  // Each domain searches back from its receivers, and marks what it has seen with a number of its own.
  const seenBy = new Int32Array(size);
  let search = 0;
  for (const [domain, receivers] of byDomain) {
    search++;
    const reported = new Set<string>();
    const check = (sender: Placed, receiver: Placed) => {
      const roots = sendingClocks(sender).map((clock) => clock && domains.rootOf(sender.scope, clock));
      const foreign = roots.find((root) => root && root !== domain);
      if (!foreign) return;
      // The parts of one aggregate cross together.
      const whole = qualify(String(sender.signal.holder.origin?.[0] ?? sender.signal.holder.name), sender.scope);
      if (reported.has(whole)) return;
      reported.add(whole);
      const [from, to] = [describe(foreign).name, describe(domain).name];
      reporter.report(loweringDiagnostics.clockCrossing(describe(sender), from, describe(receiver), to));
    };
    for (const receiver of receivers) {
      if (isSynchronizer(receiver.signal)) continue;
      const pending = inputsOf(receiver).map((signal): Placed => ({ scope: receiver.scope, signal }));
      for (let at = pending.pop(); at; at = pending.pop()) {
        const { scope, signal } = at;
        if (seenBy[scope.base + signal.id] === search) continue;
        seenBy[scope.base + signal.id] = search;
        check(at, receiver);
        const across = acrossBoundary(at);
        if (across) pending.push(across);
        for (const read of combinationalReads(signal)) pending.push({ scope, signal: read });
      }
    }
  }
}

export const checkClockCrossings: Pass = {
  name: "check-clock-crossings",
  run(circuit, reporter) {
    const netlists = netlistsOf(circuit);
    const top = netlists.get(circuit.top)!;
    const size = flatSize(top, netlists.values());
    if (size <= mostSignals) checkDesign(top, size, reporter);
    else
      reporter.report(
        loweringDiagnostics.crossingsUnchecked({ name: circuit.top, location: top.module.location }, mostSignals),
      );
    return circuit;
  },
};
