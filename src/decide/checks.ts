import { goalTerm } from '../core/machine/cone.js';
import type { Difference } from '../core/machine/difference.js';
import type { Goal, Input, Machine, Suite, SuiteTest, Test } from '../core/machine/machine.js';
import { TYPES, type ScalarType } from '../core/machine/scalar-type.js';
import { fit, type Value } from '../core/machine/sort.js';
import type { Term } from '../core/machine/term.js';
import { piecesOf, testOf, type Piece, type InputRow } from '../core/machine/test.js';
import { beyond, boundsOf, outside } from '../core/machine/tolerance.js';
import { tolerancesOf } from '../read/tolerance.js';
import type { Subject } from '../semantics/subject.js';
import { forEachHit } from './simulation/hits.js';

/**
 * A suite's kills as a reachability problem: test `i` reaches goal `j` in the cycle in which the
 * suite's test `i` kills mutant `j`.
 */
export interface KillProblem {
  readonly machine: Machine;
  readonly goals: readonly Goal[];
  readonly tests: readonly Test[];
}

/** The extra inputs that feed one output's expected values into the Machine. */
interface Check {
  readonly output: number;
  readonly inputs: readonly Input[];
  /**
   * The values of those inputs for an expected value, or for `undefined` if the scan checks
   * nothing.
   */
  values(expected: Value | undefined): Value[];
  fails(actual: Term): Term;
}

/** For each mutant, the goal that an output differs from the original's by more than its tolerance. */
export function visibleDifferences(
  subject: Subject,
  differences: readonly Difference[],
): readonly Goal[] {
  const tolerances = tolerancesOf(subject);

  if (!tolerances.some(Boolean)) return differences;
  const { terms, outputs } = subject.machine;
  const shows = ([index, actual]: [number, Term]): Term => {
    const [{ term }, tolerance] = [outputs[index], tolerances[index]];
    const differs = terms.not(terms.same(term, actual));
    return tolerance ? terms.and(differs, beyond(terms, term, actual, tolerance)) : differs;
  };
  return differences.map((goal) =>
    inMutant(subject.machine, goal, terms.any([...goal.outputs].map(shows))),
  );
}

/**
 * Builds the reachability problem for a suite's kills. Only a failed check kills a mutant, so the
 * expected values become extra inputs, and the goal is that a mutant's output fails to match one. A
 * test without expected values is compared with the original at every output in every scan. The
 * caller must ensure that the original passes the suite. The checks do not read the original's
 * outputs, since the simulator cannot easily skip a long wait while the original and the mutant
 * cycle with different periods.
 */
export function checkedKills(
  subject: Subject,
  differences: readonly Difference[],
  suite: Suite,
): KillProblem {
  const { machine } = subject;
  const { terms } = machine;
  const visible = visibleDifferences(subject, differences);
  if (!suite.some(({ expected }) => expected)) return { machine, goals: visible, tests: suite };

  const checks = checkedOutputs(machine, suite).map((output) => checkOf(subject, output));
  const byOutput = new Map(checks.map((check) => [check.output, check]));
  const watchAll = extraInput(machine, 'watch all', TYPES.BOOL);
  const isMixed = suite.some(({ expected }) => !expected);
  const goals = differences.map((goal, mutant) => {
    const failures = [...goal.outputs].flatMap(([i, term]) => byOutput.get(i)?.fails(term) ?? []);
    if (isMixed) failures.push(terms.all([watchAll.term, ...visible[mutant].conditions]));
    return inMutant(machine, goal, terms.any(failures));
  });
  const inputs = [...machine.inputs, watchAll, ...checks.flatMap((check) => check.inputs)];
  const tests = suite.map((test) => ({ id: test.id, ...withChecks(test, checks) }));
  return { machine: { ...machine, inputs }, goals, tests };
}

/** The indexes of the outputs that some cell of the suite checks. */
export function checkedOutputs({ outputs }: Machine, suite: Suite): number[] {
  return [...outputs.keys()].filter((output) =>
    suite.some(({ expected }) => expected?.some((cells) => cells[output] !== undefined)),
  );
}

