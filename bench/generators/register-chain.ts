import { Bool, defineModule, Input, IO, Output, RegInit, U, UInt, when } from "@hdl/core";

export const RegisterChain = defineModule("RegisterChain", (length: number) => {
  const io = IO({ enable: Input(Bool()), in: Input(UInt(32)), out: Output(UInt(32)) });
  let previous = io.in;
  for (let i = 0; i < length; i++) {
    const stage = RegInit(U(0, 32));
    when(io.enable, () => stage.assign(previous.add(i)));
    previous = stage;
  }
  io.out.assign(previous);
  return { io };
});
