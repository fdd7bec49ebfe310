import { asTypeOf, Bool, Cat, UInt, when } from "@hdl/core";
import {
  Counter,
  type CounterRange,
  FibonacciLFSR,
  GaloisLFSR,
  LFSR,
  LFSR16,
  type LFSROptions,
  RegEnable,
  ShiftRegister,
} from "@hdl/stdlib";
import { type Comparison, functionOf, packet } from "./comparison.js";

const controls = { enable: Bool(), clear: Bool() };
// A counter of one value has no bits here, and one in Chisel.
const packed = ([value, wrap]: [UInt, Bool]) => Cat(value.pad(1), wrap);

const ranges: Record<string, CounterRange> = {
  "2 to 7 by 2": { from: 2, to: 7, by: 2 },
  "0 until 16 by 4": { until: 16, by: 4 },
  "9 to 0 by -4": { from: 9, to: 0, by: -4 },
  "3 to 3": { from: 3, to: 3 },
};

const counters: Comparison[] = [
  ...[1, 2, 5, 100].map((size) => ({
    component: "Counter",
    parameters: `size ${size}`,
    ...functionOf(Bool(), `{ val (value, wrap) = Counter(x, ${size}); Cat(value, wrap) }`, (x) =>
      packed(Counter(x, size)),
    ),
  })),
  ...Object.entries(ranges).map(([text, range]) => ({
    component: "Counter",
    parameters: `${text}, reset`,
    ...functionOf(controls, `{ val (value, wrap) = Counter(${text}, x.enable, x.clear); Cat(value, wrap) }`, (x) =>
      packed(Counter(x.enable, range, x.clear)),
    ),
  })),
  ...[6, 8].map((size) => ({
    component: "Counter object",
    parameters: `size ${size}`,
    ...functionOf(
      controls,
      `{ val c = Counter(${size}); when(x.enable) { c.inc() }; when(x.clear) { c.reset() }; c.value }`,
      (x) => {
        const counter = Counter(size);
        when(x.enable, counter.inc);
        when(x.clear, counter.reset);
        return counter.value;
      },
    ),
  })),
];

const stream = { enable: Bool(), data: packet };
const scalaInit = "77.U.asTypeOf(x.data)";

const registers: Comparison[] = [
  {
    component: "RegEnable",
    parameters: "Bundle",
    ...functionOf(stream, "RegEnable(x.data, x.enable)", (x) => RegEnable(x.data, x.enable)),
  },
  {
    component: "RegEnable",
    parameters: "Bundle, reset",
    ...functionOf(stream, `RegEnable(x.data, ${scalaInit}, x.enable)`, (x) =>
      RegEnable(x.data, asTypeOf(77, packet), x.enable),
    ),
  },
  ...[0, 1, 3].flatMap((stages) => [
    {
      component: "ShiftRegister",
      parameters: `depth ${stages}`,
      ...functionOf(UInt(8), `ShiftRegister(x, ${stages})`, (x) => ShiftRegister(x, stages)),
    },
    {
      component: "ShiftRegister",
      parameters: `depth ${stages}, Bundle, reset, enable`,
      ...functionOf(stream, `ShiftRegister(x.data, ${stages}, ${scalaInit}, x.enable)`, (x) =>
        ShiftRegister(x.data, stages, asTypeOf(77, packet), x.enable),
      ),
    },
  ]),
];

const lfsrSettings: (LFSROptions & { width: number; taps?: number[]; updateSeed?: boolean })[] = [
  { width: 2 },
  { width: 8, reduction: "xnor", seed: 0 },
  { width: 5, seed: null },
  { width: 5, seed: null, reduction: "xnor" },
  { width: 7, taps: [7, 4, 1], seed: 99, step: 3, updateSeed: true, reduction: "xnor" },
  { width: 33, step: 2 },
];

const lfsrModules = Object.entries({ FibonacciLFSR, GaloisLFSR }).flatMap(([component, Module]) =>
  lfsrSettings.map((settings): Comparison => {
    const { width, ...options } = settings;
    const { taps, seed = 1, reduction = "xor", step = 1, updateSeed = false } = options;
    const scalaTaps = taps ? `Set(${taps})` : `LFSR.tapsMaxPeriod(${width}).head`;
    const scalaSeed = seed === null ? "None" : `Some(BigInt(${seed}))`;
    return {
      component,
      parameters: Object.entries(settings)
        .map(([name, value]) => (value === true ? name : `${name} ${value}`))
        .join(", "),
      chisel: `new ${component}(${[width, scalaTaps, scalaSeed, reduction.toUpperCase(), step, updateSeed].join(", ")})`,
      ours: () => Module(width, options),
    };
  }),
);

const lfsrs: Comparison[] = [
  ...[3, 16, 64].map((width) => ({
    component: "LFSR",
    parameters: `width ${width}`,
    ...functionOf(Bool(), `LFSR(${width}, x)`, (x) => LFSR(width, x)),
  })),
  {
    component: "LFSR",
    parameters: "width 12, galois, xnor, seed 5",
    ...functionOf(Bool(), "GaloisLFSR.maxPeriod(12, x, Some(BigInt(5)), XNOR)", (x) =>
      LFSR(12, x, { form: "galois", reduction: "xnor", seed: 5 }),
    ),
  },
  {
    component: "LFSR16",
    parameters: "beside a reversed LFSR(16)",
    ...functionOf(Bool(), "Reverse(LFSR(16, x, Some(BigInt(1) << 15)))", LFSR16),
  },
];

export const state: Comparison[] = [...counters, ...registers, ...lfsrModules, ...lfsrs];
