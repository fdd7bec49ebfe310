// Prints procedural statements. Only a simple statement goes without `begin` and `end`, so no `else` can dangle.

import { not } from "../syntax/expressions.js";
import type { Case, If, Piece, Step } from "../syntax/steps.js";
import { escapeText } from "./literals.js";
import type { Writer } from "./writer.js";

const standardError = "32'h8000_0002";

/** The longest head after which a simple statement stays on the same line. */
const longestHead = 40;

function writeCall(writer: Writer, stream: "output" | "error", pieces: readonly Piece[]): string {
  const { values } = writer;
  let format = "";
  const operands: string[] = [];
  for (const piece of pieces) {
    if (typeof piece === "string") {
      format += escapeText(piece).replaceAll("%", "%%");
      continue;
    }
    const { specifier, value, signed } = piece;
    format += specifier;
    if (typeof value === "string") operands.push(value);
    else if (value) operands.push(signed ? values.signed(value, 1) : values.value(value, 1));
  }
  const list = values.commas([`"${format}"`, ...operands]);
  return stream === "output" ? `$write(${list});` : `$fwrite(${standardError}, ${list});`;
}

/** The text of a step that holds no other. */
function simpleText(writer: Writer, step: Step): string | undefined {
  switch (step.kind) {
    case "set":
      return `${writer.values.value(step.target)} ${step.operator} ${writer.values.assigned(step.value)};`;
    case "write":
      return writeCall(writer, step.stream, step.pieces);
    case "linger": {
      const net = writer.name(step.net);
      return `repeat (${step.rounds}) begin ${net} <= ${net} !== 1'b1; @(${net}); end`;
    }
    case "task":
      return `${step.call};`;
    default:
      return undefined;
  }
}

/** Writes a head, such as `initial` or `if (x)`, with the steps that it governs. Gives whether an `end` is owed. */
function openBody(writer: Writer, head: string, steps: readonly Step[], sameLine: boolean): boolean {
  const simple = steps.length === 1 ? simpleText(writer, steps[0]!) : undefined;
  if (simple === undefined) {
    writer.line(`${head} begin`);
    writer.indented(() => {
      for (const step of steps) printStep(writer, step);
    });
  } else if (sameLine && head.length <= longestHead) writer.line(`${head} ${simple}`);
  else {
    writer.line(head);
    writer.indented(() => writer.line(simple));
  }
  return simple === undefined;
}

export function printBody(writer: Writer, head: string, steps: readonly Step[], sameLine = true): void {
  if (openBody(writer, head, steps, sameLine)) writer.line("end");
}

/** An `if` with something to do where its test holds. */
function positive(step: If): If {
  return step.whenTrue.length > 0 ? step : { ...step, test: not(step.test), whenTrue: step.whenFalse, whenFalse: [] };
}

function printIf(writer: Writer, first: If): void {
  let lead = "";
  for (let step = positive(first); ; ) {
    const owesEnd = openBody(writer, `${lead}if (${writer.values.test(step.test)})`, step.whenTrue, false);
    lead = owesEnd ? "end else " : "else ";
    const [next, ...others] = step.whenFalse;
    if (next?.kind === "if" && others.length === 0) step = positive(next);
    else {
      if (next) printBody(writer, lead.trimEnd(), step.whenFalse, false);
      else if (owesEnd) writer.line("end");
      return;
    }
  }
}

function printCase(writer: Writer, { subject, arms, otherwise }: Case): void {
  const arm = (label: string, body: readonly Step[]) => {
    if (body.length > 0) printBody(writer, `${label}:`, body);
    else writer.line(`${label}: ;`);
  };
  writer.line(`case (${writer.values.value(subject)})`);
  writer.indented(() => {
    for (const { label, body } of arms) if (body.length + otherwise.length > 0) arm(writer.values.value(label), body);
    arm("default", otherwise);
  });
  writer.line("endcase");
}

function printStep(writer: Writer, step: Step): void {
  switch (step.kind) {
    case "if":
      printIf(writer, step);
      break;
    case "case":
      printCase(writer, step);
      break;
    case "conditional":
      writer.conditional(step, (inner) => printStep(writer, inner));
      break;
    case "for": {
      const i = writer.name(step.counter);
      printBody(writer, `for (${i} = ${step.from}; ${i} < ${step.to}; ${i} = ${i} + 1)`, [step.body], false);
      break;
    }
    default:
      writer.line(simpleText(writer, step)!);
  }
}
