// Installs every peer ahead of time, so that no test spends its time limit on a download.
import { cacheRoot } from "./cache.js";
import { firtoolPath } from "./firtool.js";
import { chiselJars } from "./scala.js";
import { verilatorCommand } from "./verilator.js";

await Promise.all([
  firtoolPath("1.62.1"),
  firtoolPath("1.155.0"),
  chiselJars("3.5.6"),
  chiselJars("7.14.0"),
  verilatorCommand("5.48"),
]);
console.log(`The peers are installed in ${cacheRoot}`);
