import pMap from 'p-map';
import { InputError } from '../../core/support/errors.js';
import { digest } from '../../core/support/files.js';
import { OutputFolder } from '../../core/support/folder.js';
import { mergeSettings } from '../../read/settings/read.js';
import { LAYOUTS, MANIFEST_FILE, REPEAT_FILE, TIMES_FILE } from '../../report/results/columns.js';
import type { Results } from '../../report/results/rows.js';
import { ProgressCounter } from '../compute/progress.js';
import { countTasks, studySubject } from '../compute/study.js';
import { SubjectTasks } from '../compute/subject-tasks.js';
import type { Executor } from '../compute/tasks.js';
import { defaultJobs } from '../compute/workers/pool.js';
import { twice } from '../compute/workers/recovery.js';
import { TimeLimit } from '../compute/workers/time-limit.js';
import { findSubjects, type SubjectCandidate } from '../corpus/find-subjects.js';
import { noSubjectLeft, type Selection } from '../corpus/funnel.js';
import { failedRule, sortedOut, withoutCopies, type Exclusion } from '../corpus/inclusion.js';
import { SubjectExecutor } from '../corpus/subject-executor.js';
import type { Experiment, WorkOptions } from '../plan/experiment.js';
import { budgetOf, planFor, repetitionsOf, sourceOf, type Plan } from '../plan/plan.js';
import { loadPlugins } from '../plugins/load.js';
import { refuseMutantFolder } from '../store/folder-use.js';
import { PluginRecord, pluginNotice } from '../store/plugin-record.js';
import { repeatArchive } from '../store/repeat-archive.js';
import type { FolderStore } from '../store/task-store.js';
import { TimeLog, timesCsv } from '../store/time-log.js';
import { assemble, suiteFile } from '../tabulate/assemble.js';
import { describeStudy } from '../tabulate/details.js';
import { worstSuiteFile } from '../tabulate/guarantee-rows.js';

/** A subject whose tasks are known. */
export interface PlannedSubject {
  readonly candidate: SubjectCandidate;
  readonly plan: Plan;
  readonly tasks: SubjectTasks;
  readonly executor: SubjectExecutor;
  readonly times?: TimeLog;
}

/** An experiment whose subjects have been read and whose tasks are known. */
export interface PreparedRun {
  readonly experiment: Experiment;
  readonly subjects: readonly PlannedSubject[];
  readonly selection: Selection;
  /** A digest that is equal for two runs only if they give the same results. */
  readonly fingerprint: string;
  readonly store: FolderStore;
  readonly plugins: PluginRecord;
  readonly progress: ProgressCounter;
}

export interface PrepareOptions extends WorkOptions {
  /** Whether to log the tasks' times and solver calls. */
  readonly times?: boolean;
  /**
   * Whether the run is split into shards. All shards must have the same subjects, so none may be
   * dropped for taking too long to read.
   */
  readonly isSharded?: boolean;
}

/**
 * Processes a few subjects at a time: enough to keep every worker busy, and few enough to stay in
 * the workers' caches.
 */
export function forSubjects<T, R>(
  subjects: readonly T[],
  { jobs = defaultJobs() }: WorkOptions,
  work: (subject: T) => Promise<R>,
): Promise<R[]> {
  return pMap(subjects, work, { concurrency: jobs + 3 });
}

/**
 * Reads the subjects and plans their tasks, so that any error in the input is found before anything
 * is written.
 */
