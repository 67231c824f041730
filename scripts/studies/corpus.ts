import type { SuiteRow } from '#src/report/results/rows.js';
import {
  comparePaired,
  estimateOf,
  subjectMeans,
  type SubjectValues,
  type Treatment,
} from '#src/report/statistics/across-subjects.js';
import { summarize } from '#src/report/statistics/summary.js';
import { estimateCells, pairedCells } from '#src/report/tables/across-subjects.js';
import type { Table } from '#src/report/tables/table.js';
import { NONE, amount, counted, percent } from '#src/report/wording.js';
import { present, type Run, type Study } from '../study.js';
import {
  CRITERIA,
  CRITERION_PAIRS,
  BUDGETS,
  DESIGNS,
  SETTLED,
  OPERATOR_SETS,
  among,
  countText,
  killRatesOf,
  leadText,
  meanText,
} from './treatments.js';

type SetName = keyof typeof OPERATOR_SETS;
const SETS = Object.keys(OPERATOR_SETS) as SetName[];

/** The subjects with a rate under every treatment and both sets, so that all rows rest on the same. */
function comparable({ results, analysis }: Run): Set<string> {
  const rates = analysis.study.criteria.map(
    (name) => killRatesOf(results, name, OPERATOR_SETS.six).values,
  );
  return new Set(
    analysis.study.subjects.filter((subject) => rates.every((values) => values.has(subject))),
  );
}

function suiteMeans(
  { results }: Run,
  name: string,
  valueOf: (suite: SuiteRow) => number | null,
): SubjectValues {
  return subjectMeans(
    results.suites.filter(({ criterion }) => criterion === name),
    valueOf,
  );
}

/** In per cent of the requirements that are known to be feasible. */
function feasibleCoverage({ covered, missed }: SuiteRow): number | null {
  return covered + missed > 0 ? (100 * covered) / (covered + missed) : null;
}

/** What the rates rest on, and what is not proved about them. */
function basis(run: Run, subjects: ReadonlySet<string>): string {
  const { study } = run.analysis;
  const groups = new Set([...subjects].map(study.groupOf)).size;
  return `${counted(subjects.size, 'public program')} from ${counted(groups, 'repository', 'repositories')}`;
}

function overview(run: Run, subjects: ReadonlySet<string>): Table {
  const { study } = run.analysis;
  const entries = study.criteria.map((name) => {
    const median = (valueOf: (suite: SuiteRow) => number): number =>
      summarize([
        ...among(subjects, { name, values: suiteMeans(run, name, valueOf) }).values.values(),
      ])!.median;
    const rates = SETS.map((set) =>
      present(
        estimateOf(
          among(subjects, killRatesOf(run.results, name, OPERATOR_SETS[set])).values,
          study.groupOf,
        ),
        `rate of ${name}`,
      ),
    );
    const covering = among(subjects, { name, values: suiteMeans(run, name, feasibleCoverage) });
    const coverage = estimateOf(covering.values, study.groupOf)?.mean ?? null;
    return {
      name,
      rates,
      tests: median(({ tests }) => tests),
      scans: median(({ scans }) => scans),
      coverage,
    };
  });
  const { mutants, equivalent, undecided } = study.count([...subjects]);
  return {
    name: 'overview',
    caption:
      `Kill rates in per cent on ${basis(run, subjects)}, with 95 % intervals over repositories. ` +
      `Sizes are medians. Of ${amount(mutants)} mutants, ${amount(equivalent)} are proved equivalent and left out, ` +
      `and ${amount(undecided)} undecided ones count as survivors.`,
    columns: ['Suites', 'Six operators', 'Broad set', 'Tests', 'Scans'],
    keys: 1,
    rows: entries.map(({ name, rates, tests, scans }) => [
      name,
      ...rates.map(meanText),
      ...[tests, scans].map((size) => amount(Math.round(size))),
    ]),
    data: entries.flatMap(({ name, rates, ...others }) =>
      SETS.map((operators, i) => ({
        treatment: name,
        operators,
        ...estimateCells(rates[i]),
        ...others,
      })),
    ),
  };
}

/** The comparisons of `docs/method/corpus-study.md`. A second that is absent stands for random suites of the first's sizes. */
const COMPARISONS: readonly (readonly [string, string?])[] = [
  ...DESIGNS.flatMap((end) => CRITERION_PAIRS.map(([a, b]) => [a + end, b + end] as const)),
  ...CRITERIA.map((name) => [name + SETTLED, name] as const),
  ...CRITERIA.map((name) => [name + SETTLED] as const),
  ...BUDGETS.flatMap((end) => CRITERIA.map((name) => [name + end, `RANDOM${end}`] as const)),
];

