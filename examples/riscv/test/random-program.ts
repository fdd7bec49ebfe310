import { ramBytes } from "../system/ram.js";
import * as code from "./encode.js";

/** Loads and stores keep to a few words at the end of memory, so that they often meet. */
const dataBytes = 32;

/** Only loops write this register, so every program ends. */
const counter = 31;

/** The words of a memory that holds a random program, which sets every register before it reads it, and halts. */
export function randomProgram(below: (limit: number) => number): number[] {
  const pick = <T>(...choices: T[]) => choices[below(choices.length)]!;
  const times = (count: number, make: () => number[]) => Array.from({ length: count }, make).flat();

  // With few registers, most instructions depend on one that is still in the pipeline.
  const pointers = Array.from({ length: 4 }, () => 1 + below(counter - 1));
  const register = () => pick(0, ...pointers);
  const immediate = () => pick(0, 1, -1, below(4096) - 2048, below(4096) - 2048);
  const value = () => pick(0, -1, 2 ** 31, 2 ** 31 - 1, below(2 ** 32), below(2 ** 32), below(2 ** 32));

  function access(funct3: number, make: typeof code.load, skew = 0): number[] {
    const size = 1 << (funct3 & 3);
    const address = ramBytes - dataBytes + size * below(dataBytes / size) + skew;
    const [base, offset] = [pick(...pointers), immediate()];
    return [...code.li(base, address - offset), make(funct3, register(), base, offset)];
  }

  const straight = (): number[] =>
    pick(
      () => code.li(register(), value()),
      () => [
        pick(code.lui(register(), below(2 ** 20)), code.auipc(register(), below(2 ** 20)), code.fence(register())),
      ],
      () => [code.withImmediate(pick(0, 2, 3, 4, 6, 7), register(), register(), immediate())],
      () => [code.withImmediate(pick(1, 5), register(), register(), below(32))],
      () => [code.withImmediate(5, register(), register(), 0x400 + below(32))],
      () => [code.withRegisters(below(8), 0, register(), register(), register())],
      () => [code.withRegisters(pick(0, 5), 0x20, register(), register(), register())],
      () => access(pick(0, 1, 2, 4, 5), code.load),
      () => access(pick(0, 1, 2), code.store),
    )();

  /** A branch or a jump over a few instructions. */
  function skip(): number[] {
    const skipped = times(below(3), straight);
    const distance = 4 * (skipped.length + 1);
    const base = pick(...pointers);
    const branch = [code.branch(pick(0, 1, 4, 5, 6, 7), register(), register(), distance)];
    const indirect = [code.auipc(base, 0), code.jalr(register(), base, distance + 4 + below(2))];
    return [...pick(branch, branch, [code.jal(register(), distance)], indirect), ...skipped];
  }

  function loop(): number[] {
    const body = [...times(1 + below(4), () => pick(straight, skip)()), code.addi(counter, counter, -1)];
    const back = -4 * body.length;
    const repeat = pick([code.branch(1, counter, 0, back)], [code.branch(0, counter, 0, 8), code.jal(0, back - 4)]);
    return [code.addi(counter, 0, 1 + below(4)), ...body, ...repeat];
  }

  const halt = () =>
    pick(
      [pick(code.ebreak, code.ecall, code.withRegisters(0, 1, register(), register(), register()))],
      [code.jal(register(), 6)],
      access(pick(1, 2), code.load, 1),
      access(pick(1, 2), code.store, 1),
    );

  const program = pointers.flatMap((pointer) => code.li(pointer, value()));
  while (program.length < 900) program.push(...pick(straight, straight, straight, straight, skip, skip, loop)());
  // A processor that ran on past the halt would change memory.
  program.push(...halt(), ...times(2, () => [code.store(2, 0, 0, 0)]));
  return Array.from({ length: ramBytes / 4 }, (_, index) => program[index] ?? below(2 ** 32));
}
