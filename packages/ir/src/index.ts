/**
 * Circuit data, primitive operations and diagnostics shared by every hdl package.
 *
 * @packageDocumentation
 */

export { type Annotation, annotationNames, hasAnnotation, type JsonValue } from "./annotations.js";
export {
  addressWidth,
  elementOf,
  fieldOf,
  instanceType,
  literal,
  memoryType,
  mux,
  primitive,
  reference,
} from "./build.js";
export type {
  Circuit,
  DefinedModule,
  ExternalModule,
  Layer,
  Module,
  ModuleBase,
  Parameter,
  Port,
  TextFile,
} from "./circuit.js";
export { type Diagnostic, formatDiagnostic, HdlError, type Location, type SourceReader } from "./diagnostics.js";
export type {
  DynamicAccess,
  Expression,
  ExpressionBase,
  FieldAccess,
  IndexAccess,
  Literal,
  Mux,
  Primitive,
  ProbeAccess,
  Reference,
  ValidIf,
} from "./expressions.js";
export type { Backend, BackendOptions, Form, Pass, Reporter } from "./extension.js";
export { decodeText } from "./files/decode-text.js";
export { type MemoryFileOptions, parseMemoryFile } from "./files/memory-file.js";
export { type JsonDocument, parseJson } from "./json/document.js";
export { fromJson } from "./json/from-json.js";
export { toJson } from "./json/to-json.js";
export { limits } from "./limits.js";
export {
  arities,
  evaluateOperation,
  type FractionalOperation,
  type IntegerOperation,
  type OperationRule,
  operations,
  resultType,
  wrapToType,
} from "./operations.js";
export {
  type Attach,
  type Connect,
  type Declaration,
  type DeclarationBase,
  type Define,
  type EffectBase,
  type InferredMemory,
  type Instance,
  type Invalidate,
  isDeclaration,
  isTemporary,
  type LayerBlock,
  type Located,
  type Memory,
  type MemoryBase,
  type MemoryPort,
  type MemorySegment,
  type MessagePart,
  type Node,
  type Print,
  type Register,
  type Statement,
  type Stop,
  type Verification,
  type When,
  type WhenArm,
  type Wire,
} from "./statements.js";
export { forEachStatement, mapBlocks, mapExpressions, mapModules, mapOperands, mapStatements } from "./traverse.js";
export {
  type AnalogType,
  asyncResetType,
  type Bound,
  type BundleType,
  type ControlType,
  clockType,
  type Enumeration,
  type Field,
  type FixedType,
  type GroundType,
  type IntervalType,
  isGround,
  knownWidth,
  type Path,
  type ProbeType,
  resetType,
  type SIntType,
  sintType,
  type Type,
  type UIntType,
  type UnknownType,
  uintType,
  unknownType,
  type VectorType,
  type Width,
} from "./types.js";