/** Restricts a mutant's difference goal to one output. */
export const atOutput = (machine: Machine, goal: Difference, output: number): Difference =>
  atOutputs(machine, goal, new Set([output]));

export function atOutputs(
  machine: Machine,
  goal: Difference,
  wanted: ReadonlySet<number>,
): Difference {
  const { terms } = machine;
  const outputs = new Map([...goal.outputs].filter(([index]) => wanted.has(index)));
  const differences = Array.from(outputs, ([index, actual]) =>
    terms.not(terms.same(machine.outputs[index].term, actual)),
  );
  return { ...inMutant(machine, goal, terms.any(differences)), outputs };
}

/**
 * A goal with the given condition, and the registers and `doubt` of a mutant's goal. It requires
 * `doubt` to be false, so that it is reached only where the mutant is modelled exactly.
 */
function inMutant({ terms }: Machine, { registers, doubt }: Goal, condition: Term): Goal {
  return { conditions: [condition, ...(doubt ? [terms.not(doubt)] : [])], registers, doubt };
}

/** An added input. The angle brackets keep its name from clashing with a program's variable. */
function extraInput({ terms }: Machine, name: string, type: ScalarType): Input {
  const { sort } = type;
  return { name, type, term: terms.input(`<${name}>`, sort), min: sort.min, max: sort.max };
}

function checkOf(subject: Subject, output: number): Check {
  const { machine } = subject;
  const { terms } = machine;
  const { name, type } = machine.outputs[output];
  const tolerance = tolerancesOf(subject)[output];
  const checked = extraInput(machine, `${name} is checked`, TYPES.BOOL);
  const zero = fit(type.sort, 0);
  if (!tolerance) {
    const value = extraInput(machine, `expected ${name}`, type);
    return {
      output,
      inputs: [checked, value],
      values: (expected) => (expected === undefined ? [0, zero] : [1, expected]),
      fails: (actual) => terms.and(checked.term, terms.not(terms.same(value.term, actual))),
    };
  }

  const [low, high] = ['least', 'greatest'].map((end) =>
    extraInput(machine, `${end} ${name}`, type),
  );
  return {
    output,
    inputs: [checked, low, high],
    values: (expected) =>
      expected === undefined ? [0, zero, zero] : [1, ...boundsOf(type.sort, expected, tolerance)],
    fails: (actual) => terms.and(checked.term, outside(terms, actual, low.term, high.term)),
  };
}

/**
 * The test with values for the check inputs appended. A row is checked only in its last scan, in
 * the last repetition of its group.
 */
function withChecks(test: SuiteTest, checks: readonly Check[]): Test {
  const { expected } = test;
  const extras = (cells: readonly (Value | undefined)[] = []): InputRow => [
    Number(!expected),
    ...checks.flatMap((check) => check.values(cells[check.output])),
  ];
  const none = extras();
  const unchecked = (piece: Piece): Piece =>
    'scan' in piece
      ? { ...piece, scan: piece.scan.concat(none) }
      : { ...piece, body: piece.body.map(unchecked) };
  let row = 0;
  const checked = (piece: Piece): Piece[] => {
    const before = piece.times > 1 ? [unchecked({ ...piece, times: piece.times - 1 })] : [];
    if ('body' in piece) return before.concat(piece.body.flatMap(checked));
    return [...before, { scan: piece.scan.concat(extras(expected?.[row++])), times: 1 }];
  };
  return testOf(piecesOf(test).flatMap(checked));
}

export interface Hit {
  /** An index into the tests. */
  readonly test: number;
  readonly cycle: number;
}

/** For each goal, the first test that reaches it, and that test's first cycle in which it does. */
export function firstHits({ machine, goals, tests }: KillProblem): (Hit | undefined)[] {
  const hits = goals.map((): Hit | undefined => undefined);
  const open = [...goals.keys()].filter(
    (i) => goalTerm(machine.terms, goals[i]) !== machine.terms.false,
  );
  if (open.length === 0) return hits;
  forEachHit(
    machine,
    open.map((i) => goals[i]),
    tests,
    (goal, test, cycle) => {
      if (test < (hits[open[goal]]?.test ?? Infinity)) hits[open[goal]] = { test, cycle };
    },
  );

  return hits;
}
