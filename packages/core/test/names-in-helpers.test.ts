import { defineModule, Input, IO, Output, Reg, RegNext, UInt, Wire, when } from "@hdl/core";
import { Pipe, RegEnable, ShiftRegister, Synchronizer } from "@hdl/stdlib";
import { describe, expect, test } from "vitest";
import { declarationOf } from "../src/language/naming.js";
import { circuitOf, namesIn } from "./support.js";

const byte = UInt(8);

/** Builds a body that gives its variables. The module returns them only if asked, so that source alone is tested too. */
function build(body, isReturned = false) {
  const held = {};
  const { modules } = circuitOf(() => {
    Object.assign(held, body(IO(Input(byte)).named("a")));
    return isReturned ? held : undefined;
  });
  const names = namesIn(modules[0]).filter((name) => name !== "a");
  const signals = Object.entries(held).flatMap(([key, value]) =>
    declarationOf(value) ? [[key, value]] : Object.entries(value).map(([part, each]) => [`${key}_${part}`, each]),
  );
  const actual = signals.map(([key, signal]) => [key, declarationOf(signal).reference.name]);
  return {
    names,
    /** Variables whose name is on another signal. */
    misplaced: actual.filter(([key, name]) => key !== name && names.includes(key)).map(([key]) => key),
    /** Variables whose signal has some other name. */
    missed: actual.filter(([key, name]) => key !== name && name !== "a").map(([key]) => key),
  };
}

function delay(x, n = 3) {
  for (let i = 0; i < n; i++) x = RegNext(x);
  return x;
}

const recursive = (x, n = 3) => (n === 0 ? x : recursive(RegNext(x), n - 1));

const Stage = defineModule("Stage", () => {
  const io = IO({ in: Input(byte), out: Output(byte) });
  io.out.assign(io.in);
  return { io };
});

function throughInstance(x) {
  const register = Reg(byte);
  const stage = Stage();
  stage.io.in.assign(x);
  register.assign(stage.io.out);
  return register;
}

class Line {
  constructor(x) {
    this.tail = RegNext(x);
    this.tail = RegNext(this.tail);
  }

  delayed(x: UInt, n: number): UInt {
    while (n-- > 0) {
      x = RegNext(x.add(1));
    }
    return x;
  }
}

/** Helpers whose source shows what they return. */
const clear = {
  "a loop": delay,
  "a loop of one round": (x) => delay(x, 1),
  "a loop of no rounds": (x) => delay(x, 0),
  "a while in a method": (x) => new Line(x).delayed(x, 3),
  "a do loop": (x: UInt): UInt => {
    let n = 3;
    do x = RegEnable(x, true);
    while (--n > 0);
    return x;
  },
  "nested helpers": (x) => delay(delay(x)),
  "a helper in a loop": (x) => {
    for (const n of [2, 3]) x = delay(x, n);
    return x;
  },
  "steps through instances": (x) => {
    for (let i = 0; i < 3; i++) x = throughInstance(x);
    return x;
  },
  "steps that ignore each other": (x) => {
    let last = x;
    for (let i = 0; i < 3; i++) last = RegNext(x);
    return last;
  },
  reduce: (x) => [1, 2, 3].reduce((stage) => RegNext(stage), x),
  "several assignments": (x) => {
    let y = RegNext(x);
    y = RegNext(y);
    y = RegNext(x);
    y = y.add(1);
    return y;
  },
  "a first stage and no more": (x) => {
    let y = RegNext(x);
    for (let i = 1; i < 1; i++) y = RegNext(y);
    return y;
  },
  "branches in a loop": (x) => {
    for (let i = 0; i < 4; i++) {
      if (i % 2) x = RegNext(x);
      else x = x.add(1);
    }
    return x;
  },
  "if and else": (x) => {
    let y: UInt;
    if (x) y = delay(x);
    else y = x;
    return y;
  },
  "a switch": (x) => {
    let y: UInt;
    switch (typeof x) {
      case "object":
        y = delay(x);
        break;
      default:
        y = x;
    }
    return y;
  },
  "an early return": (x) => {
    if (x) {
      x = delay(x);
      return x;
    }
    x = recursive(x);
    return x;
  },
  "a return from a loop": (x) => {
    for (let i = 0; ; i++) {
      const stage = RegNext(x);
      if (i === 2) return stage;
      x = stage;
    }
  },
  "recursion on the way out": function out(x, n = 3) {
    return n === 0 ? x : RegNext(out(x, n - 1));
  },
  "the argument": (x) => {
    let y = x;
    for (let i = 0; i < 2; i++) y = RegNext(y);
    return x;
  },
  "an object": (x) => {
    const first = RegNext(x);
    let last = first;
    for (let i = 0; i < 2; i++) last = RegNext(last);
    return { first, last };
  },
  "an array": (x) => [delay(x), delay(x)],
  "a map": (x) => [1, 2, 3].map((n) => delay(x, n)),
  "a property": (x) => new Line(x),
  "a property that a loop overwrites": (x) => {
    class Copies {
      constructor() {
        for (let i = 0; i < 3; i++) this.tail = RegNext(x);
      }
    }
    return new Copies();
  },
  ShiftRegister: (x) => ShiftRegister(ShiftRegister(x, 2), 3),
  "ShiftRegister in a loop": (x) => {
    for (let i = 0; i < 2; i++) x = ShiftRegister(x, 2);
    return x;
  },
  Pipe: (x) => Pipe(x.bit(0), x, 3),
  Synchronizer: (x) => Synchronizer(x.bit(0), { stages: 3 }),
};

