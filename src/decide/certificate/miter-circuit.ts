import { coneOf, definitionOf } from '../../core/machine/cone.js';
import type { Input } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { InputError } from '../../core/support/errors.js';
import { Circuit, not, type Bit } from '../proof/bits/circuit.js';
import { constantWord, gatesOf } from '../proof/bits/gates.js';
import { Words, type Word } from '../proof/bits/words.js';
import type { Miter, MiterSide } from './miter.js';

export interface NamedBit {
  readonly name: string;
  readonly bit: Bit;
}

/** A sequential circuit with one output. Every latch starts at 0. */
export interface MiterCircuit {
  readonly circuit: Circuit;
  readonly inputs: readonly NamedBit[];
  readonly latches: readonly (NamedBit & { readonly next: Bit })[];
  readonly differs: Bit;
}

const bitName = (name: string, bit: number, bits: number): string =>
  bits === 1 ? name : `${name}[${bit}]`;

/** The miter as gates, with every bit of every register. Throws InputError if it reads a float. */
export function miterCircuit(miter: Miter): MiterCircuit {
  const circuit = new Circuit();
  const words = new Words(circuit);
  const inputs: NamedBit[] = [];
  const latches: MiterCircuit['latches'][number][] = [];
  const inputWords = new Map<Term, Word>();
  for (const input of miter.inputs.filter(({ term }) => term.sort.kind !== 'float')) {
    const { bits } = input.term.sort;
    const word = Array.from({ length: bits }, () => circuit.variable());
    word.forEach((bit, i) => inputs.push({ name: bitName(input.name, i, bits), bit }));
    inputWords.set(input.term, withinRange(words, input, word));
  }

  const build = ({ name: side, registers, roots }: MiterSide): ((term: Term) => Word) => {
    const cone = coneOf(roots, registers);
    refuseFloats(cone);
    const values = new Map(inputWords);
    const valueOf = (term: Term): Word => values.get(term)!;
    // A bit that starts at 1 is stored inverted, since the first AIGER format starts latches at 0.
    const stored = (register: Term, word: Word): Word => {
      const initial = constantWord(register.sort, definitionOf(register, registers).initial);
      return word.map((bit, i) => circuit.xor(bit, initial[i]));
    };
    for (const term of cone.filter(({ op }) => op !== 'input')) {
      const { op, sort, args } = term;
      const fresh = (): Word => Array.from({ length: sort.bits }, () => circuit.variable());
      if (op === 'register') values.set(term, stored(term, fresh()));
      else if (args.length === 0) values.set(term, constantWord(sort, term.value));
      else values.set(term, gatesOf(words, term, args.map(valueOf)));
    }
    for (const register of cone.filter(({ op }) => op === 'register')) {
      const next = stored(register, valueOf(definitionOf(register, registers).next));
      stored(register, valueOf(register)).forEach((bit, i) => {
        const name = bitName(`${side}.${register.name}`, i, next.length);
        latches.push({ name, bit, next: next[i] });
      });
    }
    return valueOf;
  };
  const [original, mutant] = [build(miter.original), build(miter.mutant)];

  let differs = circuit.any([
    ...miter.original.outputs.map((term, i) =>
      not(words.equal(original(term), mutant(miter.mutant.outputs[i]))),
    ),
    ...(miter.unknown ? mutant(miter.unknown) : []),
  ]);
  if (miter.assumptions.length > 0) {
    const bit = circuit.variable();
    const holds = circuit.all(miter.assumptions.map(({ holds: term }) => original(term)[0]));
    const next = circuit.or(bit, not(holds));
    latches.push({ name: 'an assumption was broken', bit, next });
    differs = circuit.and(differs, not(next));
  }
  return { circuit, inputs, latches, differs };
}

/**
 * Maps a value outside the input's range to a fixed valid one, so that the circuit needs no input
 * constraints.
 */
function withinRange(words: Words, { type, min, max }: Input, word: Word): Word {
  const { circuit } = words;
  const { sort } = type;
  const constant = (value: Value): Word => constantWord(sort, value);
  if (type.kind === 'enum') {
    const members = type.members
      .filter(({ value }) => value >= min && value <= max)
      .map(({ value }) => constant(value));
    return words.ite(circuit.any(members.map((one) => words.equal(word, one))), word, members[0]);
  }
  const isOutside = circuit.or(
    words.less(word, constant(min), sort.signed),
    words.less(constant(max), word, sort.signed),
  );
  return words.ite(isOutside, constant(min), word);
}

function refuseFloats(cone: readonly Term[]): void {
  const floats = cone.filter(({ sort }) => sort.kind === 'float');
  if (floats.length === 0) return;
  const named = floats.find(({ name }) => name);
  throw new InputError({
    cause: `the outputs depend on floating-point values (REAL or LREAL)${named ? `, such as ${named.name}` : ''}, and AIGER has only bits`,
    remedy:
      'Use export smtlib, which has floats, or choose outputs that depend on none with --outputs.',
  });
}
