import { REQUIREMENT_VERDICTS } from '../../decide/proof/outcome.js';
import { mergeDetails } from '../../report/details.js';
import type { GapVerdict, SubjectDetails } from '../../report/results/details.js';
import type { UncoveredRow } from '../../report/results/rows.js';
import type { Study } from '../compute/study.js';
import type { SubjectTasks } from '../compute/subject-tasks.js';
import { WorkerDeath, orDeath } from '../compute/workers/recovery.js';
import { sparingSuites } from './sparing-suites.js';

/** The most rows of `uncovered.csv` for one subject and criterion. */
const MAX_LISTED = 1000;

/** A study with the details that the HTML report needs and its uncovered requirements. */
export interface DescribedStudy extends Study {
  readonly details: SubjectDetails;
  readonly uncovered: readonly UncoveredRow[];
  /** Sentences that say which details were left out or truncated. */
  readonly omissions: readonly string[];
}

interface Part {
  readonly details?: SubjectDetails;
  readonly uncovered?: readonly UncoveredRow[];
  readonly omission?: string;
}

/**
 * The order in which uncovered requirements are listed, by verdict. Those that most need the user's
 * attention come first, since the list may be truncated.
 */
const LISTING_ORDER = ['undecided', 'infeasible-over-reals', 'infeasible'] as const;

export async function describeStudy(tasks: SubjectTasks, study: Study): Promise<DescribedStudy> {
  const { name } = study.plan;
  const describeMutants = async (indexes: readonly number[]): Promise<Part> => {
    const outcomes = indexes.map((mutant) => study.verdicts[mutant]);
    return { details: await tasks.run('describeMutants', { indexes, outcomes }) };
  };
  const attempt = async (what: string, work: Promise<Part>): Promise<Part> => {
    const part = await orDeath(work);
    if (!(part instanceof WorkerDeath)) return part;
    return { omission: `${name}: ${what} are not described, since ${part.problem.cause}.` };
  };
  // Start the search for findings first, since it can take longer than all the rest.
  const findings = orDeath(tasks.run('findings', undefined));
  const described = Promise.all([
    ...study.outline.chunks.map((chunk) =>
      attempt(`${chunk.length} mutants`, describeMutants(chunk)),
    ),
    ...Array.from(study.requirements.keys(), (criterion) =>
      attempt(`the uncovered requirements of ${criterion}`, describeGaps(tasks, study, criterion)),
    ),
  ]);
  const [parts, found] = await Promise.all([described, findings]);
  if (!parts.some(({ details }) => details)) parts.push(await describeMutants([]));
  return {
    ...study,
    details: {
      ...mergeDetails(parts.flatMap(({ details }) => details ?? [])),
      name,
      ...(study.plan.guarantees && { sparingSuites: await sparingSuites(study) }),
      findings: found instanceof WorkerDeath ? [] : found,
    },
    uncovered: parts.flatMap(({ uncovered }) => uncovered ?? []),
    omissions: parts.flatMap(({ omission }) => omission ?? []),
  };
}

/** The requirements of a criterion that no suite of the run covers. */
async function describeGaps(tasks: SubjectTasks, study: Study, criterion: string): Promise<Part> {
  const subject = study.plan.name;
  const decided = study.requirements.get(criterion)!;
  const measured = study.suiteRuns.flatMap(({ measurements }) => measurements.get(criterion) ?? []);
  const gaps = decided.flatMap(({ status }, index): { index: number; verdict: GapVerdict }[] => {
    if (status !== 'reached') return [{ index, verdict: REQUIREMENT_VERDICTS[status] }];
    return measured.some(({ covered }) => covered[index]) ? [] : [{ index, verdict: 'missed' }];
  });
  if (gaps.length === 0) return {};

  const open = LISTING_ORDER.flatMap((verdict) =>
    gaps.filter((gap) => gap.verdict === verdict).map(({ index }) => ({ index, verdict })),
  );
  const shown = open.slice(0, MAX_LISTED);
  const listed = shown.map(({ index }) => index);
  const { details, descriptions } = await tasks.run('describeGaps', { criterion, gaps, listed });
  const uncovered = shown.map(({ index, verdict }, row) => {
    const { method } = decided[index];
    return { subject, criterion, requirement: descriptions[row], verdict, method };
  });
  const omission =
    `${subject}: uncovered.csv lists ${shown.length} of the ${open.length} uncovered ` +
    `requirements of ${criterion}; \`fbdmut cover --all\` lists every one.`;
  return { details, uncovered, omission: open.length > shown.length ? omission : undefined };
}
