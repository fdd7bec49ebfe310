import { waveformText } from "@hdl/sim";
import type { Testbench, WaveOptions } from "../api/testbench.js";
import { numbered } from "../covers.js";
import { checkCount } from "../errors.js";
import type { Run } from "../run.js";
import { leavesOf } from "../signals/tree.js";

export function reportMethods(run: Run): Pick<Testbench, "record" | "waves" | "waveform" | "covers"> {
  const { simulator, history, timeline } = run;

  const pathsOf = (signals: readonly unknown[]) =>
    signals
      .flatMap((signal) => leavesOf(run.tree(signal)))
      .filter(({ isSignal }) => isSignal)
      .map(({ path }) => path);

  const waveform = ({ signals, cycles = Number.POSITIVE_INFINITY }: WaveOptions = {}) => {
    run.checkRunning();
    return history.waveform(
      signals ? pathsOf(signals) : history.ports,
      checkCount("`cycles`", cycles),
      timeline.main.cycle,
    );
  };

  return {
    record: (...signals) => history.recorder.add(pathsOf(signals)),
    waveform,
    waves: (options) => waveformText(waveform(options), options),
    covers() {
      const { top } = simulator.circuit;
      return numbered(simulator.covers()).map((cover) => ({
        ...cover,
        instance: cover.instance ? `${top}.${cover.instance}` : top,
      }));
    },
  };
}
