import {
  Bool,
  Cat,
  currentReset,
  defineEnum,
  defineModule,
  Input,
  IO,
  Mem,
  Mux,
  Output,
  RegInit,
  SInt,
  SyncReadMem,
  UInt,
  Vec,
  VecInit,
  when,
  withReset,
} from "@hdl/core";

const Step = defineEnum("Step", ["first", "second", { last: 5 }]);
const record = { tag: UInt(2), lanes: Vec(2, SInt(3)) };

/** What the examples leave out: subwords, casts, enums, rotation, masks, Vec searches and both kinds of reset. */
export const Features = defineModule("Features", () => {
  const io = IO({
    in: Input({ a: UInt(8), b: SInt(5), index: UInt(2), go: Bool() }),
    out: Output({ word: UInt(8), record, step: Step(), lanes: Vec(2, UInt(4)), mixed: UInt() }),
  });
  const { a, b, index, go } = io.in;

  const words = RegInit(Vec(4, UInt(8)), [1, 2, 3, 4]);
  when(go, () => words.at(index).bits(5, 2).assign(a.tail(4))).otherwise(() => words.at(0).bit(index).assign(b.xorR()));
  io.out.word.assign(words.at(words.indexWhere((word) => word.bit(2))).rotateLeft(a.head(3)));

  const saved = Mem(4, record);
  when(go, () => saved.write(index, a.asTypeOf(record)));
  io.out.record.assign(Mux(b.lt(0), saved.read(index), { tag: 1, lanes: [-1, b.truncate(3)] }));

  const step = withReset(currentReset().asAsyncReset(), () => RegInit(Step.second));
  when(go, () => step.assign(step.next()));
  io.out.step.assign(step);

  const masked = SyncReadMem(4, Vec(2, UInt(4)), { readUnderWrite: "new" });
  masked.write(index, [a.head(4), a.tail(4)], [go, b.bit(0)]);
  io.out.lanes.assign(masked.read(a.bits(1, 0)));

  io.out.mixed.assign(
    Cat(
      b.abs().max(-3),
      b.shr(index),
      a.add(300),
      VecInit(a.asBools()).count((bit) => bit),
      step.isValid(),
    ),
  );
});
