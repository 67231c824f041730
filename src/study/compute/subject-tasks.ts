import { statSync } from 'node:fs';
import { InternalError } from '../../core/support/errors.js';
import { digest } from '../../core/support/files.js';
import { remember } from '../../core/support/maps.js';
import { VERSION } from '../../core/support/version.js';
import type { Budget, Outcome } from '../../decide/proof/outcome.js';
import { z3Version } from '../../decide/proof/z3.js';
import type { Subject } from '../../semantics/subject.js';
import { outline, type Outline } from '../load/outline.js';
import { PreparedSubject, type SubjectSource } from '../load/prepared-subject.js';
import type { EngineOptions, MutantChoice, WorkOptions } from '../plan/experiment.js';
import { budgetOf, sourceOf } from '../plan/plan.js';
import { obstacleTo, requirementSetOf, type SuiteSpec } from '../plan/suite-spec.js';
import type { TaskStore } from '../store/task-store.js';
import { VerdictCache } from '../store/verdict-cache.js';
import type { GoalSet, Proofs, Refusal } from './decide-goals.js';
import { ProgressCounter } from './progress.js';
import type { SuiteRunBulk, SuiteRunInput, SuiteRunSummary } from './run-suite.js';
import {
  perform,
  type Executor,
  type InputOf,
  type ResultOf,
  type WorkerTask,
  type TaskKind,
} from './tasks.js';
import { pack, type PackedOutcomes } from './workers/packed.js';
import { WorkerDeath, decideOrBisect, orDeath, tellsOfDeath, twice } from './workers/recovery.js';
import { underTimeLimit, type TimeLimit } from './workers/time-limit.js';

/** How tasks are executed, and where their results are stored. */
export interface TaskOptions {
  readonly execute: Executor;
  readonly store: TaskStore;
  readonly budget: Budget;
  /** Counts each task whose result is stored, or is already in the store. */
  readonly progress: ProgressCounter;
}

/** The result of running one suite against the mutants. `bulk` loads its large parts on demand. */
export interface SuiteRun extends SuiteRunSummary {
  readonly input: SuiteRunInput;
  bulk(): SuiteRunBulk;
}

/** Schedules one subject's tasks, and reuses any result that is already in the store. */
export class SubjectTasks {
  /** A digest of everything that a task's result depends on, other than the task's input. */
  readonly fingerprint: string;
  private readonly decisions = new Map<string, Promise<Outcome[] | Refusal>>();
  private readonly reported = new Set<Outcome[] | Refusal>();
  private readonly packs = new WeakMap<readonly Outcome[], Map<string, PackedOutcomes>>();

  constructor(
    private readonly options: TaskOptions,
    private readonly source: SubjectSource,
    readonly outline: Outline,
    private readonly name: string,
  ) {
    const facts = [VERSION, z3Version(), outline.digest, source.seed, options.budget];
    this.fingerprint = digest(JSON.stringify(facts));
  }

  get progress(): ProgressCounter {
    return this.options.progress;
  }

  /**
   * Runs a task without storing its result, because it is too cheap or too late in the run for that
   * to pay.
   */
  run<Kind extends TaskKind>(kind: Kind, input: InputOf<Kind>): Promise<ResultOf<Kind>> {
    return twice(this.options.execute, this.task(kind, input));
  }

  /** Returns a task's stored result, or else runs the task and stores it. */
  async stored<Kind extends TaskKind>(kind: Kind, input: InputOf<Kind>): Promise<ResultOf<Kind>> {
    const key = this.keyOf(this.task(kind, input));
    const known = this.options.store.get(key) as ResultOf<Kind> | undefined;
    return known ?? this.keep(key, await this.run(kind, input));
  }

  /**
   * Runs work on this thread and caches its result, which must depend only on the subject and on
   * `input`, which is plain data.
   */
  cached<T>(name: string, input: unknown, compute: () => T): T {
    const key = this.keyOf({ kind: name, input });
    return (this.options.store.get(key) as T | undefined) ?? this.keep(key, compute());
  }

