import { callerLocation, type Signal } from "@hdl/core";
import type { Testbench } from "../api/testbench.js";
import type { StreamOptions } from "../api/threads.js";
import type { Stream } from "../api/values.js";
import { checkCount, fail, show } from "../errors.js";
import type { Run } from "../run.js";
import { Random } from "../signals/random.js";
import { type End, type Handshake, monitor, receive, send } from "../streams/handshake.js";
import { defaultWait } from "./time.js";

function* times(count: number): Iterable<undefined> {
  for (let done = 0; done < count; done++) yield;
}

function iterable<T>(values: Iterable<T>): Iterable<T> {
  if (typeof values === "object" && values !== null && Symbol.iterator in values) return values;
  return fail("bad-test-argument", ["the values of a stream", "an array or another iterable", show(values)]);
}

export function streamMethods(
  run: Run,
  fork: Testbench["fork"],
): Pick<Testbench, "send" | "receive" | "expectStream" | "monitor"> {
  const { access, design, simulator, timeline } = run;

  const handshakeOf = (port: Stream<Signal>): Handshake => {
    if (!port?.valid || !port.bits)
      fail("bad-test-argument", ["a stream", "a port with `valid` and `bits`", show(port)]);
    const bits = run.tree(port.bits);
    return { bits, valid: design.bit(port.valid, "`valid`"), ready: port.ready && design.bit(port.ready, "`ready`") };
  };

  const endOf = (port: Stream<Signal>, { stall = 0, timeout = defaultWait }: StreamOptions = {}): End => {
    const handshake = handshakeOf(port);
    if (!(stall >= 0 && stall < 1)) fail("bad-test-argument", ["`stall`", "at least 0 and less than 1", show(stall)]);
    // Named by the port and the moment, so that the order of forks decides nothing.
    const random = new Random(simulator.seed ?? 0, `${handshake.valid.path} ${timeline.now}`);
    const stalls = () => stall > 0 && random.fraction() < stall;
    return { ...handshake, access, stalls, timeout: checkCount("`timeout`", timeout, 1), location: callerLocation() };
  };

  return {
    send: (port, values, options) => fork(send(endOf(port, options), iterable(values)), options),

    receive(port, count, options) {
      const end = endOf(port, options);
      const items = times(checkCount("the count of `receive`", count));
      return fork(function* () {
        const values: never[] = [];
        yield* receive(end, items, () => values.push(access.peek(end.bits, options?.bigint ?? false) as never));
        return values;
      }, options);
    },

    expectStream(port, values, options) {
      const end = endOf(port, options);
      const check = (value: unknown, position: number) =>
        access.expect(end.bits, value, `value ${position}`, end.location);
      return fork(receive(end, iterable(values), check), options);
    },

    monitor(port, options) {
      const [handshake, domain] = [handshakeOf(port), run.domain(options)];
      const seen = { values: [] as never[], cycles: [] as number[] };
      const note = () => {
        seen.values.push(access.peek(handshake.bits, options?.bigint ?? false) as never);
        seen.cycles.push(domain.cycle);
      };
      fork(monitor(access, handshake, note), { ...options, background: true });
      return seen;
    },
  };
}
