import { coneOf, definitionOf } from '../../core/machine/cone.js';
import type { Machine } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { COMMUTATIVE } from '../../core/machine/terms.js';
import { digest } from '../../core/support/files.js';
import { hashText, mixHash } from '../../core/support/hash.js';

/**
 * The number of rounds of colour refinement. Each round distinguishes terms by what lies one more
 * register or shared input away.
 */
const ROUNDS = 4;

/**
 * A structural digest for finding duplicate programs. Two Machines get the same digest only if
 * their outputs are the same formulas, ignoring the names and order of variables. Equivalent logic
 * with a different structure gets a different digest.
 */
export function logicDigest(machine: Machine): string {
  const roots = machine.outputs.map(({ term }) => term);
  const ranges = new Map(machine.inputs.map(({ term, min, max }) => [term, `${min}..${max}`]));
  const labelOf = (term: Term): string => {
    const start =
      term.op === 'register' ? definitionOf(term, machine.registers).initial : term.value;
    return `${term.op} ${term.sort.name} ${ranges.get(term) ?? start}`;
  };
  const partsOf = (term: Term): readonly Term[] =>
    term.op === 'register' ? [definitionOf(term, machine.registers).next] : term.args;
  const colours = coloursOf(coneOf(roots, machine.registers), roots, labelOf, partsOf);
  const byColour = (terms: readonly Term[]): Term[] =>
    terms.toSorted((a, b) => colours.get(a)! - colours.get(b)!);

  // The colours only order the terms. The hashed text describes the whole graph, so a collision of
  // colours cannot make two different graphs equal.
  const numbers = new Map<Term, number>();
  const numberOf = (term: Term): number =>
    numbers.get(term) ?? numbers.set(term, numbers.size).get(term)!;
  const lines = [byColour(roots).map(numberOf).join()];
  for (const term of numbers.keys()) {
    const parts = isCommutative(term) ? byColour(partsOf(term)) : partsOf(term);
    lines.push(`${labelOf(term)} ${parts.map(numberOf).join()}`);
  }
  return digest(lines.join('\n'));
}

function isCommutative({ op }: Term): boolean {
  return (COMMUTATIVE as ReadonlySet<string>).has(op);
}

/**
 * Colour refinement: gives each term a hash (its colour) of its label, its operands and the terms
 * that use it. Variable names play no part.
 */
function coloursOf(
  cone: readonly Term[],
  roots: readonly Term[],
  labelOf: (term: Term) => string,
  partsOf: (term: Term) => readonly Term[],
): Map<Term, number> {
  const colours = new Map(cone.map((term) => [term, hashText(labelOf(term))]));
  for (const root of roots) colours.set(root, mixHash(colours.get(root)!, 1));
  const placed = (term: Term, colour: number, index: number): number =>
    mixHash(isCommutative(term) ? 0 : index + 1, colour);
  for (let round = 0; round < ROUNDS; round++) {
    for (const term of cone) {
      const parts = partsOf(term).reduce(
        (sum, part, i) => (sum + placed(term, colours.get(part)!, i)) | 0,
        0,
      );
      colours.set(term, mixHash(colours.get(term)!, parts));
    }
    const readers = new Map<Term, number>();
    for (const term of cone.toReversed()) {
      const colour = mixHash(colours.get(term)!, readers.get(term) ?? 0);
      colours.set(term, colour);
      term.args.forEach((arg, i) =>
        readers.set(arg, ((readers.get(arg) ?? 0) + placed(term, colour, i)) | 0),
      );
    }
  }
  return colours;
}
