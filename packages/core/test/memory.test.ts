import {
  Bool,
  Clock,
  DontCare,
  Input,
  IO,
  Mem,
  Output,
  SInt,
  SyncReadMem,
  UInt,
  Vec,
  when,
  withClock,
} from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { expect, test } from "vitest";
import { circuitOf, codesOf, diagnosticsOf, simulate } from "./support.js";

const ports = (word) =>
  IO({ enable: Input(Bool()), write: Input(Bool()), address: Input(UInt(3)), data: Input(word), out: Output(word) });
const write = (address, data) => ({ "io.enable": 1, "io.write": 1, "io.address": address, "io.data": data });
const read = (address) => ({ "io.enable": 1, "io.write": 0, "io.address": address });

const twoPorts = (declare) => () => {
  const io = ports(UInt(8));
  const memory = declare();
  when(io.write, () => memory.write(io.address, io.data));
  io.out.assign(memory.read(io.address));
};

test("a Mem is read at once; out of range it reads 0 and ignores a write", () => {
  const { cycle, poke, peek } = simulate(twoPorts(() => Mem(6, UInt(8))));
  cycle(write(2, 22));
  cycle(write(6, 66));
  const words = [2, 6, 0].flatMap((address) => {
    poke(read(address));
    return peek("io.out");
  });
  expect(words).toEqual([22, 0, 0]);
});

test("a SyncReadMem is read a cycle later, and only where enabled", () => {
  const { cycle, poke, peek } = simulate(() => {
    const io = ports(UInt(8));
    const memory = SyncReadMem(8, UInt(8));
    when(io.write, () => memory.write(io.address, io.data));
    io.out.assign(memory.read(io.address, io.enable));
  });
  cycle(write(1, 11));
  cycle(write(2, 22));
  expect(cycle(read(1), "io.out")).toEqual([11]);
  poke(read(2));
  expect(peek("io.out")).toEqual([11]);
  expect(cycle({ "io.enable": 0 }, "io.out")).toEqual([11]);
  expect(cycle(read(2), "io.out")).toEqual([22]);
});

test.each([
  ["old", 11],
  ["new", 12],
  ["undefined", 12],
])("a read under a write gives the %s word", (readUnderWrite, expected) => {
  const { cycle } = simulate(twoPorts(() => SyncReadMem(8, UInt(8), { readUnderWrite })));
  cycle(write(1, 11));
  expect(cycle(write(1, 12), "io.out")).toEqual([expected]);
});

const singlePorts = {
  inferred: (io, memory) => {
    io.out.assign(DontCare);
    when(io.enable, () => {
      const word = memory.at(io.address);
      when(io.write, () => word.assign(io.data)).otherwise(() => io.out.assign(word));
    });
  },
  explicit: (io, memory) => io.out.assign(memory.readWrite(io.address, io.data, io.enable, io.write)),
};

test.each(Object.entries(singlePorts))("an %s read-write port is one port", (_, use) => {
  const body = () => {
    const io = ports(UInt(8));
    use(io, SyncReadMem(8, UInt(8)));
  };
  const { readers, writers, readWriters } = lower(circuitOf(body)).modules[0].body.find(
    ({ kind }) => kind === "memory",
  );
  expect([readers.length, writers.length, readWriters.length]).toEqual([0, 0, 1]);
  const { cycle } = simulate(body);
  cycle(write(3, 33));
  cycle({ ...write(3, 99), "io.enable": 0 });
  expect(cycle(read(3), "io.out")).toEqual([33]);
});

const masked = {
  write: (io, memory, mask) => {
    when(io.write, () => memory.write(io.address, io.data, mask));
    io.out.assign(memory.read(io.address));
  },
  readWrite: (io, memory, mask) => io.out.assign(memory.readWrite(io.address, io.data, true, io.write, [...mask])),
  elements: (io, memory, mask) => {
    const word = memory.at(io.address);
    when(io.write, () => mask.forEach((enable, i) => void when(enable, () => word.at(i).assign(io.data.at(i)))));
    io.out.assign(word);
  },
};