  get budget(): Budget {
    return this.options.budget;
  }

  async decide(set: GoalSet): Promise<Outcome[] | Refusal> {
    const outcomes = await this.decideOnce(set);
    if (!this.reported.has(outcomes)) {
      this.reported.add(outcomes);
      const label = set.criterion ? `${set.criterion} requirements` : 'mutants';
      this.options.progress.finish(`${this.name}: ${label}`);
    }
    return outcomes;
  }

  /**
   * Decides whether each mutant differs from the program. The outcomes are in the order of the
   * outline's mutants.
   */
  async decideMutants(directed?: true): Promise<Outcome[]> {
    const { chunks, mutants } = this.outline;
    const outcomes = new Array<Outcome>(mutants.length);
    const decideChunk = async (indexes: readonly number[]): Promise<void> => {
      const part = (await this.decide({ indexes, directed })) as Outcome[];
      indexes.forEach((mutant, i) => (outcomes[mutant] = part[i]));
    };
    await Promise.all(chunks.map(decideChunk));
    return outcomes;
  }

  /**
   * The outcomes of the goals that the spec's suites target. For MUTATION, `verdicts` are reused if
   * given, instead of deciding the mutants again.
   */
  async outcomesFor(
    spec: SuiteSpec,
    verdicts?: readonly Outcome[],
  ): Promise<readonly Outcome[] | Refusal | undefined> {
    if (spec.kind === 'criterion') return this.decide(requirementSetOf(spec));
    if (spec.kind !== 'mutation') return undefined;
    if (spec.generator === 'solver') return this.decideMutants(true);
    return verdicts ?? this.decideMutants();
  }

  async suiteRun(
    spec: SuiteSpec,
    repetition: number,
    measures: readonly string[],
    verdicts?: readonly Outcome[],
  ): Promise<SuiteRun | Refusal> {
    const { store, progress } = this.options;
    const label = `${this.name}: ${spec.name} suite ${repetition}`;
    const obstacle = obstacleTo(spec, this.outline.summary);
    const goals = obstacle ? { refused: obstacle } : await this.outcomesFor(spec, verdicts);
    if (goals && 'refused' in goals) {
      progress.finish(label);
      return goals;
    }
    const outcomes = goals && this.packed(spec, goals);
    const killable =
      spec.oracle === 'weak'
        ? verdicts?.flatMap(({ status }, i) => (status === 'reached' ? i : []))
        : undefined;
    const input = { spec, repetition, outcomes, measures, killable };
    const key = this.keyOf(this.task('runSuite', input));
    const stored = (): ResultOf<'runSuite'> | undefined =>
      store.get(key) as ResultOf<'runSuite'> | undefined;
    const make = async (): Promise<ResultOf<'runSuite'>> =>
      this.keep(key, await this.run('runSuite', input));
    const result = stored() ?? (await orDeath(make()));
    progress.finish(label);
    if (result instanceof WorkerDeath) return { refused: result.problem.cause };
    return { ...result.summary, input, bulk: () => (stored() ?? lost(label)).bulk };
  }

  private decideOnce(set: GoalSet): Promise<Outcome[] | Refusal> {
    const { execute, store, budget } = this.options;
    const { criterion, faults, indexes, directed = false } = set;
    return remember(
      this.decisions,
      JSON.stringify([criterion, faults, indexes, directed]),
      async () => {
        const task = this.task('decideGoals', {
          ...set,
          budget,
          proofs: await this.proofsFor(set),
        });
        const key = this.keyOf(task);
        const stored = store.get(key) as Outcome[] | Refusal | undefined;
        return stored ?? this.keep(key, await decideOrBisect(execute, task));
      },
    );
  }

