// The long run of random circuits: `npm run random -- --count 100000`.
import { parseArgs } from "node:util";
import { engines, runSeeds, type Tally } from "./campaign.js";
import { verilator } from "./engines/verilog.js";
import { describeFailure, shrink } from "./shrink/shrink.js";

const batchSize = 100;

const { values } = parseArgs({
  options: {
    seed: { type: "string", default: "0" },
    count: { type: "string", default: "100000" },
    engines: { type: "string", default: engines.map(({ name }) => name).join() },
    "verilator-every": { type: "string", default: "1" },
    "max-failures": { type: "string", default: "5" },
  },
});

function refuse(message: string): never {
  console.error(message);
  process.exit(2);
}

function wholeNumber(option: Exclude<keyof typeof values, "engines">): number {
  return /^\d+$/.test(values[option]) ? Number(values[option]) : refuse(`--${option} takes a whole number`);
}

const chosen = values.engines
  .split(",")
  .map(
    (name) =>
      engines.find((engine) => engine.name === name) ??
      refuse(`The engines are ${engines.map((engine) => engine.name).join(", ")}`),
  );
const [first, count] = [wholeNumber("seed"), wholeNumber("count")];
const [verilatorEvery, maxFailures] = [wholeNumber("verilator-every"), wholeNumber("max-failures")];

const tally: Tally = {};
let reported = 0;
for (let done = 0; done < count && reported < maxFailures; done += batchSize) {
  const now = chosen.filter((engine) => engine !== verilator || (done / batchSize) % verilatorEvery === 0);
  const size = Math.min(batchSize, count - done);
  for (const failure of await runSeeds(first + done, size, now, tally)) {
    if (reported++ < maxFailures) console.log(describeFailure(await shrink(failure)));
  }
  if ((done + size) % 1000 === 0) console.error(`${done + size} circuits, ${reported} failures`);
}
console.table(
  Object.fromEntries(Object.entries(tally).map(([name, row]) => [name, { ...row, seconds: Math.round(row.seconds) }])),
);
process.exitCode = reported > 0 ? 1 : 0;
