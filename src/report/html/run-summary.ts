import { GUARANTEE_VERDICTS } from '../../decide/guarantee/verdict.js';
import { subjectCaveats, weakEquivalents } from '../caveats.js';
import type { Manifest, SubjectSummary } from '../results/manifest.js';
import type { Results } from '../results/rows.js';
import { matrixRepetitions } from '../statistics/redundancy.js';
import type { StudyResults } from '../statistics/study.js';
import { sum } from '../statistics/summary.js';
import type { Table } from '../tables/table.js';
import { amount, counted } from '../wording.js';
import type { DrawnFigure, Exhibits } from './exhibits.js';
import { link, type Links } from './links.js';
import { html, type Content, type Markup } from './markup.js';
import type { PageData } from './page-data.js';
import {
  UNDECIDED_CARD,
  UNOBSERVED_CARD,
  cards,
  countListed,
  digest,
  facts,
  findings,
  list,
  panel,
  runtimeOf,
  subjectFacts,
  toolFacts,
  type Card,
} from './sections.js';
import { GUARANTEE_BADGES, guaranteeStatus } from './standing.js';
import { mutantsAddress } from './view.js';

/**
 * The headings of the summary's tables, by table name. The tables of statistics across programs
 * come first, if the run has them.
 */
const OVER_PROGRAMS = {
  'across-subjects': 'Kill rates over programs',
  paired: 'Criteria compared, program by program',
  funnel: 'Which programs were analysed',
};
const BY_SUBJECT = { 'kill-rates': 'Kill rates', guarantees: 'What each criterion guarantees' };

export interface RunContents {
  readonly results: Results;
  readonly study: StudyResults;
  readonly tables: readonly Table[];
  readonly figures: readonly DrawnFigure[];
}

function cardsOf(study: StudyResults): Card[] {
  const part = matrixRepetitions(study) < study.repetitions ? ' of the first repetitions' : '';
  const weak = weakEquivalents(study.count(study.subjects));
  return [
    { status: 'all', label: 'mutants', meaning: `of ${counted(study.subjects.length, 'subject')}` },
    {
      status: 'unkilled',
      label: 'never killed',
      meaning: `a test can, but no suite${part} does`,
      tone: 'survived',
    },
    {
      status: 'equivalent',
      label: 'equivalent',
      meaning: weak.length > 0 ? `with ${weak.join(', ')}` : 'proved to change no output',
    },
    UNOBSERVED_CARD,
    UNDECIDED_CARD,
  ];
}

/** A table of each criterion's mutants by guarantee verdict. Each count links to the filtered list. */
function guaranteeCounts(data: PageData): Content {
  if (!data.index.hasGuarantees) return false;
  const rows = data.index.criteria.map((criterion) => {
    const parts = GUARANTEE_VERDICTS.map((verdict) => {
      const status = guaranteeStatus(verdict);
      return {
        status,
        tone: GUARANTEE_BADGES[verdict].tone,
        count: countListed(data, status, criterion),
      };
    });
    if (parts.every(({ count }) => count === 0)) return false;
    return html`<tr>
      <td class="key">${link(mutantsAddress({ criterion, status: 'guarantees' }), criterion)}</td>
      ${parts.map(({ status, count }) => html`<td>${link(mutantsAddress({ criterion, status }), amount(count))}</td>`)}
      <td class="wide">
        <div class="shares">
          ${parts.map(({ tone, count }) => count > 0 && html`<span class="${tone}" style="flex: ${count}"></span>`)}
        </div>
      </td>
    </tr>`;
  });
  const heads = GUARANTEE_VERDICTS.map(
    (verdict) =>
      html`<th scope="col">
        <span class="badge ${GUARANTEE_BADGES[verdict].tone}">${verdict}</span>
      </th>`,
  );
  return panel(
    'Mutants by guarantee',
    html`<table class="guarantee-counts">
        <thead>
          <tr>
            <th scope="col" class="key">Criterion</th>
            ${heads}
            <th scope="col" class="key">Shares</th>
          </tr>
        </thead>
        <tbody>
          ${rows}
        </tbody>
      </table>
      <p class="caption">
        Every suite that meets the criterion kills a guaranteed mutant, and some such suite spares
        an escapable one. The counts are totals over the subjects, without the equivalent mutants.
      </p>`,
  );
}

