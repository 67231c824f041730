import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import type { Proof } from '../proof/proof.js';
import { allOf, anyOf, call, negated } from '../proof/smt/script.js';
import { isFloatArithmetic, type Encoding } from './encoding.js';
import { Formulas } from './formulas.js';
import type { MiterState, StateVariable } from './miter-state.js';
import type { Miter } from './miter.js';

/** One stand-alone SMT-LIB problem, which is unsatisfiable if its claim is true. */
export interface Obligation {
  readonly claim: string;
  readonly commands: readonly string[];
}

export interface ProvedMiter {
  readonly miter: Miter;
  readonly state: MiterState;
  readonly proofs: readonly Proof[];
}

type Frame = 'initial' | 'current' | 'next';

const symbolIn = (frame: Frame, { symbol }: StateVariable): string =>
  frame === 'current' ? symbol : `${frame}.${symbol}`;

const asserted = (formulas: readonly string[]): string[] =>
  [...new Set(formulas)].filter((formula) => formula !== 'true').map((one) => call('assert', one));

const section = (comment: string, commands: readonly string[]): string[] =>
  commands.length > 0 ? [`; ${comment}`, ...commands] : [];

/**
 * The three obligations of a proof by induction. The invariant includes a register's interval
 * bounds only if `isBounded` is true for that register.
 */
export function obligationsOf(
  proved: ProvedMiter,
  encoding: Encoding,
  isBounded: (register: Term) => boolean,
): Obligation[] {
  const { all } = proved.state;
  const invariant = section('The invariant.', [invariantOf(proved, encoding, isBounded)]);
  const holdsIn = (frame: Frame): string =>
    all.length > 0 ? call('invariant', ...all.map((one) => symbolIn(frame, one))) : 'invariant';
  const initial = all.map((one) => {
    const { sort } = one.term;
    const value = encoding.literal(sort, one.initial);
    return `(define-fun ${symbolIn('initial', one)} () ${encoding.sort(sort)} ${value})`;
  });
  const scan = [...scanOf(proved, encoding), ...factsOf(proved, encoding, 'current')];
  const denials: [claim: string, setting: string[], denial: string[]][] = [
    [
      'The invariant holds at a cold start.',
      [...section('The state at a cold start.', initial), ...factsOf(proved, encoding, 'initial')],
      [negated(holdsIn('initial'))],
    ],
    [
      'If the invariant holds before a scan, it holds after it.',
      [...scan, ...factsOf(proved, encoding, 'next')],
      [holdsIn('current'), negated(holdsIn('next'))],
    ],
    [
      'If the invariant holds before a scan, the outputs of that scan are the same.',
      scan,
      [holdsIn('current'), 'outputs-differ'],
    ],
  ];
  return denials.map(([claim, setting, denial]) => ({
    claim,
    commands: [
      ...section('Uninterpreted functions.', encoding.functions),
      ...invariant,
      ...setting,
      ...section('The opposite of the claim.', asserted(denial)),
    ],
  }));
}

function invariantOf(
  { state, proofs }: ProvedMiter,
  encoding: Encoding,
  isBounded: (register: Term) => boolean,
): string {
  const formulas = new Formulas(encoding, 'i', (term) => state.behind(term).symbol);
  const conjuncts = new Set([
    ...state.unaffected.map(([a, b]) => call('=', a.symbol, b.symbol)),
    ...proofs.flatMap(({ scope, invariants }) => [
      ...scope.registers
        .filter(isBounded)
        .map((term) => encoding.within(term.sort, formulas.of(term), scope.ranges.of(term))),
      ...invariants.map((term) => formulas.flat(term)),
    ]),
  ]);
  conjuncts.delete('true');
  const parameters = state.all.map(({ symbol, term }) => `(${symbol} ${encoding.sort(term.sort)})`);
  const body =
    conjuncts.size > 1 ? `(and\n    ${[...conjuncts].join('\n    ')})` : allOf([...conjuncts]);
  return `(define-fun invariant (${parameters.join(' ')}) Bool\n  ${formulas.underLets(body)})`;
}

/** The transition system: each program's next state and outputs, from its own state and the inputs. */
function scanOf({ miter, state }: ProvedMiter, encoding: Encoding): string[] {
  const declared = ({ symbol, term }: Pick<StateVariable, 'symbol' | 'term'>): string =>
    `(declare-const ${symbol} ${encoding.sort(term.sort)})`;
  const inputs = [...state.inputs.values()];
  const [original, mutant] = [miter.original, miter.mutant].map(({ name, outputs, roots }) => {
    const own = state[name];
    const formulas = new Formulas(
      encoding,
      name[0],
      (term) => (state.inputs.get(term) ?? own.get(term)!).symbol,
    );
    const define = (symbol: string, term: Term): string =>
      `(define-fun ${symbol} () ${encoding.sort(term.sort)} ${formulas.of(term)})`;
    roots.forEach((term) => formulas.of(term));
    const results = [
      ...[...own.values()].map((one) => define(symbolIn('next', one), one.next)),
      ...outputs.map(
        (term, i) => `${define(`output${i}.${name}`, term)} ; ${printable(miter.outputNames[i])}`,
      ),
    ];
    const commands = section(`One scan of the ${name}.`, [...formulas.definitions(), ...results]);
    return { formulas, commands };
  });
  const differences = miter.original.outputs.map(({ sort }, i) =>
    negated(encoding.same(sort, `output${i}.original`, `output${i}.mutant`)),
  );
  if (miter.unknown) differences.push(mutant.formulas.of(miter.unknown));
  return [
    ...section('The inputs, within their ranges.', [
      ...inputs.map(declared),
      ...asserted(inputs.map((input) => encoding.admits(input, input.symbol))),
    ]),
    ...section('The state before the scan: any values of their types.', [
      ...state.all.map(declared),
      ...asserted(state.all.map(({ term, symbol }) => encoding.isTyped(term, symbol))),
    ]),
    ...original.commands,
    ...mutant.commands,
    `(define-fun outputs-differ () Bool ${anyOf(differences)})`,
    ...section(
      'What the user assumes of the inputs.',
      asserted(miter.assumptions.map(({ holds }) => original.formulas.of(holds))),
    ),
  ];
}

/**
 * Facts about the float operators that the proofs use. The initial and next frames need only those
 * in the invariants.
 */
function factsOf({ state, proofs }: ProvedMiter, encoding: Encoding, frame: Frame): string[] {
  const formulas = new Formulas(
    encoding,
    `${frame}.f`,
    (term) => state.inputs.get(term)?.symbol ?? symbolIn(frame, state.behind(term)),
  );
  const facts = proofs.flatMap(({ scope, invariants }) =>
    [...new Set([...(frame === 'current' ? scope.cone : []), ...postOrder(invariants)])]
      .filter(isFloatArithmetic)
      .flatMap((term) => {
        const args = term.args.map((arg) => formulas.of(arg));
        return encoding.factsAbout(term, args, scope.ranges);
      }),
  );
  if (facts.length === 0) return [];
  return section('Facts about single operations on floats, which hold for any arguments.', [
    ...formulas.definitions(),
    ...asserted(facts),
  ]);
}

export const printable = (text: string): string => text.replace(/[^ -~]/g, '?');
