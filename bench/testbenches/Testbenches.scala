import chisel3._
import chisel3.util.Decoupled
import chiseltest._
import org.scalatest.freespec.AnyFreeSpec

class Accumulator(bits: Int) extends Module {
  val io = IO(new Bundle {
    val addend = Input(UInt(bits.W))
    val total = Output(UInt(bits.W))
  })
  val total = RegInit(0.U(bits.W))
  total := total + io.addend
  io.total := total
}

class Fifo(bits: Int) extends Module {
  val io = IO(new Bundle {
    val enq = Flipped(Decoupled(UInt(bits.W)))
    val deq = Decoupled(UInt(bits.W))
  })
  val words = Mem(4, UInt(bits.W))
  val written = RegInit(0.U(3.W))
  val taken = RegInit(0.U(3.W))
  io.enq.ready := (written ^ taken) =/= 4.U
  io.deq.valid := written =/= taken
  io.deq.bits := words.read(taken(1, 0))
  when(io.enq.fire) {
    words.write(written(1, 0), io.enq.bits)
    written := written + 1.U
  }
  when(io.deq.fire) { taken := taken + 1.U }
}

object Drivers {
  def pass(dut: Fifo, values: Seq[UInt]): Unit = {
    dut.io.enq.initSource().setSourceClock(dut.clock)
    dut.io.deq.initSink().setSinkClock(dut.clock)
    fork { dut.io.enq.enqueueSeq(values) }.fork { dut.io.deq.expectDequeueSeq(values) }.join()
  }
}

class SmallTests extends AnyFreeSpec with ChiselScalatestTester {
  for (bits <- 8 until 28) s"Accumulator($bits)" in test(new Accumulator(bits)) { dut =>
    for (i <- 1 to 20) {
      dut.io.addend.poke(i.U)
      dut.clock.step()
      dut.io.total.expect((i * (i + 1) / 2).U)
    }
  }
  for (bits <- 8 until 23) s"Gcd($bits)" in test(new Gcd(bits)) { dut =>
    for (i <- 1 to 5) {
      dut.io.req.valid.poke(true.B)
      dut.io.req.bits.a.poke((12 * i).U)
      dut.io.req.bits.b.poke(90.U)
      dut.clock.step()
      dut.io.req.valid.poke(false.B)
      while (!dut.io.resp.valid.peek().litToBoolean) dut.clock.step()
      dut.io.resp.bits.expect(BigInt(12 * i).gcd(90).U)
      dut.io.resp.ready.poke(true.B)
      dut.clock.step()
      dut.io.resp.ready.poke(false.B)
    }
  }
  for (bits <- 8 until 23) s"Fifo($bits)" in test(new Fifo(bits)) { dut => Drivers.pass(dut, (0 until 20).map(_.U)) }
}

object Loops {
  def timed(loop: => Int): Unit = {
    val start = System.nanoTime()
    val result = loop
    println(s"$result ${(System.nanoTime() - start) / 1e9}")
  }

  def main(args: Array[String]): Unit = {
    val cycles = args(1).toInt
    if (args(0) == "loop") RawTester.test(new Accumulator(24)) { dut =>
      dut.clock.setTimeout(0)
      timed {
        var checksum = 0
        for (i <- 0 until cycles) {
          dut.io.addend.poke((i & 0xffff).U)
          dut.clock.step()
          checksum = (checksum + dut.io.total.peek().litValue.toInt) & 0xffffff
        }
        checksum
      }
    }
    else RawTester.test(new Fifo(16)) { dut =>
      val values = (0 until cycles).map(i => (i & 0xffff).U)
      timed {
        Drivers.pass(dut, values)
        values.length
      }
    }
  }
}
