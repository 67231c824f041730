import { groupBy } from '../../core/support/maps.js';
import type { SparingSuite } from '../../report/results/details.js';
import type { Study } from '../compute/study.js';
import { WorkerDeath, orDeath } from '../compute/workers/recovery.js';
import { guaranteeRows, worstSuiteFile, worstSuiteFiles } from './guarantee-rows.js';

/**
 * The limit on the size of a suite that is embedded in the HTML report. A longer one is only named
 * there.
 */
const MAX_SUITE_CHARACTERS = 200_000;
/**
 * The limit on extra suites for one criterion, since each takes as long to find as the worst suite.
 * For the remaining mutants, the report gives the command that finds one.
 */
const MAX_FURTHER_SUITES = 4;
const MAX_REQUIREMENTS = 100;

function worstSuites(study: Study): SparingSuite[] {
  const files = new Map(worstSuiteFiles(study));
  return study.plan.specs.flatMap(({ name: criterion }) => {
    const file = worstSuiteFile(study.plan.name, criterion);
    const contents = files.get(file);
    if (typeof contents !== 'function') return [];
    const csv = [...contents()].join('');
    return { criterion, file, ...(csv.length <= MAX_SUITE_CHARACTERS && { csv }) };
  });
}

/**
 * Finds more suites that meet the criterion without killing the mutants in `ids`. Those can escape
 * the criterion but are killed by the worst suite, since one suite may be unable to miss them all.
 */
async function furtherSuites(
  study: Study,
  criterion: string,
  ids: ReadonlySet<string>,
): Promise<SparingSuite[]> {
  const { mutants } = study.outline;
  const guarantees = study.floors.get(criterion);
  if (!guarantees || study.requirements.get(criterion)!.length > MAX_REQUIREMENTS) return [];
  const suites: SparingSuite[] = [];
  let left = [...mutants.keys()].filter((index) => ids.has(mutants[index].id));
  while (left.length > 0 && suites.length < MAX_FURTHER_SUITES) {
    const suite = await orDeath(guarantees.sparing(left));
    if (suite instanceof WorkerDeath || suite.csv.length > MAX_SUITE_CHARACTERS) break;
    const spares = left.filter((index) => !suite.kills[index]).map((index) => mutants[index].id);
    if (spares.length === 0) break;
    suites.push({ criterion, csv: suite.csv, spares });
    left = left.filter((index) => suite.kills[index]);
  }
  return suites;
}

/**
 * The suites that the HTML report offers as evidence that a mutant can escape a criterion: each
 * meets the criterion without killing the mutant.
 */
export async function sparingSuites(study: Study): Promise<SparingSuite[]> {
  const rows = guaranteeRows(study).filter(
    (row) => row.verdict === 'escapable' && row.killed_by_worst !== 0,
  );
  const further = await Promise.all(
    Array.from(
      groupBy(rows, ({ criterion }) => criterion),
      ([criterion, own]) =>
        furtherSuites(study, criterion, new Set(own.map(({ mutant }) => mutant))),
    ),
  );
  return [...worstSuites(study), ...further.flat()];
}