test.each(Object.entries(masked))("a mask through %s chooses the elements written", (_, use) => {
  const { cycle } = simulate(() => {
    const io = ports(Vec(2, UInt(8)));
    const mask = IO(Input(Vec(2, Bool())));
    use(io, SyncReadMem(8, Vec(2, UInt(8))), mask);
  });
  cycle({ "io.write": 1, "io.data[0]": 1, "io.data[1]": 2, "mask[0]": 1, "mask[1]": 1 });
  cycle({ "io.data[0]": 3, "io.data[1]": 4, "mask[0]": 0 });
  expect(cycle({ "io.write": 0 }, "io.out[0]", "io.out[1]")).toEqual([1, 4]);
});

test("words can be Bundles, whose fields are written apart, on another clock", () => {
  const word = { tag: UInt(2), parts: Vec(2, SInt(4)) };
  const { simulator, poke, peek } = simulate(() => {
    const io = ports(word);
    const other = IO(Input(Clock()));
    const memory = Mem(8, word, { contents: [{ tag: 1, parts: [-2, 3] }] });
    withClock(other, () => memory.at(io.address).tag.assign(io.data.tag));
    io.out.connect(memory.at(io.address));
  });
  poke({ "io.data.tag": 3 });
  expect(peek("io.out.tag", "io.out.parts[0]", "io.out.parts[1]")).toEqual([1, -2, 3]);
  simulator.step(1, "other");
  expect(peek("io.out.tag", "io.out.parts[0]")).toEqual([3, -2]);
});

test.each([
  ["an array", [5, 6n, true], [5, 6, 1, 0]],
  ["a typed array", Uint8Array.of(7, 8), [7, 8, 0, 0]],
  ["a hex file", { hexFile: new URL("fixtures/words.hex", import.meta.url) }, [0x1f, 0x2e, 0, 0xff]],
  ["a binary file", { binaryFile: new URL("fixtures/words.bin.txt", import.meta.url) }, [5, 14, 0, 0]],
])("contents come from %s", (_, contents, expected) => {
  const { cycle } = simulate(twoPorts(() => SyncReadMem(8, UInt(8), { contents })));
  expect([0, 1, 2, 3].flatMap((address) => cycle(read(address), "io.out"))).toEqual(expected);
});

test("a memory of one word has an address of one bit, or of none", () => {
  const { cycle } = simulate(() => {
    const io = ports(UInt(8));
    const memory = Mem(1, UInt(8));
    memory.write(io.address.truncate(0), io.data);
    io.out.assign(memory.read(0));
  });
  expect(cycle(write(5, 55), "io.out")).toEqual([55]);
});

test("nothing about a memory is truncated silently", () => {
  expect(codesOf(() => Mem(4, UInt(8)).read(IO(Input(UInt(3)))))).toEqual(["truncation"]);
  expect(codesOf(() => Mem(3, UInt(8)).read(3))).toEqual(["index-out-of-range"]);
  expect(codesOf(() => Mem(4, UInt(8)).write(0, 256))).toEqual(["literal-does-not-fit"]);
  expect(codesOf(() => Mem(1, UInt(8), { contents: [256] }))).toEqual(["literal-does-not-fit"]);
  expect(codesOf(() => Mem(1, UInt(8), { contents: [1, 2] }))).toEqual(["index-out-of-range"]);
  expect(
    codesOf(() => Mem(8, UInt(4), { contents: { hexFile: new URL("fixtures/words.hex", import.meta.url) } })),
  ).toEqual(["memory-file"]);
});

test("a folder is no memory file", () => {
  const contents = { hexFile: new URL("fixtures", import.meta.url) };
  expect(diagnosticsOf(() => Mem(8, UInt(4), { contents }))).toMatchObject([
    { message: expect.stringMatching(/fixtures: it is not a file$/) },
  ]);
});
