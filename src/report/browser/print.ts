import { groupBy } from '../../core/support/maps.js';
import { placeName } from '../drawing/placed.js';
import type { ListedMutant, SheetTest } from '../html/data.js';
import { lengthInWords } from '../html/durations.js';
import { badgeOf, standingOf, statusesOf } from '../html/standing.js';
import { fill, muted, tag, type Child } from './dom.js';
import { fillExhibit } from './exhibits.js';
import { part } from './parts.js';
import { testOf } from './stored-test.js';

function table(
  head: readonly string[],
  rows: readonly (readonly string[])[],
  kind: string,
): HTMLElement {
  const line = (name: 'th' | 'td', cells: readonly string[]): HTMLElement =>
    tag(
      'tr',
      {},
      cells.map((cell) => tag(name, { class: 'key' }, [cell])),
    );
  return tag('table', { class: `prose ${kind}` }, [
    tag('thead', {}, [line('th', head)]),
    tag(
      'tbody',
      {},
      rows.map((row) => line('td', row)),
    ),
  ]);
}

/**
 * A test as a table for printing. Each row lists only the values that change, since a column for
 * every variable may not fit on the paper.
 */
function steps({ columns, rows, scans }: SheetTest, scanTimeMs: number | null): HTMLElement {
  const changes = (row: number, role: string): string =>
    columns
      .flatMap(({ header, role: own }, i) =>
        own === role && rows[row][i] !== (rows[row - 1]?.[i] ?? '')
          ? `${header} = ${rows[row][i] || '(empty)'}`
          : [],
      )
      .join(', ');
  const repeat = columns.findIndex(({ role }) => role === 'repeat');
  const hasRepeats = rows.some((row) => row[repeat]);
  // Merge a row that changes no value into the row above. Do not merge if the test has repeated
  // groups, since a group might end between the two rows.
  const firsts = [...rows.keys()].filter(
    (row) => row === 0 || hasRepeats || changes(row, 'input') + changes(row, 'output'),
  );
  const cells = firsts.map((row, i) => {
    const end = firsts[i + 1] ?? rows.length;
    const length = lengthInWords(
      scans.slice(row, end).reduce((sum, one) => sum + one),
      scanTimeMs,
    );
    return [
      end > row + 1 ? `${row + 1}–${end}` : String(end),
      rows[row][repeat] ? `${length}; repeat ${rows[row][repeat]}` : length,
      changes(row, 'input'),
      changes(row, 'output'),
    ];
  });
  return table(['Row', 'Lasts', 'Inputs', 'Expected outputs'], cells, 'steps');
}

/**
 * The criteria whose suites do not always kill the mutant, such as `BC: survives 2 of 5; MCDC:
 * escapable`.
 */
function outcomes(subject: number, mutant: ListedMutant): string {
  const { criteria, subjects } = part('index');
  const badges = criteria.map((name, i) => ({
    name,
    ...badgeOf(standingOf(mutant, subjects[subject], [i])),
  }));
  return badges
    .flatMap(({ name, tone, text }) => (tone === 'killed' ? [] : `${name}: ${text}`))
    .join('; ');
}

/**
 * The printed report's section on a subject's surviving mutants and the tests that kill them. For
 * `score` it gives only their ids, since the summary already describes them.
 */
function subjectTests(subject: number): Child[] {
  const page = part('index');
  const { name, scanTimeMs } = page.subjects[subject];
  const { mutants, networks } = part('list', subject);
  const [{ holds }] = statusesOf(page);
  const listed = [...mutants.keys()].filter((i) =>
    holds(standingOf(mutants[i], page.subjects[subject], [...page.criteria.keys()])),
  );
  const tests = listed.map((index) => ({ mutant: mutants[index], own: testOf(subject, index) }));
  if (page.command === 'score') {
    return [
      ...groupBy(
        tests.filter(({ own }) => own),
        ({ own }) => own!.test,
      ),
    ].flatMap(([test, killed]) => [
      tag('h3', {}, [`Test ${test.name}`]),
      tag('p', {}, [
        `It kills ${killed.map(({ mutant, own }) => `${mutant.id} (row ${own!.row + 1})`).join(', ')}.`,
      ]),
      steps(test, scanTimeMs),
    ]);
  }
  return tests.flatMap(({ mutant, own }) => {
    const place = `${name}, ${placeName(mutant.location, networks[mutant.network ?? -1])}`;
    const none =
      mutant.verdict === 'undecided'
        ? 'No test is known to kill it.'
        : 'These results are too old to hold its test.';
    return [
      tag('h3', {}, [`${mutant.id}: ${mutant.change}`]),
      tag('p', {}, [`${place}. ${outcomes(subject, mutant)}.`]),
      own ? steps(own.test, scanTimeMs) : muted(none),
    ];
  });
}

function appendix(): Child[] {
  const { command, subjects } = part('index');
  const tests = subjects.flatMap((_, subject) => subjectTests(subject));
  if (tests.length === 0) return [];
  return [
    tag('h2', {}, [
      command === 'score' ? 'Tests that kill the survivors' : 'Survivors, and tests that kill them',
    ]),
    muted(
      "A row gives the cells that differ from the row above it. Outputs are checked in a row's last scan.",
    ),
    ...tests,
  ];
}

/**
 * Makes printing give the whole report, with all collapsed sections expanded, whichever tab is
 * open.
 */
export function enablePrinting(): void {
  const root = document.getElementById('appendix')!;
  let folded: HTMLDetailsElement[] = [];
  addEventListener('beforeprint', () => {
    for (const frame of document.querySelectorAll<HTMLElement>('.exhibit:not(.screen)'))
      fillExhibit(frame);
    if (!root.hasChildNodes()) fill(root, appendix());
    folded.push(...document.querySelectorAll<HTMLDetailsElement>('details:not([open], .screen)'));
    for (const details of folded) details.open = true;
  });
  addEventListener('afterprint', () => {
    for (const details of folded) details.open = false;
    folded = [];
  });
  document.getElementById('print')!.addEventListener('click', () => print());
}
