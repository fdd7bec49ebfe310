import type { Divider } from "../syntax/modules.js";
import type { Writer } from "./writer.js";

/** Prints a function that is the operator itself in synthesis, and long division of the magnitudes in simulation. */
export function printDivider(writer: Writer, { net, operator, signed, locals }: Divider): void {
  const name = writer.name(net);
  const [a, b, magnitude, quotient, remainder, step] = [
    locals.dividend,
    locals.divisor,
    locals.magnitude,
    locals.quotient,
    locals.remainder,
    locals.step,
  ].map((local) => writer.name(local));
  const top = net.width - 1;
  const cast = (operand?: string) => (signed ? `$signed(${operand})` : operand);
  const negatedIf = (test: string, value?: string) => (signed ? `${test} ? -${value} : ${value}` : value);
  const result =
    operator === "/"
      ? negatedIf(`${a}[${top}] != ${b}[${top}]`, quotient)
      : negatedIf(`${a}[${top}]`, `${remainder}[${top}:0]`);
  const text = `function [${top}:0] ${name}(input [${top}:0] ${a}, input [${top}:0] ${b});
\`ifdef SYNTHESIS
  ${name} = ${cast(a)} ${operator} ${cast(b)};
\`else
  // Simulators fail on operands this wide.
  reg [${top}:0] ${quotient};
  reg [${top + 1}:0] ${remainder}, ${magnitude};
  integer ${step};
  begin
    ${quotient} = ${negatedIf(`${a}[${top}]`, a)};
    ${magnitude} = {1'b0, ${negatedIf(`${b}[${top}]`, b)}};
    ${remainder} = 0;
    for (${step} = 0; ${step} <= ${top}; ${step} = ${step} + 1) begin
      ${remainder} = {${remainder}[${top}:0], ${quotient}[${top}]};
      ${quotient} = {${quotient}[${top - 1}:0], ${remainder} >= ${magnitude}};
      if (${quotient}[0]) ${remainder} = ${remainder} - ${magnitude};
    end
    ${name} = ${result};
  end
\`endif
endfunction`;
  for (const line of text.split("\n")) writer.verbatim(line);
}
