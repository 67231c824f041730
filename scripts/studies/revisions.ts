import { say } from '#src/cli/output.js';
import { InputError } from '#src/core/support/errors.js';
import { isEquivalent } from '#src/report/results/kill-rate.js';
import { estimateOf, treatmentsOf } from '#src/report/statistics/across-subjects.js';
import { estimateCells } from '#src/report/tables/across-subjects.js';
import type { Table } from '#src/report/tables/table.js';
import { NONE, counted } from '#src/report/wording.js';
import { faultGuaranteesOf } from '#src/study/commands/guarantee.js';
import { loadSubject } from '#src/study/load/subject.js';
import type { MutantOptions } from '#src/study/plan/experiment.js';
import type { Run, Study } from '../study.js';
import { CRITERIA, among, meanText } from './treatments.js';

/** A subject's name begins with its label. */
const KINDS = {
  Fixes: (subject: string) => subject.startsWith('fix.'),
  'Other edits': (subject: string) => !subject.startsWith('fix.'),
};

/** What a suite must meet, by its name in the table. */
const ADEQUACY: readonly (readonly [name: string, criterion: string, options?: MutantOptions])[] = [
  ...CRITERIA.map((name) => [name, name] as const),
  ['MUTATION, six operators', 'MUTATION'],
  ['MUTATION, broad set', 'MUTATION', { operators: 'broad' }],
];

const VERDICTS = ['guaranteed', 'escapable', 'undecided'] as const;

const CAVEAT = 'The labels are model-labelled, and the fixes are few.';

/** Those whose earlier version is shown to differ. */
function faulty({ results }: Run): Set<string> {
  return new Set(
    results.faults.filter(({ verdict }) => !isEquivalent(verdict)).map(({ subject }) => subject),
  );
}

function sizeOf(subjects: Iterable<string>, { analysis }: Run): string {
  const names = [...subjects];
  return `${names.length} from ${counted(new Set(names.map(analysis.study.groupOf)).size, 'repository', 'repositories')}`;
}

function detection(run: Run): Table {
  const { study } = run.analysis;
  const treatments = treatmentsOf(study, run.results.faults, ({ detected }) => 100 * detected);
  const common = [...faulty(run)].filter((subject) =>
    treatments.every(({ values }) => values.has(subject)),
  );
  const kinds = Object.entries(KINDS).map(([kind, isOwn]) => ({
    kind,
    subjects: new Set(common.filter(isOwn)),
  }));
  const entries = treatments.map((treatment) => ({
    name: treatment.name,
    estimates: kinds.map(({ subjects }) =>
      estimateOf(among(subjects, treatment).values, study.groupOf),
    ),
  }));
  return {
    name: 'detection',
    caption:
      'How often a suite finds the earlier version, in per cent, with 95 % intervals over repositories. ' +
      `${kinds.map(({ kind, subjects }) => `${kind}: ${sizeOf(subjects, run)}.`).join(' ')} ${CAVEAT}`,
    columns: ['Suites', ...Object.keys(KINDS)],
    keys: 1,
    rows: entries.map(({ name, estimates }) => [
      name,
      ...estimates.map((one) => (one ? meanText(one) : NONE)),
    ]),
    data: entries.flatMap(({ name, estimates }) =>
      estimates.flatMap((one, i) =>
        one ? { treatment: name, edits: kinds[i].kind, ...estimateCells(one) } : [],
      ),
    ),
  };
}

type Proof = Record<'subject' | 'group' | 'adequacy' | 'verdict' | 'method', string>;

async function proofsOf(run: Run): Promise<Proof[]> {
  const wanted = faulty(run);
  const proofs: Proof[] = [];
  for (const { name = '', group = '', file, settings, faults = [] } of run.experiment.subjects) {
    if (!wanted.has(name)) continue;
    say(`Proving what must find ${name}`);
    const subject = await loadSubject(file, settings);
    for (const [adequacy, criterion, options] of ADEQUACY) {
      const [{ verdict, method }] = await faultGuaranteesOf(subject, criterion, faults, {
        ...options,
        budget: run.experiment.budget,
        jobs: 1,
      }).catch((error: unknown) => {
        if (error instanceof InputError)
          return [{ verdict: 'does not apply', method: error.problem.cause }];
        throw error;
      });
      proofs.push({ subject: name, group, adequacy, verdict, method });
    }
  }
  return proofs;
}

function coupling(proofs: readonly Proof[], run: Run): Table {
  const counts = (adequacy: string, isOwn: (subject: string) => boolean): string => {
    const own = proofs.filter((proof) => proof.adequacy === adequacy && isOwn(proof.subject));
    return VERDICTS.map((verdict) => own.filter((proof) => proof.verdict === verdict).length).join(
      ' / ',
    );
  };
  const sizes = Object.entries(KINDS).map(
    ([kind, isOwn]) => `${kind}: ${sizeOf([...faulty(run)].filter(isOwn), run)}.`,
  );
  return {
    name: 'coupling',
    caption:
      'The edits that every such suite is proved to find / that one can miss / that are undecided. ' +
      `${sizes.join(' ')} Each row leaves out the edits of programs for which its criterion has no requirements. ${CAVEAT} ` +
      'Seven operators of the broad set were drawn from them.',
    columns: ['Every suite that meets', ...Object.keys(KINDS)],
    keys: 1,
    rows: ADEQUACY.map(([name]) => [
      name,
      ...Object.values(KINDS).map((isOwn) => counts(name, isOwn)),
    ]),
    data: proofs,
  };
}

export const revisions: Study = {
  name: 'revisions',
  kind: 'corpus',
  tables: ['funnel', 'faults'],
  figures: [],
  compare: async (run) => [detection(run), coupling(await proofsOf(run), run)],
  reasons: [
    'The [protocol](../../docs/method/corpus-study.md#real-faults) says how the edits were chosen.',
    'No author confirmed a label, no fix came with a failing test, and some commits hold other changes too.',
    "Most of the programs look like students' or hobby projects.",
  ],
};
