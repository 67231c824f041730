import type { Table } from '#src/report/tables/table.js';
import { amount, percentWithMargin } from '#src/report/wording.js';
import { rateFinder } from '#src/statistics/kill-rates.js';
import { magnitude } from '#src/statistics/rank-test.js';
import { mean } from '#src/statistics/summary.js';
import { contest, contestWithRandom, tally, verdictOf, type Contest } from '../contest.js';
import { present, type Run, type Study } from '../study.js';

const GUIDED = ['BC', 'ICC', 'CCC', 'MCCC', 'MCDC'];
const ANSWERS = { better: 'kills more', same: 'no significant difference', worse: 'kills fewer' };

function row(label: string, { overall, subjects }: Contest): string[] {
  const { lead, a12, p } = overall;
  const { better, same, worse } = tally(subjects);
  return [
    label,
    ANSWERS[verdictOf(overall)],
    `${lead < 0 ? '-' : '+'}${Math.abs(lead).toFixed(1)}`,
    `${a12.toFixed(2)} (${magnitude(a12)})`,
    p < 0.001 ? 'below 0.001' : p.toFixed(3),
    `${better} / ${same} / ${worse}`,
  ];
}

function answers(name: string, rows: readonly string[][], caption = ''): Table {
  const columns = [
    'Comparison',
    'The first',
    'Points',
    'A12',
    'p',
    'Subjects more / level / fewer',
  ];
  return { name, caption, columns, keys: 2, rows };
}

/** What each criterion finds, and what it costs. */
function overview({ analysis: { study, rates }, results }: Run): Table {
  const find = rateFinder(rates);
  const { mutants, equivalent, overReals, undecided } = study.count(study.subjects);
  const line = (criterion: string): string[] => {
    const suites = results.suites.filter((suite) => suite.criterion === criterion);
    const perSuite = (
      key: 'requirements' | 'infeasible' | 'undecided' | 'tests' | 'scans',
    ): string => amount(mean(suites.map((suite) => suite[key])));
    const rate = present(find(study.pools[0], criterion), `kill rate of ${criterion}`);
    const sizes = (['tests', 'scans', 'requirements', 'infeasible', 'undecided'] as const).map(
      perSuite,
    );
    return [criterion, percentWithMargin(rate.overSubjects), ...sizes];
  };
  return {
    name: 'overview',
    caption:
      `Means over ${study.subjects.length} subjects and ${study.repetitions} repetitions; ± is the ` +
      `95 % confidence interval. Of ${amount(mutants)} mutants, ${amount(equivalent)} are proved ` +
      `equivalent (${overReals} of them only over reals) and ${undecided} are undecided.`,
    columns: [
      'Criterion',
      'Kill rate, %',
      'Tests',
      'Scans',
      'Requirements',
      'Infeasible',
      'Undecided',
    ],
    keys: 1,
    rows: study.criteria.map(line),
  };
}

function compare(run: Run): Table[] {
  const { analysis } = run;
  const pair = (a: string, b: string): string[] =>
    row(`${a} against ${b}`, contest(analysis, a, b));
  const others = GUIDED.filter((name) => name !== 'MCDC');
  const random = (name: string): string[] =>
    row(`${name} against random`, contestWithRandom(analysis, name));
  return [
    overview(run),
    answers('icc-and-bc', [pair('ICC', 'BC')]),
    answers('ccc-and-icc', [pair('CCC', 'ICC'), pair('MCCC', 'CCC')]),
    answers(
      'mcdc',
      others.map((name) => pair('MCDC', name)),
    ),
    answers('random', GUIDED.map(random)),
  ];
}

const COMPARISON = {
  tables: ['subjects', 'kill-rates', 'operators', 'against-random', 'comparisons', 'dominators'],
  figures: ['kill-rate-by-subject', 'kill-rate-by-operator', 'kill-rate-against-random'],
  compare,
};

export const tripLogics: Study = {
  ...COMPARISON,
  name: 'trip-logics',
  kind: 'data',
  reasons: [],
};

export const controlDiagrams: Study = {
  ...COMPARISON,
  name: 'control-diagrams',
  kind: 'long',
  reasons: [],
};
