import { InputError } from '../core/support/errors.js';
import { groupBy, remember } from '../core/support/maps.js';
import { Random } from '../core/support/random.js';
import { countCodeLines } from '../read/st/tokens.js';
import type { DiagramSubject, Subject } from '../semantics/subject.js';
import {
  BASIC_OPERATORS,
  DIAGRAM_OPERATORS,
  FIELD_OPERATORS,
  diagramMutants,
  withAdded,
} from './diagram-mutants.js';
import { EVENT_OPERATORS, eventMutants } from './events/mutants.js';
import type { Candidate, Mutant } from './mutant.js';
import type { MutationOperator } from './operator.js';
import { secondOrderMutants } from './second-order.js';
import { textCandidates } from './text-mutants.js';
import { reasonToLeaveOut } from './text/operators.js';

export type OperatorGroup = 'all' | 'broad';

export interface MutantSelection {
  /**
   * Operator names, in any letter case. The default is the six basic operators for a diagram, and
   * for IEC 61499 all operators but those in `FIELD_NAMES`.
   */
  readonly operators?: readonly string[] | OperatorGroup;
  /** Keeps only a random sample of this many mutants, chosen with `seed`. */
  readonly sample?: number;
  /**
   * Mutates Structured Text too. IEC 61499 programs get four ST operators by default, and all of
   * them with this option.
   */
  readonly mutateSt?: boolean;
  /** Adds this many second-order mutants, each a random pair of first-order faults. */
  readonly secondOrder?: number;
  readonly seed: number;
  /** The operators of plug-ins, which `operators` may name. */
  readonly added?: readonly MutationOperator[];
}

/** Every operator once: those for diagrams, then those that only IEC 61499 has. */
export const OPERATORS: readonly { readonly name: string; readonly summary: string }[] = [
  ...DIAGRAM_OPERATORS,
  ...EVENT_OPERATORS.filter(({ name }) => !DIAGRAM_OPERATORS.some((own) => own.name === name)),
].map(({ name, summary }) => ({ name, summary }));

/** The default operators for diagrams. */
export const DEFAULT_OPERATORS: readonly string[] = BASIC_OPERATORS.map(({ name }) => name);

/** The operators whose number of mutants grows with the square of the program's size. */
const QUADRATIC_OPERATORS = ['VARIABLE', 'TARGET'];

export const BROAD_OPERATORS: readonly string[] = OPERATORS.map(({ name }) => name).filter(
  (name) => !QUADRATIC_OPERATORS.includes(name),
);

const FIELD_NAMES = FIELD_OPERATORS.map(({ name }) => name);

/**
 * Whether a plug-in may reuse this built-in name. These names were added later, so existing
 * plug-ins may already use them.
 */
export function yieldsToPlugin(name: string): boolean {
  return FIELD_NAMES.includes(name) || name === 'BROAD';
}

/**
 * The limit on the number of mutants in ST. Those of the operator VARIABLE grow with the square of
 * the program's size.
 */
const MAX_TEXT_MUTANTS = 500_000;

/** Caches the candidate mutants in ST, since checking one means lowering the program. */
const textCandidatesOf = new WeakMap<object, Map<string, Candidate[]>>();
const reasons = new WeakMap<Candidate, { reason?: string } | undefined>();

/**
 * Lists the subject's mutants. An operator for the other IEC standard yields none, so one list of
 * operators serves subjects of both.
 */
export function mutantsOf(subject: Subject, options: MutantSelection): Mutant[] {
  const { mutants } = selection(subject, options);
  const { secondOrder = 0, seed } = options;
  if (secondOrder === 0 || subject.language !== 'diagram') return mutants;
  return [...mutants, ...secondOrderMutants(subject, mutants, secondOrder, seed)];
}

/**
 * A copy of the subject whose `unmutated` lists the code that gets no mutants under these options,
 * and the faults that were left out because they cannot be analysed.
 */
export function asMutated(subject: Subject, options: MutantSelection): Subject {
  if (!options.mutateSt) return subject;
  const texts = subject.language === 'diagram' ? subject.program.texts : [];
  const bodies = texts.filter(({ isMutable }) => !isMutable).map(({ name }) => `${name} (ST)`);
  return { ...subject, unmutated: [...bodies, ...selection(subject, options).leftOut] };
}

/** Counts the lines of the user's ST that run but are not mutated, without comments and empty lines. */
export function unmutatedStLines(
  subject: Subject,
  { mutateSt }: Pick<MutantSelection, 'mutateSt'>,
): number {
  if (subject.language !== 'diagram' || mutateSt) return 0;
  const texts = subject.program.texts.filter(({ isMutable }) => isMutable);
  return texts.reduce((sum, { source }) => sum + countCodeLines(source), 0);
}

/** Finds the mutant with this id among those of all operators, including mutants in ST. */
export function mutantWithId(
  subject: Subject,
  id: string,
  added?: MutantSelection['added'],
): Mutant | undefined {
  // An id begins with the name of its operator.
  const names = operatorNames('all', added).filter((name) =>
    id.toUpperCase().startsWith(`${name}-`),
  );
  const hasId = (one: Candidate): boolean =>
    one.id.toLowerCase() === id.toLowerCase() && !refusalOf(one);
  return (
    candidatesOf(subject, names, { added }).find(hasId) ??
    candidatesOf(subject, names, { added, mutateSt: true }).find(hasId)
  );
}

