import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { SuiteTest } from '../../../core/machine/machine.js';
import { checkedAt, cutAfter, rowAt, scanCount } from '../../../core/machine/test.js';
import { groupBy } from '../../../core/support/maps.js';
import type { Outcome } from '../../../decide/proof/outcome.js';
import { simulateSuite } from '../../../decide/simulation/expected.js';
import { originOf } from '../../../read/suite/places.js';
import { tolerancesOf } from '../../../read/tolerance.js';
import { withHeldRows } from '../../../report/details/test-rows.js';
import type { ScoreAdvice } from '../../../report/html/data.js';
import { scorePage } from '../../../report/html/page.js';
import type { FileDigest } from '../../../report/results/manifest.js';
import type { Study } from '../../compute/study.js';
import type { SubjectTasks } from '../../compute/subject-tasks.js';
import { assemble } from '../../tabulate/assemble.js';
import { describeStudy } from '../../tabulate/details.js';
import { pageAdvice, scoreTables } from './page-tables.js';
import { isOnDisk, sheetTests } from './page-tests.js';
import type { ScoredSuite } from './reports.js';
import type { ScoreOptions } from './result.js';
import { rateLine } from './wording.js';

/** A test that kills a mutant, and the cycle in which it does. */
interface Kill {
  readonly test: SuiteTest;
  readonly cycle: number;
}

/**
 * A killing test for each mutant, by id: for a survivor the test that the terminal prints, and for
 * an accepted mutant its witness.
 */
function killsOf({ subject, scored, score }: ScoredSuite): Map<string, Kill> {
  const killers = new Map(score.killers.map((test) => [test.id, test]));
  const kills = new Map<string, Kill>();
  for (const { id, killedBy } of score.survivors)
    if (killedBy) kills.set(id, { test: killers.get(killedBy.test)!, cycle: killedBy.cycle });
  // With tolerances, use no witnesses for accepted mutants, since a witness's outputs may differ by
  // less than the tolerance.
  const accepted = new Set(
    tolerancesOf(subject).some(Boolean) ? [] : score.accepted.map(({ id }) => id),
  );
  for (const { mutant, outcome } of scored) {
    if (outcome.status !== 'reached' || !accepted.has(mutant.id)) continue;
    const test = { id: `kills-${mutant.id}`, ...outcome.witness };
    kills.set(mutant.id, { test, cycle: scanCount(test) - 1 });
  }
  return kills;
}

function digestOf(file: string | undefined): FileDigest | undefined {
  if (file === undefined || !isOnDisk(file)) return undefined;
  return {
    name: basename(file),
    sha256: createHash('sha256').update(readFileSync(file)).digest('hex'),
  };
}

export async function htmlReport(
  scoredSuite: ScoredSuite,
  tasks: SubjectTasks,
  study: Study,
  options: ScoreOptions,
): Promise<string> {
  const { subject, suite, scored, score } = scoredSuite;
  const kills = killsOf(scoredSuite);
  // Use each mutant's killing test as its witness, so that the timing diagram shows the same test
  // as the table beside it.
  const verdicts = scored.map(({ mutant, outcome }): Outcome => {
    const kill = kills.get(mutant.id);
    return kill && outcome.status === 'reached'
      ? { ...outcome, witness: cutAfter(kill.test, kill.cycle) }
      : outcome;
  });
  const described = await describeStudy(tasks, { ...study, verdicts });
  const title = [options.suiteFile && basename(options.suiteFile), subject.name]
    .filter(Boolean)
    .join(' on ');
  const { results } = assemble({ ...options, title, measures: study.plan.measures }, [described]);

  // Merge equal rows into one held row only if the user's sheet has a `hold` column for its
  // duration.
  const hasWaits = suite.some((test) => originOf(test)?.columns.hold !== undefined);
  const byTest = groupBy(kills.values(), ({ test }) => test);
  const { trace } = simulateSuite(
    subject,
    Array.from(byTest, ([test, own]) => {
      const held = hasWaits ? withHeldRows(test) : test;
      return {
        id: test.id,
        ...checkedAt(
          held,
          own.map(({ cycle }) => cycle),
        ),
      };
    }),
  );
  const indexes = new Map(trace.map(({ id }, index) => [id, index]));
  const adviceOn = (id: string, text: string): [string, ScoreAdvice] => {
    const kill = kills.get(id);
    const test = kill && indexes.get(kill.test.id)!;
    const killer = kill && { test: test!, row: rowAt(trace[test!], kill.cycle) };
    return [id, { advice: text, killer }];
  };
  return scorePage(results, {
    killRate: score.killRate,
    rateLine: rateLine(score),
    caveats: score.caveats,
    notes: [
      ...score.notes,
      ...(options.strict ? score.unjudged.map((text) => `--strict fails: ${text}`) : []),
    ],
    sheet: digestOf(options.suiteFile),
    killed: new Set(scored.flatMap(({ mutant, kill }) => (kill ? mutant.id : []))),
    accepted: new Set(score.accepted.map(({ id }) => id)),
    needsDriving: new Set(
      scored.flatMap(({ mutant, needsDriving }) => (needsDriving ? mutant.id : [])),
    ),
    advice: new Map([
      ...score.survivors.map((one) => adviceOn(one.id, pageAdvice(subject, one))),
      ...score.accepted.map(({ id, reason }) => adviceOn(id, `accepted: ${reason}`)),
    ]),
    tests: sheetTests(subject, trace, options.suiteFile),
    tables: scoreTables(subject, score),
  });
}
