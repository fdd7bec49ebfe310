// Each example at some parameters, for the checks that run on all of them.

import { SInt, UInt } from "@hdl/core";
import { FixedPoint, Interval, range } from "@hdl/experimental";
import { Digits } from "./annotation-pass/digits.js";
import { Crossbar } from "./crossbar/crossbar.js";
import { Fir } from "./fir/fir.js";
import { Gcd } from "./gcd/gcd.js";
import { RegisterFile } from "./register-file/register-file.js";
import { Mailbox } from "./two-clocks/mailbox.js";
import { Uart } from "./uart/uart.js";

export const designs = {
  gcd: () => Gcd(16),
  uart: () => Uart(4),
  signedFir: () => Fir({ input: SInt(6), output: SInt() }, [3, -5, 7]),
  unsignedFir: () => Fir({ input: UInt(4), output: UInt(10) }, [1, 2, 3, 4]),
  fixedPointFir: () => Fir({ input: FixedPoint(8, 4), output: FixedPoint() }, [0.25, -0.625, 3]),
  intervalFir: () => Fir({ input: Interval(range`[-8, 8).4`), output: Interval() }, [0.25, -0.625, 3]),
  registerFile: () => RegisterFile({ addressWidth: 3, width: 8, readPorts: 2 }),
  crossbar: () => Crossbar({ tag: UInt(2), data: SInt(6) }, 3, 2),
  mailbox: () => Mailbox(UInt(8)),
  digits: () => Digits(),
} satisfies Record<string, () => unknown>;