/** Helpers whose result only running them shows. */
const unclear = {
  recursion: recursive,
  "recursion into a variable": function into(x, n = 3) {
    let y = RegNext(x);
    if (n > 1) y = into(y, n - 1);
    return y;
  },
  "recursion after a first stage": (x) => {
    let y = RegNext(x);
    y = recursive(y);
    return y;
  },
  "a variable given another's signal": (x) => {
    let y = RegNext(x);
    for (let i = 0; i < 2; i++) {
      const stage = RegNext(y);
      y = stage;
    }
    return y;
  },
  "an earlier stage": (x) => {
    let y = RegNext(x);
    const first = y;
    y = RegNext(y);
    y = first;
    return y;
  },
  "a return that is not taken": (x) => {
    if (x) {
      const early = RegNext(x);
      if (!x) return early;
    }
    return recursive(x);
  },
  "a break before the return": (x) => {
    for (const isDone of [true]) {
      const inner = RegNext(x);
      if (isDone) break;
      return inner;
    }
    return recursive(x);
  },
  "a shadowed variable": (x) => {
    const y = recursive(x);
    if (x) {
      const y = RegNext(x);
      void y;
    }
    return y;
  },
  "a callback that assigns": (x) => {
    let y = RegNext(x);
    [1, 2].forEach(() => {
      y = RegNext(y);
    });
    return y;
  },
  "a swap": (x) => {
    let [p, q] = [RegNext(x), RegNext(x)];
    [p, q] = [q, p];
    return p;
  },
  "an element": (x) => {
    const stages = [x];
    for (let i = 0; i < 3; i++) stages.push(RegNext(stages[i]));
    return stages[2];
  },
  "a chain through an array": (x) => {
    const taps = [];
    for (let i = 0; i < 3; i++) taps[i] = delay(taps[i - 1] ?? x, 2);
    return taps;
  },
};

const keeping = (helper) => (a) => {
  const slow = helper(a);
  const slower = helper(a);
  return { slow, slower };
};

describe("a variable names what its helper returns", () => {
  test.each(Object.entries(clear))("%s", (_, helper) => {
    expect(build(keeping(helper))).toMatchObject({ misplaced: [], missed: [] });
    expect(build(keeping(helper), true).names).toEqual(build(keeping(helper)).names);
  });
});

describe("where the source cannot tell, a variable names nothing until it is returned", () => {
  test.each(Object.entries(unclear))("%s", (_, helper) => {
    expect(build(keeping(helper)).misplaced).toEqual([]);
    expect(build(keeping(helper), true)).toMatchObject({ misplaced: [], missed: [] });
  });
});

test("earlier steps are named after the variable, so another call renames none", () => {
  expect(build(keeping(delay)).names.join(" ")).toBe("slow_reg slow_reg_1 slow slower_reg slower_reg_1 slower");
});

test("a helper's types do not hide what it returns", () => {
  function typed<T extends UInt>(x: T, { n }: { n: number }): { last: T } {
    const twice = (y: T): T => {
      for (let i = 0; i < 2; i++) y = RegNext(y);
      return y;
    };
    for (let i = 0; i < n; i++) x = twice(x);
    return { last: x };
  }
  expect(build(keeping((x) => typed(x, { n: 2 })))).toMatchObject({ misplaced: [], missed: [] });
});

test("each round of a loop names its own result", () => {
  const body = (a) => {
    const results = {};
    for (let i = 0; i < 2; i++) {
      const slow = delay(a, 2);
      results[i === 0 ? "slow" : "slow_1"] = slow;
    }
    return results;
  };
  expect(build(body)).toMatchObject({ names: ["slow_reg", "slow", "slow_reg_1", "slow_1"], missed: [] });
});

test("feedback from the last step to the first is no step", () => {
  const body = (a) => {
    const back = Wire(byte);
    let ring = RegNext(back);
    for (let i = 0; i < 2; i++) ring = RegNext(ring);
    back.assign(ring.xor(a));
    return { ring };
  };
  expect(build(body).missed).toEqual([]);
});

test("of two variables with one name, the one that is returned keeps it", () => {
  const body = (a) => {
    when(a.bit(0), () => {
      const sum = a.add(1);
      void sum;
    });
    const sum = a.add(2);
    return { sum };
  };
  expect(build(body, true).missed).toEqual([]);
});

test("a returned array gives its elements their positions", () => {
  const body = (a) => {
    const taps = [a];
    for (let i = 0; i < 2; i++) taps.push(RegNext(taps[i]));
    return { taps };
  };
  expect(build(body, true).names).toEqual(["taps_1", "taps_2"]);
});

test("a property of each of several objects is no step", () => {
  const body = (a) => {
    const lanes = [{}, {}];
    for (const lane of lanes) lane.out = RegNext(a);
    return {};
  };
  expect(build(body).names).toEqual(["out", "out_1"]);
});

test("a last step with a name of its own leaves the variable's unused", () => {
  const body = (a) => {
    let x = RegNext(a);
    x = RegNext(x).named("final");
    return { x };
  };
  expect(build(body).names).toEqual(["x_reg", "final"]);
});

test("a port keeps the name of a variable that is assigned again", () => {
  const { modules } = circuitOf(() => {
    let data = IO(Input(byte));
    data = recursive(data, 1);
  });
  expect(namesIn(modules[0])).toEqual(["data", "data_reg"]);
});
