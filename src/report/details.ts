import type { Test } from '../core/machine/machine.js';
import { appendTo } from '../core/support/maps.js';
import type { Requirement } from '../cover/criterion.js';
import { countPaths } from '../cover/paths.js';
import type { Outcome } from '../decide/proof/outcome.js';
import type { Mutant } from '../mutate/mutant.js';
import type { Program } from '../semantics/lowering/program.js';
import type { Subject } from '../semantics/subject.js';
import { diagramDrawings, drawnEdit } from './details/diagrams.js';
import { eventDrawings } from './details/event-charts.js';
import { listingDrawings } from './details/listings.js';
import { placeFinder, type PlaceFinder, type NamedDrawing } from './details/places.js';
import { InternTable } from './details/pool.js';
import { rowTexts, testColumns } from './details/test-rows.js';
import { timingOf } from './details/timing.js';
import type {
  Gap,
  GapVerdict,
  MutantDetails,
  DrawingPlace,
  TimingSignal,
  SubjectDetails,
} from './results/details.js';

/**
 * The limit on examples of uncovered requirements. A path criterion may leave tens of thousands,
 * which `uncovered.csv` lists.
 */
const EXAMPLES_PER_GAP = 100;

export interface Uncovered {
  readonly criterion: string;
  readonly requirement: Requirement;
  readonly verdict: GapVerdict;
}

function describeGap(members: readonly Uncovered[], placeOf: PlaceFinder): Gap {
  const counts = new Map<DrawingPlace, number>();
  const examples: Gap['examples'][number][] = [];
  for (const { requirement } of members) {
    const places = [...new Set(requirement.sites().map(placeOf))].filter(
      (place) => place !== undefined,
    );
    for (const place of places) counts.set(place, (counts.get(place) ?? 0) + 1);
    if (examples.length < EXAMPLES_PER_GAP) examples.push({ text: requirement.describe(), places });
  }
  const [{ criterion, verdict }] = members;
  const marks = [...counts].map(([place, count]) => ({ place, count }));
  return { criterion, verdict, count: members.length, marks, examples };
}

function describeGaps(uncovered: readonly Uncovered[], placeOf: PlaceFinder): Gap[] {
  const groups = new Map<string, Uncovered[]>();
  for (const entry of uncovered) appendTo(groups, `${entry.verdict} ${entry.criterion}`, entry);
  return [...groups.values()].map((members) => describeGap(members, placeOf));
}

/**
 * The program's drawings. That of the POU under test comes first, whether it is a diagram or an ST
 * listing.
 */
function drawingsOf(program: Program, listsSt: boolean): NamedDrawing[] {
  const named = [...diagramDrawings(program), ...(listsSt ? listingDrawings(program) : [])];
  const isOwn = ({ drawing }: NamedDrawing): number => Number(drawing.name === program.pou);
  return named.sort((a, b) => isOwn(b) - isOwn(a));
}

/**
 * Collects a subject's drawings, timing diagrams and uncovered requirements for the report.
 * `outcomes[i]` belongs to `mutants[i]`.
 */
export function describeSubject(
  subject: Subject,
  mutants: readonly Mutant[],
  outcomes: readonly Outcome[],
  uncovered: readonly Uncovered[],
  listsSt = false,
): SubjectDetails {
  const { machine } = subject;
  const isDiagram = subject.language === 'diagram';
  const named = isDiagram
    ? drawingsOf(subject.program, listsSt)
    : eventDrawings(subject.program.types);
  const placeOf = placeFinder(named);
  const [signals, rows] = [new InternTable<TimingSignal>(), new InternTable<string>()];
  const kill = (mutant: Mutant, witness: Test): Pick<MutantDetails, 'timing' | 'test'> => {
    const { timing, inputs } = timingOf(machine, mutant.patch(), witness, signals);
    return {
      timing,
      test: { rows: rowTexts(machine, witness).map((row) => rows.add(row)), inputs },
    };
  };
  const described = mutants.map((mutant, i): MutantDetails => {
    const outcome = outcomes[i];
    const place = mutant.site && placeOf(mutant.site);
    const excerpt = mutant.excerpt?.();
    return {
      id: mutant.id,
      ...(place && { place }),
      ...(place && mutant.edit && { edit: drawnEdit(mutant.edit, named[place[0]]) }),
      ...(excerpt && { excerpt }),
      ...(outcome.status === 'reached' && kill(mutant, outcome.witness)),
    };
  });
  return {
    name: subject.name,
    kind: isDiagram ? 'diagram' : subject.program.kind,
    paths: isDiagram ? countPaths(subject.program.network) : null,
    drawings: named.map(({ drawing }) => drawing),
    mutants: described,
    signals: signals.items,
    testRows: { columns: testColumns(machine), rows: rows.items },
    gaps: describeGaps(uncovered, placeOf),
  };
}

/**
 * Merges the details of several slices of one subject's mutants. The result does not depend on how
 * they were sliced.
 */
export function mergeDetails(parts: readonly SubjectDetails[]): SubjectDetails {
  const [signals, rows] = [new InternTable<TimingSignal>(), new InternTable<string>()];
  const mutants = parts.flatMap((part) => {
    const signal = signals.adopt(part.signals);
    const row = rows.adopt(part.testRows!.rows);
    return part.mutants.map((mutant) => {
      const { timing, test } = mutant;
      if (!timing || !test) return mutant;
      const inputs = timing.inputs.map(signal);
      const outputs = timing.outputs.map(([a, b]) => [signal(a), signal(b)] as const);
      return {
        ...mutant,
        timing: { ...timing, inputs, outputs },
        test: { ...test, rows: test.rows.map(row) },
      };
    });
  });
  return {
    ...parts[0],
    mutants,
    signals: signals.items,
    testRows: { ...parts[0].testRows!, rows: rows.items },
    gaps: parts.flatMap(({ gaps }) => gaps),
  };
}
