import type { Suite } from '../../../core/machine/machine.js';
import { InputError } from '../../../core/support/errors.js';
import { defaultCriteria } from '../../../cover/criteria.js';
import { MUTANT_VERDICTS } from '../../../decide/proof/outcome.js';
import type { MutantResult } from '../../../report/pipelines/scored-run.js';
import type { Subject } from '../../../semantics/subject.js';
import { countTasks, studySubject, type Study } from '../../compute/study.js';
import { SubjectTasks } from '../../compute/subject-tasks.js';
import type { Plan } from '../../plan/plan.js';
import type { Acceptance, Gate, Score, ScoreOptions, ScoredMutant } from './result.js';
import { rateLine, survivorAdvice } from './wording.js';

/** A score, with the subject, the suite and the per-mutant results from which it was computed. */
export interface ScoredSuite {
  readonly subject: Subject;
  readonly suite: Suite;
  readonly scored: readonly ScoredMutant[];
  readonly score: Score;
}

const staleLine = ({ id, cause }: Gate['staleAccepted'][number]): string =>
  `The entry that accepts ${id} is stale: ${cause}.`;

/**
 * Runs a full study of the suite, as `run` would, since the HTML report also shows coverage and a
 * random baseline.
 */
export async function studyForReport(
  tasks: SubjectTasks,
  subject: Subject,
  suite: Suite,
): Promise<Study> {
  const measures = defaultCriteria(subject).map(({ name }) => name);
  const specs = [{ kind: 'given', name: 'SUITE', suite }] as const;
  const plan: Plan = { name: subject.name, specs, measures, repetitions: 1 };
  tasks.progress.expect(countTasks(plan, tasks.outline), 'deciding the mutants');
  const study = await studySubject(tasks, plan);
  if (study.suiteRuns.length > 0) return study;
  throw new InputError({ file: subject.file, cause: study.skipped[0].reason });
}

export async function pipelineReports(
  scoredSuite: ScoredSuite,
  options: ScoreOptions,
): Promise<Pick<Score, 'junit' | 'mutationReport'>> {
  if (!options.junit && !options.mutationReport) return {};
  const { subject, suite, score } = scoredSuite;
  const run = {
    subject,
    suite,
    suiteFile: options.suiteFile ?? 'suite',
    summary: [rateLine(score), ...score.caveats, ...score.staleAccepted.map(staleLine)],
    unjudged: options.strict ? score.unjudged : [],
    mutants: mutantResults(scoredSuite, options),
  };
  const [{ junitXml }, { mutationReport }] = await Promise.all([
    import('../../../report/pipelines/junit.js'),
    import('../../../report/pipelines/mutation-report.js'),
  ]);
  return {
    ...(options.junit && { junit: junitXml(run) }),
    ...(options.mutationReport && { mutationReport: mutationReport(run) }),
  };
}

function mutantResults(
  { subject, suite, scored, score }: ScoredSuite,
  { acceptUnobserved }: Acceptance,
): MutantResult[] {
  const survivors = new Map(score.survivors.map((survivor) => [survivor.id, survivor]));
  const reasons = new Map(score.accepted.map(({ id, reason }) => [id, reason]));
  return scored.map(({ mutant, outcome, kill, needsDriving }): MutantResult => {
    if (kill) {
      const { id } = suite[kill.test];
      return {
        mutant,
        status: 'killed',
        killedBy: id,
        reason: `test ${id} kills it in cycle ${kill.cycle}`,
      };
    }
    const survivor = survivors.get(mutant.id);
    if (survivor) return { mutant, status: 'survived', reason: survivorAdvice(subject, survivor) };
    const reason = reasons.get(mutant.id);
    if (reason !== undefined) return { mutant, status: 'left out', reason: `accepted: ${reason}` };
    if (needsDriving) {
      const names = score.likelyDriven.join();
      return {
        mutant,
        status: 'survived',
        reason: `equivalent only unless driven: give --driven ${names}, or --driven none`,
      };
    }
    if (outcome.unobserved) {
      const [variable] = outcome.unobserved;
      const remedy = `unobserved: ${variable ? `add ${variable} to --outputs` : 'no variable keeps its result'}`;
      return { mutant, status: acceptUnobserved ? 'left out' : 'unobserved', reason: remedy };
    }
    const verdict =
      MUTANT_VERDICTS[outcome.status] + (outcome.assumed ? ' under the assumptions' : '');
    return { mutant, status: 'left out', reason: `${verdict}: ${outcome.method}` };
  });
}
