import chisel3._
import chisel3.util.Decoupled

class Operands(bits: Int) extends Bundle {
  val a = UInt(bits.W)
  val b = UInt(bits.W)
}

class Gcd(bits: Int) extends Module {
  val io = IO(new Bundle {
    val req = Flipped(Decoupled(new Operands(bits)))
    val resp = Decoupled(UInt(bits.W))
  })
  val x = Reg(UInt(bits.W))
  val y = Reg(UInt(bits.W))
  val busy = RegInit(false.B)

  io.req.ready := !busy
  io.resp.valid := busy && y === 0.U
  io.resp.bits := x

  when(io.req.fire) {
    x := io.req.bits.a
    y := io.req.bits.b
    busy := true.B
  }.elsewhen(io.resp.fire) {
    busy := false.B
  }.elsewhen(x >= y) {
    x := x - y
  }.otherwise {
    x := y
    y := x
  }
}
