import type { Results } from '../results/rows.js';
import { NONE, amount, percent } from '../wording.js';
import type { Exhibits } from './exhibits.js';
import type { Links } from './links.js';
import { html, type Markup } from './markup.js';
import type { PageData } from './page-data.js';
import type { ScoreFacts, TitledTable } from './score-facts.js';
import {
  UNDECIDED_CARD,
  UNOBSERVED_CARD,
  cards,
  digest,
  facts,
  findings,
  list,
  panel,
  subjectFacts,
  toolFacts,
  type Card,
} from './sections.js';

const CARDS: readonly Card[] = [
  {
    status: 'survivors',
    label: 'survive',
    meaning: 'faults that the tests miss',
    tone: 'survived',
  },
  { status: 'killed', label: 'killed', meaning: 'faults that a test finds', tone: 'killed' },
  {
    status: 'accepted',
    label: 'accepted',
    meaning: 'missed, with a reason given',
    tone: 'accepted',
    isRare: true,
  },
  { status: 'equivalent', label: 'equivalent', meaning: 'proved to change no output' },
  {
    status: 'driven',
    label: 'unless driven',
    meaning: 'among the equivalent: a panel could show them',
    tone: 'unobserved',
    isRare: true,
  },
  UNOBSERVED_CARD,
  UNDECIDED_CARD,
  { status: 'all', label: 'mutants', meaning: 'copies with one fault each' },
];

function coverageTable({ coverage }: Results): TitledTable {
  return {
    name: 'coverage',
    title: 'Coverage',
    caption:
      'What the tests exercise under each coverage criterion, whatever they check. ' +
      'Missed: another test could cover it. Infeasible: proved that none can. The tab Uncovered shows them in the program.' +
      (coverage.some((row) => row.infeasible_over_reals > 0)
        ? ' In brackets, those proved only with REAL as a mathematical real.'
        : ''),
    columns: ['Criterion', 'Requirements', 'Covered', 'Missed', 'Infeasible', 'Undecided'],
    keys: 1,
    rows: coverage.map((row) => [
      row.measure,
      ...[row.requirements, row.covered, row.missed].map(amount),
      amount(row.infeasible) +
        (row.infeasible_over_reals > 0 ? ` (${amount(row.infeasible_over_reals)})` : ''),
      amount(row.undecided),
    ]),
  };
}

/** The summary tab of the HTML report of `score`. The printed report begins with it too. */
export function scoreSummary(
  results: Results,
  score: ScoreFacts,
  data: PageData,
  exhibits: Exhibits,
  links: Links,
): Markup {
  const { manifest } = results;
  const [subject] = manifest.subjects;
  const { killRate, sheet } = score;
  const tables = [...score.tables, coverageTable(results)].filter(({ rows }) => rows.length > 0);
  const shown = (isText: boolean): Markup[] =>
    tables
      .filter(({ keys, columns }) => (keys === columns.length) === isText)
      .map((table) => exhibits.table(table, { title: table.title, isOpen: true }));
  const basis = facts([
    ['Program', subject.files.map(digest)],
    ['Tests', sheet ? digest(sheet) : 'Not read from a file on disk, so there is no checksum.'],
    ...subjectFacts(subject),
    ...toolFacts(manifest),
  ]);
  return html`<section class="panel result">
      <p class="rate">${killRate === null ? NONE : percent(killRate)}<small> %</small></p>
      <div>
        <h2>${score.rateLine}</h2>
        <div class="meter"><span style="width: ${killRate ?? 0}%"></span></div>
        <p class="muted">
          Each mutant is the program with one fault seeded. A test kills it if the test passes on
          the program and fails on the mutant.
        </p>
      </div>
      ${list(
        [...score.caveats, ...score.notes].map((caveat) => links.text(caveat)),
        'caveats',
      )}
    </section>
    ${cards(data, CARDS)} ${shown(true)}
    <div class="figures">${shown(false)}</div>
    ${findings(results, links)}
    <div class="basis">${panel('What was analysed', basis)}</div>`;
}
