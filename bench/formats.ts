import { mkdtempSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { InputError } from '#src/core/support/errors.js';
import { groupBy } from '#src/core/support/maps.js';
import { supervised } from '#src/core/support/supervision.js';
import { formatOf } from '#src/read/formats.js';
import type { Subject } from '#src/semantics/subject.js';
import { withTasks } from '#src/study/compute/subject-tasks.js';
import { findPrograms, type FoundProgram } from '#src/study/load/programs.js';
import { loadProgram } from '#src/study/load/subject.js';
import { LADDERS } from './formats-ladders.js';
import type { Bench } from './workloads.js';

/** For both criteria of one diagram. What is open then counts as undecided. */
const LIMIT_SECONDS = 60;
const [FEW, MANY] = [100, 1000];
const MAX_FREE_BLOCKS = 30;

interface Decided {
  readonly seconds: number;
  readonly goals: number;
  readonly undecided: number;
  /** Why a criterion was not applied, as when there are too many paths. */
  readonly refused: readonly string[];
}

const secondsSince = (start: NodeJS.CpuUsage): number => process.cpuUsage(start).user / 1e6;

async function decide(subject: Subject, start: NodeJS.CpuUsage): Promise<Decided> {
  const refused: string[] = [];
  const statuses: string[] = [];
  const deadline = Date.now() + 1000 * (LIMIT_SECONDS - secondsSince(start));
  await supervised({ isOutOfTime: () => Date.now() > deadline }, () =>
    withTasks(subject, { jobs: 1 }, async (tasks) => {
      for (const criterion of ['BC', 'MCDC']) {
        const outcomes = await tasks.decide({ criterion });
        if ('refused' in outcomes) refused.push(`${criterion}: ${outcomes.refused}`);
        else for (const { status } of outcomes) statuses.push(status);
      }
    }),
  );
  const undecided = statuses.filter((status) => status === 'undecided').length;
  return { seconds: secondsSince(start), goals: statuses.length, undecided, refused };
}

/** Loads a diagram as it is, or else with the blocks that its messages call unknown left free. */
async function tryDiagram({
  file,
  pou,
}: FoundProgram): Promise<(Decided & { isFree: boolean }) | undefined> {
  for (const free = new Set<string>(); free.size <= MAX_FREE_BLOCKS;) {
    const start = process.cpuUsage();
    let subject: Subject;
    try {
      subject = await loadProgram(file, { pou, freeBlocks: [...free] });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { cause, remedy = '' } = error.problem;
      const all = (/--free-blocks ([\w.,]*\w)/.exec(remedy) ??
        /unknown block ([^\s:]+)/.exec(cause))?.[1];
      const added = all?.split(',').filter((name) => !free.has(name)) ?? [];
      if (added.length === 0) return undefined;
      for (const name of added) free.add(name);
      continue;
    }
    return { ...(await decide(subject, start)), isFree: free.size > 0 };
  }
  return undefined;
}

/** Decides BC and MCDC for every diagram in a vendor's format under the folder. */
export async function formats({ folder, match, report }: Bench): Promise<void> {
  const found = folder === undefined ? [] : await findPrograms(folder);
  const diagrams = found.filter(
    ({ isDiagram, format, file }) => isDiagram && format !== 'PLCopen XML' && file.includes(match),
  );
  for (const [format, own] of groupBy(diagrams, (diagram) => diagram.format)) {
    const results = [];
    for (const diagram of own) {
      const result = await tryDiagram(diagram);
      if (!result) continue;
      results.push(result);
      const { seconds, goals, undecided, refused } = result;
      const skipped = refused.length > 0 ? `; ${refused.join('; ')}` : '';
      report(
        `${basename(diagram.file)}, ${diagram.pou}${result.isFree ? ' (with free blocks)' : ''}`,
        '',
        `${seconds.toFixed(1)} s, ${undecided} of ${goals} undecided${skipped}`,
      );
    }
    const free = results.filter(({ isFree }) => isFree).length;
    const goals = results.reduce((sum, one) => sum + one.goals, 0);
    const undecided = results.reduce((sum, one) => sum + one.undecided, 0);
    const slowest = Math.max(0, ...results.map(({ seconds }) => seconds));
    report(
      `${format}: of ${own.length} diagrams, ${results.length - free} run as they are and ${free} with free blocks; BC and MCDC`,
      `Each in under ${LIMIT_SECONDS} s, under 0.5 % undecided`,
      `The slowest in ${slowest.toFixed(1)} s, ${undecided} of ${goals} undecided (${((100 * undecided) / Math.max(1, goals)).toFixed(2)} %)`,
    );
  }
}

/** How reading and deciding grow with the number of networks. */
export async function networks({ scratch, report }: Bench): Promise<void> {
  for (const [name, ladder] of Object.entries(LADDERS)) {
    const seconds: number[] = [];
    let file = '';
    // The first run only warms the compiler, which would otherwise slow the small one.
    for (const count of [FEW, FEW, MANY]) {
      file = join(mkdtempSync(join(scratch, 'ladder-')), name);
      writeFileSync(file, ladder(count));
      const start = process.cpuUsage();
      seconds.push((await decide(await loadProgram(file), start)).seconds);
    }
    const [, few, many] = seconds;
    report(
      `${formatOf(file)!.name}: ${MANY} networks against ${FEW}; reading, BC and MCDC`,
      'At most 15 times the time',
      `${many.toFixed(2)} s against ${few.toFixed(2)} s, ${(many / few).toFixed(1)} times`,
    );
  }
}
