const env = (name: string, value: number) => Number(globalThis.process?.env[name] ?? value);
export const tuning = {
  overhead: env("T_OVERHEAD", 20),
  edgeBonus: env("T_EDGE", 4),
  maxSize: env("T_MAX", 200),
  guardWeight: env("T_GUARD", 8),
  rarity: env("T_RARITY", 4),
  branchWords: env("T_BRANCH", 3),
  dispatch: env("T_DISPATCH", 0),
  lazyArm: env("T_LAZY", 8),
  order: env("T_ORDER", 0),
  floor: env("T_FLOOR", 1),
  x: env("T_X", 0),
};
