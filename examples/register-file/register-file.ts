import { Bool, defineModule, Input, IO, Mem, Mux, Output, UInt, Vec, when } from "@hdl/core";

export interface RegisterFileOptions {
  readonly addressWidth: number;
  readonly width: number;
  readonly readPorts: number;
}

/** Registers with one write port. Register 0 is always 0, and a read sees a write of the same cycle. */
export const RegisterFile = defineModule("RegisterFile", ({ addressWidth, width, readPorts }: RegisterFileOptions) => {
  const address = UInt(addressWidth);
  const word = UInt(width);
  const io = IO({
    read: Vec(readPorts, { address: Input(address), data: Output(word) }),
    write: Input({ enable: Bool(), address, data: word }),
  });
  const registers = Mem(2 ** addressWidth, word);

  when(io.write.enable, () => registers.write(io.write.address, io.write.data));

  for (const port of io.read) {
    const isBypassed = io.write.enable.and(io.write.address.eq(port.address));
    const stored = Mux(isBypassed, io.write.data, registers.read(port.address));
    port.data.assign(Mux(port.address.eq(0), 0, stored));
  }

  return { io, registers };
});
