import { copyOf, differenceGoal } from '../../core/machine/difference.js';
import type { Machine, MachinePatch } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { isOutOfTime } from '../../core/support/supervision.js';
import { decide } from '../proof/decide.js';
import { DEFAULT_BUDGET, MUTANT_VERDICTS, type Budget, type Outcome } from '../proof/outcome.js';
import type { Proof } from '../proof/proof.js';
import { isLinear } from '../proof/smt/linear-integers.js';
import type { Answer } from '../proof/solver.js';
import { loadZ3 } from '../proof/z3.js';
import { abstractionsOf } from './abstractions.js';
import { Encoding, type Theories } from './encoding.js';
import { MiterState } from './miter-state.js';
import { miterOf } from './miter.js';
import { obligationsOf, printable, type Obligation, type ProvedMiter } from './obligations.js';
import { answerTo } from './self-check.js';

/** The claim that the patched Machine has the same outputs as the original. */
export interface EquivalenceClaim {
  readonly patch: MachinePatch;
  /** A suffix for the names of this claim's registers, unique among the claims about one Machine. */
  readonly tag: string;
  /** Comment lines for the top of the certificate. */
  readonly header: readonly string[];
}

/**
 * A certificate, or the reason why there is none. `status` is the result of the search for the
 * invariant. It is plain data, so it can be serialised.
 */
export type Certification = Pick<Outcome, 'status'> &
  (
    | {
        /** SMT-LIB, in which every check must answer `unsat`. */
        readonly text: string;
        /** False if the built-in Z3 ran out of budget on it. */
        readonly isChecked: boolean;
      }
    | { readonly text?: undefined; readonly reason: string }
  );

export interface CertifyOptions {
  readonly seed: number;
  readonly budget?: Partial<Budget>;
}

/**
 * Checking a certificate may use this many times the budget of one query, since it contains both
 * programs in full.
 */
const CHECK_BUDGETS = 10;

/** Encodings of floats, ordered so that most proofs found with one also hold in the later ones. */
const ARITHMETICS = ['circuit', 'monotonic', 'rounded', 'exact', 'real'] as const;

export const verdictOf = ({ status, method }: Outcome): string =>
  `${MUTANT_VERDICTS[status]} (${method})`;

/** Proves each claim again, keeping its invariant, and writes the proof for another solver. */
export async function certify(
  machine: Machine,
  claims: readonly EquivalenceClaim[],
  { seed, budget }: CertifyOptions,
): Promise<Certification[]> {
  const goals = claims.map(({ patch, tag }) => differenceGoal(machine, patch, tag));
  const options = { seed, budget, withProofs: true };
  const outcomes = await decide(machine, goals, options);
  const steps = CHECK_BUDGETS * (budget?.solverSteps ?? DEFAULT_BUDGET.solverSteps);
  const certifications: Certification[] = [];
  for (const [i, claim] of claims.entries()) {
    let outcome = outcomes[i];
    // Retry an undecided goal alone, since goals decided together share part of the budget.
    if (outcome.status === 'undecided' && claims.length > 1)
      [outcome] = await decide(machine, [goals[i]], options);
    // An exhaustive search gives an invariant that lists every state, which external solvers check
    // slowly. So try for a proof without that search.
    if (outcome.proofs && outcome.method.includes('exhaustive search')) {
      const withoutList = { ...options, budget: { ...budget, states: 0 } };
      const [other] = await decide(machine, [goals[i]], withoutList);
      if (other.status === outcome.status && other.assumed === outcome.assumed) outcome = other;
    }
    const { status, proofs } = outcome;
    if (!proofs) {
      certifications.push({
        status,
        reason: `the search for its invariant ended as ${verdictOf(outcome)}`,
      });
      continue;
    }
    // A proof that does not need the assumptions makes the stronger certificate.
    const free = outcome.assumed ? machine : { ...machine, assumption: undefined };
    const miter = miterOf(free, claim.patch);
    const copies = new Map(
      [...miter.mutant.registers.keys()]
        .map((term) => [copyOf(machine.terms, term, claim.tag), term] as const)
        .filter(([copy]) => goals[i].registers?.has(copy)),
    );
    const mentioned = postOrder(
      proofs.flatMap(({ scope, invariants }) => [...scope.cone, ...invariants]),
    );
    const proved = { miter, proofs, state: new MiterState(miter, copies, mentioned) };
    certifications.push(await checkedCertificate(proved, outcome, claim.header, steps));
  }
  return certifications;
}

