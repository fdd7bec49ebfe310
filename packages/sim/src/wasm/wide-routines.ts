// The loops that multiply and divide numbers too wide to spell out. Each takes the address of a work area and the bytes
// in one number. The area holds the two operands, then the results, then room to work in.

import { Assembler } from "./assembler.js";
import { Instruction, i32, i64 } from "./instructions.js";

const area = 0;
const length = 1;

/** Repeats a body, at least once, with `counter` going from where it is up to the length of a number. */
function untilEnd(a: Assembler, counter: number, step: number, body: () => void): void {
  a.loop();
  body();
  a.get(counter).int(step).op(i32.add).tee(counter).get(length).op(i32.lt).branchIf(0).end();
}

function eachOffset(a: Assembler, counter: number, step: number, body: () => void): void {
  a.int(0).set(counter);
  untilEnd(a, counter, step, body);
}

/** Pushes the address of a byte of one of the area's numbers. */
function at(a: Assembler, number: number, offset: number): Assembler {
  return a.get(area).get(length).int(number).op(i32.mul).op(i32.add).get(offset).op(i32.add);
}

/** Long multiplication, in digits of 32 bits. */
export function multiplyRoutine(): Assembler {
  const [left, right, product] = [0, 1, 2];
  const a = new Assembler(2);
  const [row, column, place, sum] = [a.local(i32), a.local(i32), a.local(i32), a.local(i64)];
  eachOffset(a, place, 8, () => at(a, product, place).int(0, i64).store(i64, 8, 0));
  eachOffset(a, row, 4, () => {
    a.int(0, i64).set(sum).get(row).set(place);
    untilEnd(a, place, 4, () => {
      a.get(place).get(row).op(i32.sub).set(column);
      at(a, product, place);
      at(a, left, row).load(i64, 4, 0);
      at(a, right, column).load(i64, 4, 0).op(i64.mul);
      at(a, product, place).load(i64, 4, 0).op(i64.add);
      a.get(sum).int(32, i64).op(i64.shr).op(i64.add).tee(sum).store(i64, 4, 0);
    });
  });
  return a;
}

/** Long division, a bit at a time: the dividend shifts out of the quotient's place and into the remainder. */
export function divideRoutine(): Assembler {
  const [dividend, divisor, quotient, remainder, trial] = [0, 1, 2, 3, 4];
  const a = new Assembler(2);
  const [offset, steps, start] = [a.local(i32), a.local(i32), a.local(i32)];
  const [carry, word, anyBit] = [a.local(i64), a.local(i64), a.local(i64)];
  const copy = (to: number, from: number) =>
    eachOffset(a, offset, 8, () => {
      at(a, to, offset);
      at(a, from, offset).load(i64, 8, 0).store(i64, 8, 0);
    });
  eachOffset(a, offset, 8, () => {
    at(a, divisor, offset).load(i64, 8, 0).get(anyBit).op(i64.or).set(anyBit);
    for (const result of [quotient, remainder]) at(a, result, offset).int(0, i64).store(i64, 8, 0);
  });
  a.get(anyBit).op(i64.eqz).if().op(Instruction.Return).end();
  copy(quotient, dividend);

  a.get(length).int(8).op(i32.mul).set(steps).loop();
  a.int(0, i64).set(carry);
  for (const number of [quotient, remainder]) {
    eachOffset(a, offset, 8, () => {
      at(a, number, offset);
      at(a, number, offset).load(i64, 8, 0).tee(word).int(1, i64).op(i64.shl).get(carry).op(i64.or).store(i64, 8, 0);
      a.get(word).int(63, i64).op(i64.shr).set(carry);
    });
  }
  a.int(0, i64).set(word);
  eachOffset(a, offset, 4, () => {
    at(a, trial, offset);
    at(a, remainder, offset).load(i64, 4, 0);
    at(a, divisor, offset).load(i64, 4, 0).op(i64.sub);
    a.get(word).int(63, i64).op(i64.shr).op(i64.sub).tee(word).store(i64, 4, 0);
  });
  // The divisor fits where the subtraction did not borrow. A remainder is never longer than the bits shifted in.
  a.get(word).int(63, i64).op(i64.shr).op(i64.eqz).if();
  copy(remainder, trial);
  at(a, quotient, start);
  at(a, quotient, start).load(i32, 4, 0).int(1).op(i32.or).store(i32, 4, 0).end();
  return a.get(steps).int(1).op(i32.sub).tee(steps).branchIf(0).end();
}
