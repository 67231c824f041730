import { groupBy } from '../../core/support/maps.js';
import { indexRows, valuesOf } from './row-index.js';
import { ALL, type SubjectSet, type StudyResults } from './study.js';
import { mean, sum, summarize, type Summary } from './summary.js';

/** The number of mutants killed by one suite, or by its random baseline of the same size. */
export interface Tally {
  readonly repetition: number;
  readonly killed: number;
  readonly killable: number;
}

/** Kill rates in per cent, one value for each repetition. */
export interface RateSamples {
  /** The mean of the subjects' kill rates, so that each subject has the same weight. */
  readonly overSubjects: readonly number[];
  /** The kill rate of all the subjects' mutants pooled, so that each mutant has the same weight. */
  readonly overMutants: readonly number[];
}

export interface KillRate {
  readonly scope: SubjectSet;
  readonly criterion: string;
  readonly operator: string;
  /** How many of the scope's subjects have a killable mutant of this operator. */
  readonly subjects: number;
  readonly killable: number;
  readonly sample: readonly number[];
  readonly overSubjects: Summary;
  readonly overMutants: Summary;
}

/** Takes one list of tallies for each subject. A repetition counts only if every list has it. */
export function rateSamples(subjects: readonly (readonly Tally[])[]): RateSamples {
  const tallies = subjects.flat();
  const inRepetition = indexRows(tallies, 'repetition');
  const rounds = valuesOf(tallies, 'repetition')
    .map((repetition) => inRepetition(repetition))
    .filter((round) => round.length === subjects.length);
  const total = (round: readonly Tally[], key: keyof Tally): number =>
    sum(round.map((tally) => tally[key]));
  return {
    overSubjects: rounds.map((round) => mean(round.map((t) => (100 * t.killed) / t.killable))),
    overMutants: rounds.map((round) => (100 * total(round, 'killed')) / total(round, 'killable')),
  };
}

/** The kill rates for every scope, criterion and operator that has a mutant to kill. */
export function killRates(study: StudyResults, operators: readonly string[]): KillRate[] {
  const rows = indexRows(study.tables.killRates, 'subject', 'criterion', 'operator');
  const rate = (scope: SubjectSet, criterion: string, operator: string): KillRate[] => {
    const tallies = scope.subjects
      .map((subject) =>
        rows(subject, criterion, operator)
          .map(({ repetition, killed, mutants, equivalent }) => ({
            repetition,
            killed,
            killable: mutants - equivalent,
          }))
          .filter(({ killable }) => killable > 0),
      )
      .filter((list) => list.length > 0);
    const samples = rateSamples(tallies);
    if (samples.overSubjects.length === 0) return [];
    return [
      {
        scope,
        criterion,
        operator,
        subjects: tallies.length,
        killable: sum(tallies.map((list) => list[0].killable)),
        sample: samples.overSubjects,
        overSubjects: summarize(samples.overSubjects)!,
        overMutants: summarize(samples.overMutants)!,
      },
    ];
  };
  return [...study.singles, ...study.pools].flatMap((scope) =>
    scope.criteria.flatMap((criterion) =>
      operators.flatMap((operator) => rate(scope, criterion, operator)),
    ),
  );
}

/** Returns a function that looks up one of `rates` by scope, criterion and operator. */
export function rateFinder(
  rates: readonly KillRate[],
): (scope: SubjectSet, criterion: string, operator?: string) => KillRate | undefined {
  const byScope = groupBy(rates, ({ scope }) => scope);
  return (scope, criterion, operator = ALL) =>
    byScope.get(scope)?.find((rate) => rate.criterion === criterion && rate.operator === operator);
}