/**
 * Returns the certificate in the first encoding that the built-in Z3 verifies, or else in the first
 * that it cannot refute.
 */
async function checkedCertificate(
  proved: ProvedMiter,
  outcome: Outcome,
  header: readonly string[],
  steps: number,
): Promise<Certification> {
  const z3 = await loadZ3();
  const { status } = outcome;
  let unchecked: Certification | undefined;
  for (const { theories, isBounded } of attemptsFor(proved)) {
    const encoding = new Encoding(theories);
    const obligations = obligationsOf(proved, encoding, isBounded);
    // Z3 counts few of the steps that it spends on exact floats.
    const limit = theories.floats === 'exact' ? steps / CHECK_BUDGETS : steps;
    const answers: Answer[] = [];
    for (const one of obligations)
      if (!answers.includes('sat'))
        answers.push(isOutOfTime() ? 'unknown' : answerTo(z3, one, limit));
    if (answers.includes('sat')) continue;
    const comments = [
      ...header,
      `The verdict is ${verdictOf(outcome)}: expect unsat.`,
      'This is a certificate: a proof by induction that the two programs give the same outputs in',
      'every scan of every test. It holds if all three checks answer unsat.',
      ...abstractionsOf(proved, theories),
    ];
    const text = certificateText(comments, logicOf(theories, encoding, proved), obligations);
    if (!answers.includes('unknown')) return { status, text, isChecked: true };
    unchecked ??= { status, text, isChecked: false };
  }
  return (
    unchecked ?? { status, reason: 'its invariant does not pass the checks on the plain miter' }
  );
}

interface Attempt {
  readonly theories: Theories;
  isBounded(register: Term): boolean;
}

function attemptsFor({ proofs }: ProvedMiter): Attempt[] {
  const floats =
    ARITHMETICS.findLast((one) => proofs.some((p) => p.arithmetic === one)) ?? 'circuit';
  const isBitLevel = floats === 'circuit' || floats === 'exact';
  const integers = !isBitLevel && proofs.every(hasLinearIntegers) ? 'linear' : 'bit-vector';
  const attempts: Attempt[] = [{ theories: { integers, floats }, isBounded: () => true }];
  // A float register's bounds may hold only because of rounding, as when a sum stops growing. They
  // would be false over the reals, so also try without them.
  if (floats === 'real')
    attempts.push({ ...attempts[0], isBounded: ({ sort }) => sort.kind !== 'float' });
  // An invariant that lists states may need exact conversions from floats, so also try exact
  // floats.
  else if (floats !== 'exact')
    attempts.push({ ...attempts[0], theories: { integers: 'bit-vector', floats: 'exact' } });
  return attempts;
}

const hasLinearIntegers = ({ scope, invariants }: Proof): boolean =>
  [...scope.cone, ...postOrder(invariants)].every(isLinear);

/**
 * The SMT-LIB logic to declare. Solvers are faster if it is restricted to bit vectors, where that
 * is possible.
 */
function logicOf(
  { integers, floats }: Theories,
  { functions }: Encoding,
  { state }: ProvedMiter,
): string {
  const hasFloats = state.cone.some(({ sort }) => sort.kind === 'float');
  if (integers === 'linear' || (hasFloats && floats !== 'circuit')) return 'ALL';
  return functions.length > 0 ? 'QF_UFBV' : 'QF_BV';
}

/**
 * Joins the checks into one SMT-LIB script. They are separated by `(reset)`, so that no solver
 * needs its incremental mode.
 */
function certificateText(
  comments: readonly string[],
  logic: string,
  obligations: readonly Obligation[],
): string {
  const checks = obligations.map(({ claim, commands }, i) =>
    [`; ==== Check ${i + 1}: ${claim}`, `(set-logic ${logic})`, ...commands, '(check-sat)'].join(
      '\n',
    ),
  );
  return `${comments.map((line) => `; ${printable(line)}`).join('\n')}\n\n${checks.join('\n(reset)\n\n')}\n`;
}