/** All comparisons are one family for Holm's correction, though they are printed in two tables. */
function answers(run: Run, subjects: ReadonlySet<string>): Table[] {
  const pairs = COMPARISONS.flatMap(([a, b]) =>
    SETS.map((set): [Treatment, Treatment] => [
      among(subjects, killRatesOf(run.results, a, OPERATOR_SETS[set])),
      killRatesOf(run.results, b ?? a, OPERATOR_SETS[set], b ? 'killed' : 'killed_by_random'),
    ]),
  );
  const tests = comparePaired(pairs, run.analysis.study.groupOf);
  const rows = COMPARISONS.map((_, i) => tests.slice(SETS.length * i, SETS.length * (i + 1)));
  const table = (name: string, what: string, own: typeof rows): Table => ({
    name,
    caption:
      `${what}, in points, with its 95 % interval over repositories. +/=/-: the repositories in which A kills more, as many, or fewer. ` +
      `* marks p < 0.05 in Wilcoxon's test, with Holm's correction over all ${tests.length} comparisons.`,
    columns: ['A', 'B', 'Six operators', '+/=/-', 'Broad set', '+/=/-'],
    keys: 2,
    rows: own.map((row) => [
      row[0].a,
      row[0].b,
      ...row.flatMap((test) => [leadText(test), countText(test)]),
    ]),
    data: own.flatMap((row) =>
      row.map((test, i) => ({ operators: SETS[i], ...pairedCells(test) })),
    ),
  });
  const split = DESIGNS.length * CRITERION_PAIRS.length;
  return [
    table('criteria', 'The lead of A over B', rows.slice(0, split)),
    table(
      'factors',
      "The gain from settling and the lead over random tests ('random' has A's lengths)",
      rows.slice(split),
    ),
  ];
}

/** What every other table is computed from. */
function programs(run: Run, subjects: ReadonlySet<string>): Table {
  const { results, analysis } = run;
  const profiles = new Map(results.manifest.subjects.map(({ name, profile }) => [name, profile]));
  const data = analysis.study.criteria.flatMap((treatment) => {
    const columns = {
      six: killRatesOf(results, treatment, OPERATOR_SETS.six).values,
      broad: killRatesOf(results, treatment, OPERATOR_SETS.broad).values,
      six_random: killRatesOf(results, treatment, OPERATOR_SETS.six, 'killed_by_random').values,
      broad_random: killRatesOf(results, treatment, OPERATOR_SETS.broad, 'killed_by_random').values,
      tests: suiteMeans(run, treatment, ({ tests }) => tests),
      scans: suiteMeans(run, treatment, ({ scans }) => scans),
      coverage: suiteMeans(run, treatment, feasibleCoverage),
    };
    // With all their digits, since the ties of a rank test depend on them.
    const cells = (subject: string): [string, string][] =>
      Object.entries(columns).map(([key, values]) => [
        key,
        String(values.has(subject) ? +values.get(subject)!.toFixed(9) : ''),
      ]);
    return [...subjects].map((subject) => ({
      subject,
      group: analysis.study.groupOf(subject),
      profile: profiles.get(subject),
      mutants: analysis.study.count([subject]).mutants,
      killable: analysis.study.killable([subject]),
      treatment,
      ...Object.fromEntries(cells(subject)),
    }));
  });
  const caption =
    "each program's means over the repetitions, from which the other tables follow. The columns `six` and `broad` are kill rates, " +
    '`_random` marks those of random suites of the same lengths, and `coverage` is of the feasible requirements.';
  return { name: 'programs', caption, columns: [], keys: 0, rows: [], data };
}

function leftOut(run: Run, subjects: ReadonlySet<string>): Table {
  const { results, analysis } = run;
  const explained = new Set(results.skipped.map(({ subject }) => subject));
  const unrated = analysis.study.subjects.filter(
    (subject) => !subjects.has(subject) && !explained.has(subject),
  );
  const reason = 'the six operators give no mutant that can be killed';
  const data = [
    ...results.skipped.map((row) => ({ ...row })),
    ...unrated.map((subject) => ({ subject, criterion: '', reason })),
  ];
  return {
    name: 'left-out',
    caption: 'why each of the other programs is in no table.',
    columns: [],
    keys: 0,
    rows: [],
    data,
  };
}

export const corpus: Study = {
  name: 'corpus',
  kind: 'corpus',
  tables: ['funnel', 'across-subjects', 'paired', 'sufficient-operators'],
  figures: ['across-subjects'],
  compare(run) {
    const subjects = comparable(run);
    return [
      overview(run, subjects),
      ...answers(run, subjects),
      programs(run, subjects),
      leftOut(run, subjects),
    ];
  },
  reasons: [
    'The [protocol](../../docs/method/corpus-study.md) has the questions and the rules of inclusion.',
    'The funnel, the figure, `across-subjects`, `paired` and `sufficient-operators` are of the broad set, and also hold the subjects to which some criterion does not apply. The other tables do not.',
    'The broad set holds seven operators that were drawn from the fixes in some of these repositories.',
  ],
};

function byTripLogic(run: Run): Table {
  const { study } = run.analysis;
  const rates = study.criteria.map((name) =>
    SETS.map((set) => killRatesOf(run.results, name, OPERATOR_SETS[set]).values),
  );
  const cell = (values: SubjectValues, subject: string): string =>
    values.has(subject) ? percent(values.get(subject)!) : NONE;
  return {
    name: 'overview',
    caption:
      `Kill rates in per cent under the six operators / the broad set, as means of ${study.repetitions} repetitions. ` +
      'The five come from one system, so there is no interval over programs.',
    columns: ['Suites', ...study.subjects],
    keys: 1,
    rows: study.criteria.map((name, i) => [
      name,
      ...study.subjects.map((subject) =>
        rates[i].map((values) => cell(values, subject)).join(' / '),
      ),
    ]),
    data: study.criteria.flatMap((treatment, i) =>
      study.subjects.map((subject) => ({
        subject,
        treatment,
        six: rates[i][0].get(subject),
        broad: rates[i][1].get(subject),
      })),
    ),
  };
}

export const corpusTripLogics: Study = {
  name: 'corpus-trip-logics',
  kind: 'data',
  tables: ['kill-rates'],
  figures: [],
  compare: (run) => [byTripLogic(run)],
  reasons: ['FFTD and FRTD mirror each other, and so do VFTD and VRTD.'],
};
