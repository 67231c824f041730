import { START } from '../../core/machine/start-states.js';
import { groupBy, remember } from '../../core/support/maps.js';
import { isDrawnByNetwork, layOut } from '../drawing/layout.js';
import { networkName, type PlacedDrawing } from '../drawing/placed.js';
import type { Drawing, SubjectDetails } from '../results/details.js';
import type { SubjectSummary } from '../results/manifest.js';
import type { GuaranteeRow, KillRow, MutantRow, Results } from '../results/rows.js';
import { matrixRepetitions } from '../statistics/redundancy.js';
import type { StudyResults } from '../statistics/study.js';
import type {
  KillingSuite,
  ListedMutant,
  MutantList,
  MutantPanel,
  PageIndex,
  SubjectDrawings,
} from './data.js';
import { withShortTimes } from './durations.js';
import type { PageParts } from './parts.js';
import type { ScoreFacts } from './score-facts.js';

/**
 * The approximate limit on killing tests that a page names, so that a large run's report stays
 * small.
 */
const MAX_LISTED_TESTS = 60_000;

/** The data from which the summary computes its counts. */
export interface PageData {
  readonly index: PageIndex;
  /** One list of mutants for each subject. */
  readonly lists: readonly MutantList[];
}

interface Kills {
  suites: number;
  latest: number;
  readonly first: KillingSuite;
}

/** Maps a mutant's id to its kills under each criterion, in the order of the page's criteria. */
type KillIndex = Map<string, (Kills | undefined)[]>;

/**
 * Indexes the kill matrix by subject, mutant and criterion. Its rows must be in order of
 * repetition.
 */
function indexKills(rows: readonly KillRow[], study: StudyResults): Map<string, KillIndex> {
  const cells = study.tables.mutants.length * study.criteria.length;
  const listed = Math.min(100, Math.max(2, Math.floor(MAX_LISTED_TESTS / cells)));
  const columns = new Map(study.criteria.map((criterion, column) => [criterion, column]));
  const index = new Map<string, KillIndex>();
  for (const { subject, mutant, criterion, repetition, test, cycle } of rows) {
    const all = remember(
      remember(index, subject, () => new Map()),
      mutant,
      () => [],
    );
    const kills = (all[columns.get(criterion)!] ??= {
      suites: 0,
      latest: NaN,
      first: { repetition, count: 0, tests: [] },
    });
    if (kills.latest !== repetition) kills.suites++;
    kills.latest = repetition;
    const { first } = kills;
    if (repetition === first.repetition && first.count++ < listed) first.tests.push([test, cycle]);
  }
  return index;
}

function withoutGeometry({ elements, wires, ...rest }: Drawing, keepsOrder: boolean): Drawing {
  const pins = (all: Drawing['elements'][number]['inputs']): typeof all =>
    all.map((pin) => ({ ...pin, anchor: undefined }));
  return {
    ...rest,
    elements: elements.map((element) => ({
      ...element,
      position: keepsOrder ? element.position : undefined,
      size: undefined,
      inputs: pins(element.inputs),
      outputs: pins(element.outputs),
    })),
    wires: wires.map(({ from, to }) => ({ from, to })),
  };
}

async function drawingsOf({ drawings }: SubjectDetails): Promise<SubjectDrawings> {
  const layouts: (PlacedDrawing | null)[] = [];
  for (const drawing of drawings)
    layouts.push(isDrawnByNetwork(drawing) ? null : await layOut(drawing));
  return { drawings: drawings.map((drawing, i) => withoutGeometry(drawing, !layouts[i])), layouts };
}

/** The results for one subject from which its parts of the page's data are built. */
interface Sources {
  readonly criteria: readonly string[];
  readonly rows: readonly MutantRow[];
  readonly details: SubjectDetails;
  readonly kills: KillIndex | undefined;
  readonly guarantees: ReadonlyMap<string, GuaranteeRow[]>;
  readonly score: ScoreFacts | undefined;
}

