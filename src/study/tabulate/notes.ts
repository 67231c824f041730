import type { Funnel, KillMatrixSummary } from '../../report/results/manifest.js';
import { counted } from '../../report/wording.js';
import type { Verdict } from '../compute/verdicts.js';
import { UNMATCHED_SIZE } from '../plan/suite-spec.js';
import type { DescribedStudy } from './details.js';

function countOf(decided: readonly Verdict[], wanted: Verdict['status']): number {
  return decided.filter(({ status }) => status === wanted).length;
}

/** Notes that count the mutants that are undecided, or proved equivalent only over the reals. */
export function mutantNotes(verdicts: readonly Verdict[]): string[] {
  const undecided = countOf(verdicts, 'undecided');
  const overReals = countOf(verdicts, 'unreachable-over-reals');
  return [
    undecided && `${counted(undecided, 'undecided mutant')}, counted as surviving.`,
    overReals && `${counted(overReals, 'mutant')} proved equivalent only over reals.`,
  ].filter((note) => note !== 0);
}

/**
 * Notes that count a criterion's requirements that are undecided, or proved infeasible only over
 * the reals.
 */
export function requirementNotes(criterion: string, decided: readonly Verdict[]): string[] {
  const undecided = countOf(decided, 'undecided');
  const overReals = countOf(decided, 'unreachable-over-reals');
  const noun = `${criterion} requirement`;
  return [
    undecided && `${counted(undecided, `undecided ${noun}`)}.`,
    overReals && `${counted(overReals, noun)} proved infeasible only over reals.`,
  ].filter((note) => note !== 0);
}

export function studyNotes(study: DescribedStudy): string[] {
  const { plan, verdicts, requirements, suiteRuns, corrections, omissions } = study;
  const notes = [
    ...mutantNotes(verdicts),
    ...[...requirements].flatMap(([criterion, decided]) => requirementNotes(criterion, decided)),
  ];
  if (verdicts.length === 0) notes.push('the operators give no mutant, so there is no kill rate.');
  if (
    suiteRuns.length > 0 &&
    suiteRuns.every(
      ({ input }) =>
        input.spec.kind === 'random' && (input.spec.tests ?? input.spec.scans) === undefined,
    )
  ) {
    const { tests, scans } = UNMATCHED_SIZE;
    notes.push(`RANDOM has no suite to match, so it has ${tests} tests of ${scans} scans.`);
  }
  return [...notes.map((note) => `${plan.name}: ${note}`), ...corrections, ...omissions];
}

export function oracleNotes(studies: readonly DescribedStudy[]): string[] {
  if (!studies.some(({ plan }) => plan.specs.some(({ oracle }) => oracle === 'weak'))) return [];
  return [
    'Weak mutation counts only the mutants that some test can kill at an output. Mutants and faults from files are still judged at the outputs.',
  ];
}

export function killMatrixNotes(kills: KillMatrixSummary, repetitions: number): string[] {
  const notes: string[] = [];
  if (kills.repetitions < repetitions) notes.push('kills.csv holds the first repetition only.');
  if (kills.loadedRepetitions < kills.repetitions) {
    const loaded = `${kills.loadedRepetitions} of the ${kills.repetitions} repetitions`;
    notes.push(
      `kills.csv has ${kills.rows} rows. The report's killing tests and its analysis of ` +
        `redundant mutants use ${loaded}; all else uses every one.`,
    );
  }
  return notes;
}

export function timeLimitNotes(seconds: number | undefined): string[] {
  if (seconds === undefined) return [];
  return [
    `The time limit of ${seconds} s was reached. What was still open is undecided, so the kill rates may change with more time. ` +
      'The same command, with a longer limit or none, goes on from what was finished.',
  ];
}

export function funnelNotes(funnel: Funnel | undefined): string[] {
  const count = (funnel?.leftOut.timeLimit ?? 0) + (funnel?.leftOut.memory ?? 0);
  if (count === 0) return [];
  return [
    `Left out for lack of time or memory: ${counted(count, 'program')}. Another machine may give other subjects.`,
  ];
}
