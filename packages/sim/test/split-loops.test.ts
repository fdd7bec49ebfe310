import { expect, test } from "vitest";
import { Net, Netlist } from "../src/netlist/netlist.js";
import { splitLoops } from "../src/netlist/split-loops.js";

test("a wide product of a narrow word in a loop is not spelt out for each of its bits", () => {
  const netlist = new Netlist({ literals: [] });
  const wide = netlist.value(Net.Input, 1000, false, []);
  const word = netlist.undriven(4, false);
  const shifted = netlist.value(Net.Wire, 4, false, [netlist.value(Net.shl, 5, false, [word], 1)]);
  netlist.drive(word, netlist.value(Net.Wire, 4, false, [netlist.value(Net.mul, 1004, false, [shifted, wide])]));
  const split = splitLoops(netlist);
  const products = Array.from({ length: split.size }, (_, node) => node).filter((node) => split.op(node) === Net.mul);
  expect(products.map((node) => split.width(node))).toEqual([1, 2, 3, 1004]);
});
