// The long run of random circuits: `npm run random`. docs/conformance.md describes the options.
import { parseArgs } from "node:util";
import { engines, runSeeds, type Tally } from "./campaign.js";
import { describeFailure, shrink } from "./shrink/shrink.js";

const batchSize = 100;
const engineNames = engines.map(({ name }) => name);

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new Error(`"${text}" is not a whole number`);
  return Number(text);
}

/** Reads `NAME`, or `NAME/N` for an engine that gets only one batch in N. */
function readEngine(text: string) {
  const [name, every = "1"] = text.split("/");
  const engine = engines.find((known) => known.name === name);
  if (!engine) throw new Error(`There is no engine "${name}". Choose from: ${engineNames.join(", ")}`);
  return { engine, every: wholeNumber(every) };
}

function readCommandLine() {
  try {
    const { values } = parseArgs({
      options: {
        seed: { type: "string", default: "0" },
        count: { type: "string", default: "100000" },
        engines: { type: "string", default: engineNames.join() },
        "max-failures": { type: "string", default: "5" },
      },
    });
    return {
      first: wholeNumber(values.seed),
      count: wholeNumber(values.count),
      chosen: values.engines.split(",").map(readEngine),
      maxFailures: wholeNumber(values["max-failures"]),
    };
  } catch (error) {
    console.error((error as Error).message);
    return process.exit(2);
  }
}

const { first, count, chosen, maxFailures } = readCommandLine();
const tally: Tally = {};
let failures = 0;
for (let done = 0; done < count && failures < maxFailures; done += batchSize) {
  const now = chosen.filter(({ every }) => (done / batchSize) % every === 0).map(({ engine }) => engine);
  const size = Math.min(batchSize, count - done);
  for (const failure of await runSeeds(first + done, size, now, tally)) {
    if (failures++ < maxFailures) console.log(describeFailure(await shrink(failure)));
  }
  if ((done + size) % 1000 === 0) console.error(`${done + size} circuits, ${failures} failures`);
}
for (const totals of Object.values(tally)) totals.seconds = Math.round(totals.seconds);
console.table(tally);
process.exitCode = failures > 0 ? 1 : 0;