export async function prepare(
  experiment: Experiment,
  execute: Executor,
  store: FolderStore,
  options: PrepareOptions,
): Promise<PreparedRun> {
  if (experiment.subjects.length === 0) {
    throw new InputError({ cause: 'the experiment has no subject' });
  }
  const { plugins: shared, include = {} } = experiment;
  const given = experiment.subjects.map((subject) => ({
    ...subject,
    settings: mergeSettings({ plugins: shared }, subject.settings),
  }));
  const plugins = new PluginRecord(
    [...new Set(given.flatMap(({ settings }) => settings.plugins ?? []))],
    store,
  );
  for (const file of shared ?? []) options.onWarning?.(pluginNotice(file));
  const progress = new ProgressCounter(options.onProgress);
  progress.say('reading the subjects');
  const { candidates, ...searched } = await findSubjects({ ...experiment, subjects: given });

  const read = async (
    candidate: SubjectCandidate,
  ): Promise<(PlannedSubject & { logic?: string }) | Exclusion> => {
    const times = options.times ? new TimeLog(candidate.name, store) : undefined;
    const executor = new SubjectExecutor(
      times?.watching(execute) ?? execute,
      candidate,
      experiment.subjectTimeLimit,
    );
    const where = { execute: executor.execute, store, budget: budgetOf(experiment), progress };
    if (searched.hasSearched) progress.say(`reading ${candidate.name}`);
    return executor.attempt(async () => {
      const { criteria } = await loadPlugins(candidate.settings?.plugins);
      const source = sourceOf(candidate, experiment);
      const outline = await twice(where.execute, { kind: 'outline', source, input: undefined });
      const plan = planFor(experiment, candidate, outline.defaultCriteria, criteria);
      const tasks = new SubjectTasks(where, source, outline, plan.name);
      const failed = await failedRule(tasks, include);
      if (failed) return { subject: plan.name, ...failed };
      const logic = include.distinct ? await tasks.run('logicDigest', undefined) : undefined;
      return { candidate, plan, tasks, executor, times, logic };
    }, !options.isSharded);
  };
  // Wait for all subjects, so that if several fail, the error reported is always that of the first.
  const settled = await forSubjects(candidates, options, (one) => Promise.allSettled([read(one)]));
  const [subjects, exclusions] = sortedOut(
    withoutCopies(
      settled.map(([result]) => {
        if (result.status === 'rejected') throw result.reason;
        return result.value;
      }),
    ),
  );
  const selection = { ...searched, exclusions };
  if (subjects.length === 0) throw noSubjectLeft(selection);
  const facts = subjects.map(({ plan, tasks }) => [plan, tasks.fingerprint]);
  const fingerprint = digest(JSON.stringify(facts));
  return { experiment, subjects, selection, fingerprint, store, plugins, progress };
}

/** Runs every task whose result is not yet in the task store, and writes the run's result folder. */
export async function completeRun(
  run: PreparedRun,
  out: string,
  options: WorkOptions,
  stopWorkers: () => Promise<void>,
  limit?: TimeLimit,
): Promise<Results> {
  const { experiment, subjects, store, plugins, progress } = run;
  const { onWarning } = options;
  const folder = new OutputFolder(out);
  try {
    refuseMutantFolder(out);
    folder.reserve(expectedFiles(subjects.map(({ plan }) => plan)));
    plugins.record();
    for (const { plan, tasks } of subjects)
      progress.expect(countTasks(plan, tasks.outline), 'starting');
    const [studied, { renderReport }] = await Promise.all([
      forSubjects(subjects, options, (subject) =>
        subject.executor.attempt(async () => {
          const { plan, tasks } = subject;
          return { ...subject, study: await describeStudy(tasks, await studySubject(tasks, plan)) };
        }),
      ),
      loadRenderer(),
    ]);
    // The tables of a large run need as much memory as the workers hold.
    await stopWorkers();
    const [finished, late] = sortedOut(studied);
    const selection = { ...run.selection, exclusions: [...run.selection.exclusions, ...late] };
    if (finished.length === 0) throw noSubjectLeft(selection);
    progress.say('writing tables and figures');
    const { results, files } = assemble(
      experiment,
      finished.map(({ study }) => study),
      { timeLimit: limit?.hasStruck ? limit.seconds : undefined, selection },
    );
    const read = finished.map(({ candidate, tasks }) => ({
      ...candidate,
      paths: tasks.outline.paths,
    }));
    files.set(REPEAT_FILE, () =>
      repeatArchive(
        { ...experiment, title: results.manifest.title, formats: results.manifest.formats },
        read,
      ),
    );
    if (finished[0].times)
      files.set(TIMES_FILE, timesCsv(finished.flatMap(({ times }) => times!.rows)));
    const drawn = await renderReport(results, { formats: results.manifest.formats, onWarning });
    folder.replace(new Map([...files, ...drawn]), { seal: MANIFEST_FILE, warn: onWarning });
    store.clear();
    return results;
  } catch (error) {
    plugins.forgetIfBlamed(error);
    throw error;
  } finally {
    folder.close();
  }
}

/**
 * Preloads Vega, the chart library. It is slow to load, and this thread is idle while the workers
 * compute.
 */
async function loadRenderer(): Promise<typeof import('../../report/render.js')> {
  const renderer = await import('../../report/render.js');
  await renderer.preload();
  return renderer;
}

function expectedFiles(plans: readonly Plan[]): string[] {
  const suites = plans.flatMap((plan) =>
    plan.specs.flatMap(({ name }) => repetitionsOf(plan).map((r) => suiteFile(plan.name, name, r))),
  );
  const tables = Object.values(LAYOUTS)
    .filter((table) => table !== LAYOUTS.faults || plans.some(({ faults }) => faults?.length))
    .map(({ file }) => file);
  const worst = plans.flatMap(({ name, specs, guarantees }) =>
    guarantees ? specs.map((spec) => worstSuiteFile(name, spec.name)) : [],
  );
  return [...worst, MANIFEST_FILE, REPEAT_FILE, 'report.html', ...tables, ...suites];
}
