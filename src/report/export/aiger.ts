import type { MiterCircuit } from '../../decide/certificate/miter-circuit.js';
import { NONE, not, type Bit } from '../../decide/proof/bits/circuit.js';
import { oneLine } from './text.js';

/** The circuit in the binary AIGER format, with its symbol table and these comments. */
export function binaryAiger(
  { circuit, inputs, latches, differs }: MiterCircuit,
  comments: readonly string[],
): Uint8Array {
  // AIGER numbers the inputs first, then the latches, then each AND after its arguments.
  const literals = new Int32Array(circuit.size);
  const literalOf = (bit: Bit): number => literals[bit >> 1] ^ (bit & 1);
  let variables = 0;
  for (const { bit } of [...inputs, ...latches]) literals[bit >> 1] = 2 * ++variables;

  const gates: number[] = [];
  const and = (a: number, b: number): number => {
    const literal = 2 * ++variables;
    for (let delta of [literal - Math.max(a, b), Math.abs(a - b)]) {
      for (; delta >= 0x80; delta >>>= 7) gates.push((delta & 0x7f) | 0x80);
      gates.push(delta);
    }
    return literal;
  };
  for (let node = 1; node < circuit.size; node++) {
    const [a, b, c] = circuit.args.slice(3 * node, 3 * node + 3);
    if (a === NONE) continue;
    const both = and(literalOf(a), literalOf(b));
    // A node with three arguments is the multiplexer `a ? b : c`. AIGER has only AND and NOT, so it
    // is built from those.
    literals[node] =
      c === NONE ? both : not(and(not(both), not(and(literalOf(not(a)), literalOf(c)))));
  }

  const ands = variables - inputs.length - latches.length;
  const text = (lines: readonly (string | number)[]): Buffer =>
    Buffer.from(`${lines.join('\n')}\n`);
  // Some checkers refuse a name that has a space.
  const symbol = (name: string): string => oneLine(name).replace(/\s/g, '_');
  return Buffer.concat([
    text([
      `aig ${variables} ${inputs.length} ${latches.length} 1 ${ands}`,
      ...latches.map(({ next }) => literalOf(next)),
      literalOf(differs),
    ]),
    Buffer.from(gates),
    text([
      ...inputs.map(({ name }, i) => `i${i} ${symbol(name)}`),
      ...latches.map(({ name }, i) => `l${i} ${symbol(name)}`),
      'o0 miter.outputs_differ',
      'c',
      ...comments.map(oneLine),
    ]),
  ]);
}
