import type { TestOptions } from "./api/options.js";
import { checkOptionNames, fail, show } from "./errors.js";

const optionNames = [
  ...["blackBoxes", "clocks", "engine", "history", "onCovers", "onPrint"],
  ...["onWarning", "resetCycles", "resets", "seed", "timeout", "vcd"],
];

/** What `typeof` may say of an option that nothing else checks before it is used. */
const optionKinds: Partial<Record<keyof TestOptions, readonly string[]>> = {
  clocks: ["object"],
  onCovers: ["function"],
  onPrint: ["function"],
  onWarning: ["function"],
  resets: ["object"],
  vcd: ["string", "function"],
};

function checkOptions(options: TestOptions): void {
  checkOptionNames(options, optionNames);
  for (const [name, kinds] of Object.entries(optionKinds)) {
    const value: unknown = options[name as keyof TestOptions];
    if (value && !kinds.includes(typeof value))
      fail("bad-test-argument", [`\`${name}\``, `of type ${kinds.join(" or ")}`, show(value)]);
  }
}

let defaults: TestOptions = {};
let sweptSeed: number | undefined;

/** Sets the options of every later test that does not give its own, in place of any earlier defaults. */
export function setDefaults(options: TestOptions): void {
  checkOptions(options);
  defaults = { ...options };
}

/** An environment variable, where the host has any. */
export function environment(name: string): string | undefined {
  return globalThis.process?.env?.[name] || undefined;
}

/** The seed that `HDL_SEED` gives. */
export function environmentSeed(): number | undefined {
  const text = environment("HDL_SEED");
  if (text === undefined) return undefined;
  if (!/^-?\d+$/.test(text) || !Number.isSafeInteger(Number(text)))
    fail("bad-test-argument", ["HDL_SEED", "an integer", show(text)]);
  return Number(text);
}

export function withDefaults(options: TestOptions): TestOptions {
  checkOptions(options);
  return { ...defaults, ...options, seed: options.seed ?? sweptSeed ?? environmentSeed() ?? defaults.seed };
}

/** Makes a seed the default until a function has finished. */
export async function withSeed(seed: number, body: () => unknown): Promise<void> {
  sweptSeed = seed;
  try {
    await body();
  } finally {
    sweptSeed = undefined;
  }
}