function requirementNote({ details }: Results): string {
  const gaps = details.flatMap((subject) => subject.gaps);
  const total = (verdict: string): number =>
    sum(gaps.filter((gap) => gap.verdict === verdict).map(({ count }) => count));
  const missed = total('missed') > 0 ? `, ${amount(total('missed'))} feasible but not covered` : '';
  return (
    `Requirements of the coverage criteria: ${amount(total('undecided'))} undecided, ${amount(total('infeasible'))} proved infeasible, ` +
    `${amount(total('infeasible-over-reals'))} infeasible only over reals${missed}.`
  );
}

/** The notes that a reader needs before quoting a number from the run. */
function notesOf(results: Results, study: StudyResults): string[] {
  const { manifest, skipped } = results;
  const hasRequirements = [...results.suites, ...results.coverage].some(
    (row) => row.requirements > 0,
  );
  const loaded = matrixRepetitions(study);
  const partial =
    `The mutant list and the dominators rest on the first ${counted(loaded, 'repetition')} ` +
    `of ${study.repetitions}. Kill rates rest on all.`;
  return [
    ...(hasRequirements ? [requirementNote(results)] : []),
    ...(loaded < study.repetitions ? [partial] : []),
    ...manifest.notes,
    ...skipped.map(({ subject, criterion, reason }) =>
      criterion
        ? `${subject}: ${criterion} did not run: ${reason}`
        : `${subject}: left out: ${reason}`,
    ),
    ...manifest.subjects.flatMap(({ name, warnings, runtimeWarnings, unmutated }) => [
      ...warnings
        .filter((warning) => !runtimeWarnings?.includes(warning))
        .map((text) => `${name}: ${text}`),
      ...(unmutated.length > 0 ? [`${name}: run but not mutated: ${unmutated.join('; ')}`] : []),
    ]),
  ];
}

function subjectFold(subject: SubjectSummary): Markup {
  const { name, blocks, assumptions, files } = subject;
  return html`<details>
    <summary>
      <b>${name}</b>
      <span class="muted"
        >${counted(blocks, 'block')}, ${runtimeOf(subject)},
        ${counted(assumptions.length, 'assumption')}</span
      >
    </summary>
    ${facts([['Files', files.map(digest)], ...subjectFacts(subject)])}
  </details>`;
}

function basis(manifest: Manifest): Markup {
  const { repetitions, generator, subjects } = manifest;
  const suites = `${counted(repetitions, 'repetition')}, generator ${generator}`;
  return html`${facts([['Suites', suites], ...toolFacts(manifest)])}${list(subjects.map(subjectFold), 'subjects')}`;
}

/** The summary tab of the HTML report of `run`. The printed report begins with it too. */
export function runSummary(
  { results, study, tables, figures }: RunContents,
  data: PageData,
  exhibits: Exhibits,
  links: Links,
): Markup {
  const shown = (titles: Readonly<Record<string, string>>): Content =>
    Object.entries(titles).map(([name, title]) => {
      const table = tables.find((one) => one.name === name);
      return table && exhibits.table(table, { title, isOpen: true });
    });
  const drawn = (name: string): Content =>
    figures.map(
      (figure) =>
        figure.name === name &&
        figure.marks.length > 1 &&
        exhibits.figure(figure, { isOpen: true }),
    );
  const linked = (texts: readonly string[]): Content[] => texts.map((text) => links.text(text));
  return html`${cards(data, cardsOf(study))} ${drawn('across-subjects')} ${shown(OVER_PROGRAMS)}
    ${guaranteeCounts(data)} ${shown(BY_SUBJECT)} ${list(linked(subjectCaveats(study)), 'caveats')}
    <div class="figures">
      ${drawn('guarantees')}${!study.isLarge && drawn('kill-rate-by-subject')}
    </div>
    ${panel('What the figures rest on', list(linked(notesOf(results, study))))}
    ${findings(results, links)}
    <div class="basis">${panel('What was analysed', basis(results.manifest))}</div>`;
}
