import type { Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { isPlain, scanCount } from '../../core/machine/test.js';
import { Random } from '../../core/support/random.js';
import { sample } from '../simulation/simulate.js';
import { Stimulus } from '../simulation/stimulus.js';
import type { ProblemCone } from './scope.js';

/**
 * A conjunction of literals over the state atoms. Literal `2i` says that atom `i` holds, and `2i +
 * 1` that it does not.
 */
export type Cube = readonly number[];

const RANDOM_SCANS = 2000;
const MAX_LENGTH = 400;
const KNOWN_SCANS = 8000;

/**
 * A sample of reachable states, collected by simulation, including the initial state. A candidate
 * invariant that excludes one of them is false.
 */
export class Samples {
  /** For each literal, a bit set of the sampled states in which it holds. */
  private readonly states: bigint[];

  constructor(scope: ProblemCone, atoms: readonly Term[], known: readonly Test[]) {
    const random = new Random(0, 'samples');
    const stimulus = Stimulus.of(scope.machine).varying(scope.inputs);
    const length = Math.min(MAX_LENGTH, 2 * scope.wait + 8);
    const tests = Array.from({ length: RANDOM_SCANS / length }, () =>
      stimulus.test(length, random),
    );
    for (let i = known.length - 1, scans = 0; i >= 0 && scans < KNOWN_SCANS; i--) {
      tests.push(known[i]);
      scans += isPlain(known[i]) ? scanCount(known[i]) : MAX_LENGTH;
    }

    const rows = sample(scope.machine, tests, atoms);
    const distinct = [...new Set(rows.map((values) => values.join('')))];
    const all = (1n << BigInt(distinct.length)) - 1n;
    this.states = atoms.flatMap((_, atom) => {
      const holds = BigInt(`0b${distinct.map((row) => row[atom]).join('')}`);
      return [holds, all ^ holds];
    });
  }

  /** Whether some state satisfies the cube. */
  include(cube: Cube): boolean {
    return cube.reduce((states, literal) => states & this.states[literal], -1n) !== 0n;
  }
}
