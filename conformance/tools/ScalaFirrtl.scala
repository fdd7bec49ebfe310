import java.nio.file.{Files, Paths}
import firrtl._
import firrtl.stage._

/** Compiles each FIRRTL file named to FILE.v, or writes why it could not to FILE.error. */
object ScalaFirrtl extends App {
  for (file <- args) {
    val (extension, text) =
      try {
        val request = Seq(FirrtlSourceAnnotation(Files.readString(Paths.get(file))))
        val emit = Seq(RunFirrtlTransformAnnotation(new VerilogEmitter), EmitCircuitAnnotation(classOf[VerilogEmitter]))
        val result = new FirrtlPhase().transform(request ++ emit)
        ("v", result.collect { case emitted: EmittedVerilogCircuitAnnotation => emitted.value.value }.mkString)
      } catch {
        case failure: Throwable => ("error", failure.toString)
      }
    Files.writeString(Paths.get(s"$file.$extension"), text)
  }
}
