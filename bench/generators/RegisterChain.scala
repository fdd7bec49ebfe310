import chisel3._

class RegisterChain(length: Int) extends Module {
  val io = IO(new Bundle {
    val enable = Input(Bool())
    val in = Input(UInt(32.W))
    val out = Output(UInt(32.W))
  })
  var previous = io.in
  for (i <- 0 until length) {
    val stage = RegInit(0.U(32.W))
    when(io.enable) { stage := previous + i.U }
    previous = stage
  }
  io.out := previous
}
