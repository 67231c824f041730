import { LAYOUTS, MANIFEST_FILE } from '../results/columns.js';
import type { Results } from '../results/results.js';
import { InputError } from '../support/errors.js';
import { digest } from '../support/files.js';
import { OutputFolder } from '../support/folder.js';
import { assemble, suiteFile } from './assemble.js';
import { describeStudy } from './describe-study.js';
import type { Experiment, WorkOptions } from './experiment.js';
import { refuseMutantFolder } from './folder-use.js';
import { subjectNames } from './names.js';
import { budgetOf, planFor, repetitionsOf, sourceOf, type Plan } from './plan.js';
import { Tally } from './progress.js';
import { twice } from './recovery.js';
import type { FolderStore } from './store.js';
import { countTasks, studySubject } from './study.js';
import { SubjectTasks } from './subject-tasks.js';
import type { Executor } from './tasks/tasks.js';

/** An experiment whose subjects have been read and whose tasks are known. */
export interface Campaign {
  readonly experiment: Experiment;
  readonly subjects: readonly { readonly plan: Plan; readonly tasks: SubjectTasks }[];
  /** The same for two campaigns only if their results are. */
  readonly fingerprint: string;
  readonly store: FolderStore;
  readonly tally: Tally;
}

/** Finds every fault of the input before anything is written. */
export async function prepare(
  experiment: Experiment,
  execute: Executor,
  store: FolderStore,
  { onProgress }: WorkOptions,
): Promise<Campaign> {
  if (experiment.subjects.length === 0) {
    throw new InputError({ cause: 'the experiment has no subject' });
  }
  const names = subjectNames(experiment.subjects);
  const tally = new Tally(onProgress);
  const workshop = { execute, store, budget: budgetOf(experiment), onDone: tally.finish };
  tally.say('reading the subjects');
  // All are awaited, so that of several faults it is always the first that is reported.
  const settled = await Promise.allSettled(
    experiment.subjects.map(async (subject, index) => {
      const source = sourceOf(subject, experiment);
      const survey = await twice(execute, { kind: 'survey', source, input: undefined });
      const plan = planFor(experiment, { ...subject, name: names[index] }, survey.defaultCriteria);
      return { plan, tasks: new SubjectTasks(workshop, source, survey, plan.name) };
    }),
  );
  const subjects = settled.map((result) => {
    if (result.status === 'rejected') throw result.reason;
    return result.value;
  });
  const facts = subjects.map(({ plan, tasks }) => [plan, tasks.fingerprint]);
  return { experiment, subjects, fingerprint: digest(JSON.stringify(facts)), store, tally };
}

/** Does every task that the store lacks, and writes the run's folder. */
export async function conduct(
  { experiment, subjects, store, tally }: Campaign,
  out: string,
  { onWarning }: WorkOptions,
): Promise<Results> {
  const folder = new OutputFolder(out);
  try {
    refuseMutantFolder(out);
    folder.reserve(expectedFiles(subjects.map(({ plan }) => plan)));
    for (const { plan, tasks } of subjects)
      tally.expect(countTasks(plan, tasks.survey), 'starting');
    const [studies, { renderReport }] = await Promise.all([
      Promise.all(
        subjects.map(async ({ plan, tasks }) =>
          describeStudy(tasks, await studySubject(tasks, plan)),
        ),
      ),
      loadRenderer(),
    ]);
    tally.say('writing tables and figures');
    const { results, files } = assemble(experiment, studies);
    const drawn = await renderReport(results, { formats: results.manifest.formats });
    folder.replace(new Map([...files, ...drawn]), { seal: MANIFEST_FILE, warn: onWarning });
    store.clear();
    return results;
  } finally {
    folder.close();
  }
}

/** Vega takes long to load, and this thread has nothing else to do while the workers compute. */
async function loadRenderer(): Promise<typeof import('../report/render.js')> {
  const renderer = await import('../report/render.js');
  await renderer.preload();
  return renderer;
}

function expectedFiles(plans: readonly Plan[]): string[] {
  const suites = plans.flatMap((plan) =>
    plan.recipes.flatMap(({ name }) =>
      repetitionsOf(plan).map((r) => suiteFile(plan.name, name, r)),
    ),
  );
  const tables = Object.values(LAYOUTS).map(({ file }) => file);
  return [MANIFEST_FILE, 'report.html', ...tables, ...suites];
}