/**
 * All faults of one operator, including those in ST. They are unchecked, so some may not be valid
 * mutants.
 */
export function faultsOf(
  subject: Subject,
  operator: string,
  added?: MutantSelection['added'],
): Mutant[] {
  return candidatesOf(subject, [operator], { added, mutateSt: true });
}

function candidatesOf(
  subject: Subject,
  names: readonly string[],
  { mutateSt, added }: Pick<MutantSelection, 'mutateSt' | 'added'>,
): Candidate[] {
  const own = names.filter((name) => !added?.some((one) => one.name === name));
  if (subject.language === 'events') return eventMutants(subject, own, mutateSt);
  const drawn: Candidate[] = diagramMutants(subject, names, added);
  if (!mutateSt) return drawn;
  const known = remember(textCandidatesOf, subject.program, () => new Map<string, Candidate[]>());
  return drawn.concat(...own.map((name) => remember(known, name, () => limited(subject, name))));
}

function limited(subject: DiagramSubject, operator: string): Candidate[] {
  const found: Candidate[] = [];
  for (const candidate of textCandidates(subject, operator)) {
    if (found.push(candidate) <= MAX_TEXT_MUTANTS) continue;
    const cause = `${operator} gives more than 500,000 mutants in ST, which is the limit`;
    throw new InputError({ file: subject.file, cause, remedy: `Leave out ${operator}` });
  }
  return found;
}

/**
 * Checks a candidate, and returns undefined if it is a valid mutant. Otherwise the result has a
 * `reason` if the fault cannot be analysed, and none if it is ill-typed.
 */
function refusalOf(candidate: Candidate): { reason?: string } | undefined {
  if (!candidate.check) return undefined;
  if (!reasons.has(candidate)) {
    try {
      candidate.check();
      reasons.set(candidate, undefined);
    } catch (error) {
      reasons.set(candidate, { reason: reasonToLeaveOut(error) });
    }
  }
  return reasons.get(candidate);
}

function selection(
  subject: Subject,
  options: MutantSelection,
): { mutants: Mutant[]; leftOut: string[] } {
  const { operators, sample, seed } = options;
  const isDiagram = subject.language === 'diagram';
  const names = operatorNames(operators ?? defaultOperatorsOf(subject), options.added);
  const all = candidatesOf(subject, names, options);
  const refused = new Map<Candidate, string>();
  const isMutant = (candidate: Candidate): boolean => {
    const refusal = refusalOf(candidate);
    if (refusal?.reason) refused.set(candidate, refusal.reason);
    return !refusal;
  };
  // Checking a diagram's mutant lowers the whole program, so when sampling, check only the
  // candidates that are drawn.
  const pool = isDiagram && sample !== undefined ? all : all.filter(isMutant);
  const mutants = sample === undefined ? pool : sampled(pool, sample, seed, isMutant);
  const groups = groupBy(
    all.filter((one) => refused.has(one)),
    (one) => one.location,
  );
  const leftOut = [...groups].map(([location, [first, ...others]]) => {
    const more = others.length > 0 ? ` and ${others.length} more` : '';
    return `${location}: the fault "${first.change}"${more} cannot be analysed, as ${refused.get(first)}`;
  });
  return { mutants, leftOut };
}

export function defaultOperatorsOf({ language }: Subject): readonly string[] {
  if (language === 'diagram') return DEFAULT_OPERATORS;
  return OPERATORS.map(({ name }) => name).filter((name) => !FIELD_NAMES.includes(name));
}

/** Resolves the chosen operators to their canonical names, in canonical order. */
export function operatorNames(
  wanted: readonly string[] | OperatorGroup,
  added: readonly MutationOperator[] = [],
): string[] {
  const known = withAdded(OPERATORS, added).map(({ name }) => name);
  const chosen = (typeof wanted === 'string' ? [wanted] : wanted).flatMap((given) => {
    const name = given.trim().toUpperCase().replace(/[_/]/g, '-');
    if (name === 'ALL') return known;
    if (known.includes(name)) return [name];
    if (name === 'BROAD') return BROAD_OPERATORS;
    throw new InputError({
      cause: `there is no operator named '${given}'`,
      remedy: `Choose from ${known.join(', ')}, broad or all. That of a plug-in needs --plugin`,
    });
  });
  return known.filter((name) => chosen.includes(name));
}

/**
 * A uniform random sample, in the original order. With the same seed, a larger sample contains
 * every smaller one.
 */
function sampled(
  mutants: readonly Candidate[],
  size: number,
  seed: number,
  isMutant: (candidate: Candidate) => boolean,
): Mutant[] {
  if (!Number.isInteger(size) || size < 1) {
    throw new InputError({ cause: `a sample is a whole number of mutants from 1 up, not ${size}` });
  }
  const drawn = new Set<Mutant>();
  for (const candidate of new Random(seed, 'mutant sample').shuffled(mutants)) {
    if (drawn.size < size && isMutant(candidate)) drawn.add(candidate);
  }
  return mutants.filter((mutant) => drawn.has(mutant));
}
