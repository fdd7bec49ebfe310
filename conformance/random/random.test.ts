import { expect, test } from "vitest";
import { isFullRun } from "../tools/scope.js";
import { engines, runSeeds } from "./campaign.js";
import { verilator } from "./engines/verilog.js";
import { describeFailure, shrink } from "./shrink/shrink.js";

const batchSize = 100;

test.for(engines.map((engine) => [engine.name, engine]))(
  "%s agrees with the reference on random circuits",
  async ([name, engine]) => {
    const count = (engine === verilator ? 100 : 500) * (isFullRun ? 10 : 1);
    const tally = {};
    for (let seed = 0; seed < count; seed += batchSize) {
      const [failure] = await runSeeds(seed, batchSize, [engine], tally);
      if (failure) expect.fail(describeFailure(await shrink(failure)));
    }
    expect(tally[name].circuits).toBeGreaterThan(0.9 * count);
    expect(tally[name].values).toBeGreaterThan(2 * count);
  },
);
