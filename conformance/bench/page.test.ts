import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { performanceFiles } from "../../bench/harness/page.js";
import { formatTables } from "../../bench/harness/tables.js";
import { suites } from "../../bench/suites/index.js";
import { repositoryRoot } from "../tools/files.js";

test.for(Object.entries(performanceFiles(suites)))("%s is what `npm run bench -- --page` writes", ([path, text]) => {
  expect(readFileSync(join(repositoryRoot, path), "utf8")).toBe(text);
});

test("a table marks each goal as met or missed, and owns up to a busy machine", () => {
  const rows = (speed, seconds, megabytes) => [
    { measure: "Speed", unit: "cycles/s", ours: speed, peer: 1000, target: 2, aim: 10 },
    { measure: "Start", unit: "s", ours: seconds, peer: 100, target: 10 },
    { measure: "Memory", unit: "MB", ours: megabytes, target: 2000 },
  ];
  const results = {
    good: { otherCores: 0, rows: rows(2000, 5, 900) },
    bad: { otherCores: 1, rows: rows(1990, 20, 2100) },
  };
  expect(formatTables({ peer: "peer" }, results)).toMatchInlineSnapshot(`
    "| Speed | hdl            | peer           | times better | target        | aim        |
    | ----- | -------------- | -------------- | ------------ | ------------- | ---------- |
    | good  | 2,000 cycles/s | 1,000 cycles/s | 2            | 2: met        | 10: missed |
    | bad   | 1,990 cycles/s | 1,000 cycles/s | 1.99         | 2: **missed** | 10: missed |

    | Start | hdl  | peer  | times better | target         |
    | ----- | ---- | ----- | ------------ | -------------- |
    | good  | 5 s  | 100 s | 20           | 10: met        |
    | bad   | 20 s | 100 s | 5            | 10: **missed** |

    | Memory | hdl      | target                 |
    | ------ | -------- | ---------------------- |
    | good   | 900 MB   | ≤ 2,000 MB: met        |
    | bad    | 2,100 MB | ≤ 2,000 MB: **missed** |

    Measured while other programs kept cores busy: bad (1.0)."
  `);
});
