import { LONG_WAIT } from '../../core/machine/quantities.js';
import { isNonlinearProduct } from '../proof/smt/real-floats.js';
import { countersOf } from '../search/held-frames.js';
import { MAX_SHARED_SCANS } from '../simulation/lanes.js';
import { Stimulus } from '../simulation/stimulus.js';
import { circuitIc3, circuitSearch } from './circuit-methods.js';
import type { Method } from './method.js';
import * as simulation from './simulation-methods.js';
import type { Subproblem } from './subproblem.js';
import { roundingCases, z3Ic3, z3Induction, z3Search } from './z3-methods.js';

/** The allowance doubles from one round to the next, and is the whole budget in the last. */
export const LAST_ROUND = 4;

type Condition = (problem: Subproblem, round: number) => boolean;

export interface Stage {
  readonly name: string;
  /** The first and the last round in which it runs. */
  readonly rounds: readonly [number, number];
  /** Whether it takes all open targets at once, or each group that can share a solver. */
  readonly on: 'all' | 'group';
  /** The stage runs only if all these conditions hold. */
  readonly when: readonly Condition[];
  /** The multiple of the round's allowance that it gets. Fixed sets of random tests ignore it. */
  readonly share: number;
  readonly method: Method;
}

/** The goals are requirements or mutants, and not those of a guarantee, which has its own tests. */
const verdicts: Condition = ({ context }) => !context.killed;
const guarantee: Condition = ({ context }) => context.killed !== undefined;
/** Random simulation is allowed to find the tests. */
const chance: Condition = ({ context }) => !context.directed && !context.killed;
const manyGoals: Condition = ({ pending }) => pending.open.length > 8;
const overReals: Condition = ({ pending }) => pending.open.some((target) => target.overReals);
const abstract: Condition = (problem) => problem.isAbstract;
const concrete: Condition = (problem) => !problem.isAbstract;
const state: Condition = ({ scope }) => scope.registers.length > 0;
const counters: Condition = ({ scope }) => countersOf(scope).length > 0;
const shortWaits: Condition = ({ scope }) => scope.wait > 8 && scope.wait <= LONG_WAIT;
const longWaits: Condition = ({ machine }) => Stimulus.of(machine).isLong;
/**
 * The scope is mostly Boolean logic, with waits that are long but can still be simulated scan by
 * scan.
 */
const slowLogic: Condition = ({ machine, scope }) =>
  scope.isMostlyLogic &&
  scope.wait > LONG_WAIT &&
  3 * Stimulus.of(machine).wait <= MAX_SHARED_SCANS;
const floats: Condition = ({ scope }) => scope.roundings.length > 0;
const fewFloats: Condition = ({ scope }) => scope.suitsExactFloats;
const products: Condition = ({ scope }) => scope.roundings.some(isNonlinearProduct);
const reals: Condition = ({ scope }) => scope.suitsReals;
const numeric: Condition = ({ scope }) => !scope.isMostlyLogic || scope.roundings.length > 0;
/**
 * A circuit does not model float arithmetic, so on a problem dominated by it the circuit stages
 * wait until round 2. A guarantee leaves such a problem to Z3.
 */
const circuit: Condition = (problem, round) =>
  (round >= 2 && verdicts(problem, round)) || logic(problem, round);
const logic: Condition = ({ scope }) => scope.roundings.length === 0 || scope.isMostlyLogic;
const verdictsOrLogic: Condition = (problem, round) =>
  verdicts(problem, round) || logic(problem, round);
/** Z3 takes a second to start, so without float arithmetic it waits for the circuits to fail. */
const z3: Condition = (problem, round) =>
  !problem.context.withoutZ3 && (round >= 3 || guarantee(problem, round) || floats(problem, round));

type Row = [
  name: string,
  rounds: Stage['rounds'],
  on: Stage['on'],
  when: Condition[],
  share: number,
  method: Method,
];

// prettier-ignore
const ROWS: readonly Row[] = [
  // name                      rounds  on       when                             share method
  ['short random tests',       [0, 0], 'all',   [chance],                        1,    simulation.shortTests],
  ['circuit IC3, shared',      [0, 0], 'group', [chance, manyGoals, longWaits],  1,    circuitIc3('bounds')],
  ['long random tests',        [0, 0], 'all',   [chance],                        1,    simulation.longTests],
  ['varied tests',             [0, 0], 'all',   [chance],                        1,    simulation.variedTests],
  ['local tests',              [0, 0], 'group', [chance, abstract],              1,    simulation.localTests],
  ['dense tests',              [0, 4], 'group', [chance, slowLogic],             1,    simulation.denseTests],
  ['circuit IC3',              [0, 0], 'group', [],                              1,    circuitIc3('bounds')],
  ['round numbers',            [0, 4], 'group', [chance, products],              1,    simulation.roundNumbers],
  ['circuit IC3, guided',      [1, 4], 'group', [circuit],                       2,    circuitIc3('bounds', true)],
  ['circuit IC3, relations',   [1, 4], 'group', [state, verdictsOrLogic],        1,    circuitIc3('relations', true)],
  ['novelty search',           [0, 1], 'group', [verdicts, shortWaits],          0.02, simulation.noveltySearch(2)],
  ['circuit search',           [0, 4], 'group', [circuit],                       1,    circuitSearch()],
  ['circuit search, counting', [0, 4], 'group', [circuit, counters],             0.25, circuitSearch(true)],
  ['exhaustive search',        [1, 4], 'group', [verdicts, concrete],            1,    simulation.exhaustiveSearch],
  ['circuit IC3, bits',        [2, 4], 'group', [state, circuit],                0.5,  circuitIc3('bits', true)],
  ['Z3 search',                [0, 4], 'group', [z3],                            1,    z3Search('real', 3)],
  ['Z3 induction',             [0, 4], 'group', [z3],                            8,    z3Induction('monotonic')],
  ['Z3 induction over reals',  [0, 4], 'group', [z3, verdicts, reals],           1,    z3Induction('real')],
  ['rounding cases',           [1, 4], 'group', [z3, guarantee, reals]    ,      4,    roundingCases()],
  ['Z3 IC3, flags',            [2, 4], 'group', [z3, state, numeric],            8,    z3Ic3('monotonic', 'flags')],
  ['Z3 IC3',                   [2, 4], 'group', [z3, state, numeric],            2,    z3Ic3('monotonic', 'relations')],
  ['novelty search, triples',  [2, 4], 'group', [verdicts, shortWaits],          0.1,  simulation.noveltySearch(3)],
  ['Z3 IC3 over reals',        [3, 4], 'group', [z3, state, reals],              2,    z3Ic3('real', 'relations')],
  ['Z3 induction, rounded',    [2, 4], 'group', [z3, verdicts, floats],          1,    z3Induction('rounded')],
  ['Z3 search, rounded',       [3, 4], 'group', [z3, floats],                    4,    z3Search('rounded', 1)],
  ['Z3 induction, exact',      [4, 4], 'group', [z3, concrete, fewFloats],       1,    z3Induction('exact')],
  ['last random tests',        [4, 4], 'all',   [verdicts],                      1,    simulation.lastTests],
  ['rounding effects',         [4, 4], 'all',   [chance, overReals],             1,    simulation.roundingEffects],
];

/** Every way in which a goal is settled, in the order in which one round tries them. */
export const STAGES: readonly Stage[] = ROWS.map(([name, rounds, on, when, share, method]) => ({
  name,
  rounds,
  on,
  when,
  share,
  method,
}));
