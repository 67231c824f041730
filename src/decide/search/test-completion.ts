import { coneOf } from '../../core/machine/cone.js';
import type { Test } from '../../core/machine/machine.js';
import type { Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { scanCount, withRows } from '../../core/machine/test.js';
import { groupBy } from '../../core/support/maps.js';
import type { Random } from '../../core/support/random.js';
import { observe } from '../simulation/simulate.js';
import { Stimulus, type InputRow } from '../simulation/stimulus.js';
import type { Parts } from '../proof/parts.js';
import type { ProblemCone } from '../proof/scope.js';
import type { CandidateTest } from './candidate.js';

const POOL_SIZE = 64;
const COMPLETIONS = 8;
const LONGEST_TRACE = 2000;

/**
 * Completes a test that the solver found for only some parts of a program. The other parts get
 * constant inputs, chosen so that their signals (the cut points) have the values that the solver
 * assumed.
 */
export class TestCompletion {
  private readonly cuts: readonly Term[];
  /**
   * For each of the other parts: its cut points, as indexes into `cuts`, and its inputs, as indexes
   * into `machine.inputs`.
   */
  private readonly others: readonly { cuts: number[]; inputs: number[] }[];
  private readonly pool: readonly InputRow[];
  /**
   * `traces[i][cycle][cut]` is a cut point's value when the input row `pool[i]` is held from a cold
   * start.
   */
  private traces: Value[][][] = [];

  constructor(
    private readonly scope: ProblemCone,
    parts: Parts,
    private readonly random: Random,
  ) {
    const { machine } = scope;
    const own = new Set(scope.cone);
    const indices = new Map(machine.inputs.map(({ term }, index) => [term, index]));
    this.cuts = [...scope.cuts];
    this.others = [
      ...groupBy(this.cuts.keys(), (cut) => parts.partOf(this.cuts[cut])).values(),
    ].map((cuts) => {
      const cone = coneOf(
        cuts.map((cut) => this.cuts[cut]),
        machine.registers,
      );
      return {
        cuts,
        inputs: cone.flatMap((term) => (own.has(term) ? [] : (indices.get(term) ?? []))),
      };
    });
    this.pool = Array.from({ length: POOL_SIZE }, () => Stimulus.of(machine).scan(random));
  }

  /**
   * Returns several completed tests, since the target may not need every value that the solver gave
   * the cut points.
   */
  complete(candidate: CandidateTest): Test[] {
    const { scans, cuts: wanted } = candidate;
    const ends = this.cutsAfter(scanCount(candidate));

    const choices = this.others.map(({ cuts }) => {
      const fits = ends.map(
        (values) => cuts.filter((cut) => values[cut] === wanted.get(this.cuts[cut])).length,
      );
      const best = Math.max(...fits);
      return this.pool.filter((_, i) => fits[i] === best);
    });
    return Array.from({ length: COMPLETIONS }, () => {
      const completed = new Map([...new Set(scans)].map((scan) => [scan, [...scan]]));
      this.others.forEach(({ inputs }, part) => {
        const source = this.random.pick(choices[part]);
        for (const scan of completed.values())
          for (const index of inputs) scan[index] = source[index];
      });
      return withRows(
        candidate,
        scans.map((scan) => completed.get(scan)!),
      );
    });
  }

  /**
   * For each input row in `pool`, the cut points' values after holding it for `scans` scans, capped
   * at `LONGEST_TRACE`.
   */
  private cutsAfter(scans: number): Value[][] {
    const last = Math.min(scans, LONGEST_TRACE) - 1;
    if (last >= (this.traces[0]?.length ?? 0)) {
      const held = this.pool.map((scan) => ({
        scans: new Array<InputRow>(2 * (last + 1)).fill(scan),
      }));
      this.traces = observe(this.scope.machine, held, this.cuts);
    }
    return this.traces.map((trace) => trace[last]);
  }
}