function listOf({ criteria, rows, details, kills, guarantees, score }: Sources): MutantList {
  const { drawings } = details;
  const places = new Map(details.mutants.map(({ id, place }) => [id, place]));
  const networks = drawings.flatMap((drawing) => drawing.networks ?? []);
  const indexes = new Map(networks.map((network, index) => [network, index]));
  const mutants = rows.map(({ id, operator, location, change, verdict, ...row }): ListedMutant => {
    const place = places.get(id);
    const drawing = place && drawings[place[0]];
    const network = drawing?.networks?.[drawing.elements[place![1]].network ?? -1];
    const own = guarantees.get(id);
    return {
      ...{ id, operator, location, change: withShortTimes(change), verdict, place },
      ...(!!row.unobserved && { unobserved: true }),
      ...(!!row.under_assumptions && { assumed: true }),
      ...(score?.accepted.has(id) && { accepted: true }),
      ...(score?.needsDriving.has(id) && { needsDriving: true }),
      network: network && indexes.get(network),
      kills: score
        ? [Number(score.killed.has(id))]
        : criteria.map((_, i) => kills?.get(id)?.[i]?.suites ?? 0),
      guarantees:
        own &&
        criteria.map((name) => own.find(({ criterion }) => criterion === name)?.verdict ?? null),
    };
  });
  return {
    mutants,
    networks: networks.map((network) => ({ name: networkName(network), comment: network.comment })),
  };
}

function panelsOf({ criteria, rows, details, kills, guarantees, score }: Sources): MutantPanel[] {
  const described = new Map(details.mutants.map((mutant) => [mutant.id, mutant]));
  return rows.map(({ id, method }) => {
    const { timing, test, edit, excerpt } = described.get(id) ?? {};
    const advice = score?.advice.get(id);
    // For `score`, show a test only if the advice proposes one. That is a test which the user's
    // suite lacks, and whose outputs differ by more than the tolerance.
    const hasTest = !score || advice?.killer;
    return {
      ...{ method, edit, excerpt, ...advice, ...(hasTest && { timing, test }) },
      killingSuites: criteria.map((_, i) => kills?.get(id)?.[i]?.first ?? null),
      guarantees: guarantees
        .get(id)
        ?.map(({ criterion, verdict, requirement, method, killed_by_worst }) => ({
          ...{ criterion, verdict, requirement, method, killed_by_worst },
        })),
    };
  });
}

function startStatesOf({ inputs }: SubjectSummary): string[] {
  return inputs.flatMap(({ name }) => (name.startsWith(START) ? name.slice(START.length) : []));
}

/** Adds the index and each subject's parts to the page. */
export async function addPageData(
  parts: PageParts,
  results: Results,
  study: StudyResults,
  score?: ScoreFacts,
): Promise<PageData> {
  const { criteria } = study;
  const kills = indexKills(results.kills, study);
  const guarantees = groupBy(results.guarantees ?? [], ({ subject }) => subject);
  const lists: MutantList[] = [];
  for (const [i, details] of results.details.entries()) {
    const { name, signals, testRows, sparingSuites, gaps } = details;
    const sources = {
      ...{ criteria, details, score, rows: study.mutants(name), kills: kills.get(name) },
      guarantees: groupBy(guarantees.get(name) ?? [], ({ mutant }) => mutant),
    };
    lists.push(listOf(sources));
    parts.add('list', i, lists[i]);
    parts.add('panels', i, {
      mutants: panelsOf(sources),
      signals,
      testRows: score ? testRows && { ...testRows, rows: [] } : testRows,
      sparingSuites,
      sheetTests: score?.tests,
      startStates: startStatesOf(results.manifest.subjects[i]),
    });
    parts.add('drawings', i, await drawingsOf(details));
    parts.add('gaps', i, gaps);
  }
  const loaded = matrixRepetitions(study);
  const index: PageIndex = {
    command: score ? 'score' : 'run',
    criteria,
    measures: [...new Set(results.details.flatMap(({ gaps }) => gaps.map((gap) => gap.criterion)))],
    operators: study.operators,
    hasGuarantees: guarantees.size > 0,
    subjects: results.manifest.subjects.map(({ name, files, scanTimeMs }) => ({
      name,
      file: files[0]?.name ?? name,
      scanTimeMs,
      suites: criteria.map(
        (criterion) =>
          study.suites(name, criterion).filter(({ repetition }) => repetition <= loaded).length,
      ),
    })),
  };
  parts.add('index', '', index);
  return { index, lists };
}