  /**
   * The infeasible requirements of the criterion that this one refines. They are decided even if
   * that criterion is not in the run, so that no suite depends on which other criteria were chosen.
   */
  private async proofsFor({ criterion, indexes, directed }: GoalSet): Promise<Proofs | undefined> {
    const basic = criterion && !indexes && this.outline.refines[criterion];
    if (!basic) return undefined;
    const outcomes = await this.decideOnce({ criterion: basic, directed });
    if ('refused' in outcomes) return undefined;
    const infeasible = outcomes.flatMap(({ status, method }, index) =>
      status === 'unreachable' ? [[index, method] as const] : [],
    );
    return { criterion: basic, infeasible };
  }

  private packed(spec: SuiteSpec, outcomes: readonly Outcome[]): PackedOutcomes {
    const owner = JSON.stringify([this.fingerprint, spec]);
    const packs = remember(this.packs, outcomes, () => new Map());
    return remember(packs, owner, () => pack(outcomes, owner));
  }

  private keep<T>(key: string, result: T): T {
    this.options.store.set(key, result);
    return result;
  }

  private task<Kind extends TaskKind>(kind: Kind, input: InputOf<Kind>): WorkerTask<Kind> {
    return { kind, source: this.source, digest: this.outline.digest, input };
  }

  private keyOf({ kind, input }: { readonly kind: string; readonly input: unknown }): string {
    const plain = (_: string, value: unknown): unknown =>
      typeof value === 'bigint' || (typeof value === 'number' && !Number.isFinite(value))
        ? String(value)
        : value;
    return digest(JSON.stringify([this.fingerprint, kind, input], plain));
  }
}

function lost(label: string): never {
  throw new InternalError(`the stored result of ${label} was deleted or damaged during the run`);
}

/**
 * Workers are used only for a subject with at least this many blocks. On a smaller one, starting
 * them costs more time than they save.
 */
const BLOCKS_FOR_WORKERS = 60;

/**
 * Gives `work` the same tasks that `run` uses, for one loaded subject, so that other commands get
 * the same verdicts as `run`.
 */
export async function withTasks<T>(
  subject: Subject,
  options: EngineOptions & MutantChoice & WorkOptions & { readonly faults?: readonly string[] },
  work: (tasks: SubjectTasks, prepared: PreparedSubject) => Promise<T>,
): Promise<T> {
  const { file, settings, name } = subject;
  const source = sourceOf(
    { file, settings, mutants: options.mutants, faults: options.faults },
    options,
  );
  const prepared = await PreparedSubject.of(subject, source);
  const progress = new ProgressCounter(options.onProgress);
  return underTimeLimit(options, async (limit) => {
    const start = (execute: Executor): Promise<T> => {
      const store = storeFor(prepared, options, limit);
      const where = { execute, store, budget: budgetOf(options), progress };
      return work(new SubjectTasks(where, source, outline(prepared), name), prepared);
    };
    if (options.jobs === 1 || subject.blocks < BLOCKS_FOR_WORKERS || !statSync(file).isFile()) {
      return start(oneAtATime(prepared));
    }
    return (await import('./workers/pool.js')).withPool({ ...options, limit }, start);
  });
}

function storeFor(
  { files }: PreparedSubject,
  { cache, onWarning: warn }: WorkOptions,
  limit: TimeLimit | undefined,
): TaskStore {
  if (cache === undefined) return new Map();
  if (files.every(({ sha256 }) => sha256))
    return new VerdictCache(cache, {
      mayKeep: (result) => !limit?.hasStruck && !tellsOfDeath(result),
      warn,
    });
  warn?.('The cache is not used, since what is read from a pipe cannot be recognised again.');
  return new Map();
}

/** Executes tasks on this thread one at a time, as a worker does. */
function oneAtATime(prepared: PreparedSubject): Executor {
  let queue: Promise<unknown> = Promise.resolve();
  return (task) => {
    const result = queue.then(() => perform(prepared, task));
    queue = result;
    return result;
  };
}
