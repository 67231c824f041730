import { definitionOf } from '../../core/machine/cone.js';
import { LONG_WAIT } from '../../core/machine/quantities.js';
import { INT32, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { MAX_EXPANDED_SCANS } from '../../core/machine/test.js';
import { postOrder } from '../../core/machine/traversal.js';
import type { ProblemCone } from '../proof/scope.js';
import { call, negated } from '../proof/smt/script.js';
import type { Arithmetic } from '../proof/smt/theory.js';
import { Unrolling } from '../proof/smt/unrolling.js';

/**
 * The bound on float inputs while `moderate` is assumed. Sums of whole numbers of this size are
 * exact in float32.
 */
const MODERATE = 2 ** 20;

/**
 * An unrolling only for finding tests; it is not sound for proofs. A frame stands for zero scans,
 * one scan, or many scans in which the inputs are held and only timers change. So a 30 s timer at
 * 50 ms a scan takes two frames instead of 600.
 */
export class HeldUnrolling extends Unrolling {
  /**
   * Optional assumptions: `moderate` keeps floats and holds small, `whole` makes float inputs whole
   * numbers, and `unheld` limits each frame to one scan.
   */
  readonly moderate = this.script.declare('Bool');
  readonly whole = this.script.declare('Bool');
  readonly unheld = this.script.declare('Bool');
  /**
   * For each frame but the last, the SMT constants for whether the frame is skipped and for its
   * number of scans.
   */
  readonly steps: { skipped: string; scans?: string }[];
  private readonly clocks: ReadonlySet<Term>;
  private readonly one: string;

  constructor(
    scope: ProblemCone,
    private readonly arithmetic: Arithmetic,
    readonly last: number,
    maxScans: number,
  ) {
    super(scope, arithmetic);
    const { script, integers } = this;
    script.assert(this.cold);
    this.one = integers.literal(INT32, 1);
    this.clocks = clocksOf(scope);
    const period = Number(scope.cone.find(({ op }) => op === 'period')?.value ?? 1);
    const longest = Math.min(
      maxScans,
      scope.wait > LONG_WAIT
        ? Math.floor((2 ** 31 - 1) / period)
        : Math.min(MAX_EXPANDED_SCANS, Math.floor(2 ** 30 / period)),
    );
    this.steps = Array.from({ length: last }, () => {
      const skipped = script.declare('Bool');
      if (this.clocks.size === 0) return { skipped };
      const scans = script.declare(integers.sort(INT32));
      script.assert(integers.between(INT32, scans, 1, longest));
      script.assert(
        call(
          '=>',
          this.moderate,
          integers.between(INT32, scans, 1, Math.min(longest, scope.wait + 2)),
        ),
      );
      script.assert(call('=>', this.unheld, call('=', scans, this.one)));
      return { skipped, scans };
    });
    this.steps
      .slice(1)
      .forEach(({ skipped }, i) => script.assert(call('=>', skipped, this.steps[i].skipped)));
  }

  /** A literal to assume so that a float input has the given value. */
  anchor({ sort }: Term, expression: string, value: Value): string {
    return this.script.guard(this.floats.between(sort, expression, value, value));
  }

  protected override tie(register: Term, frame: number, after: string, next: string): void {
    const { skipped, scans } = this.steps[frame];
    const { initial } = definitionOf(register, this.scope.machine.registers);
    this.script.assert(
      call(
        'ite',
        skipped,
        call('=', after, this.literal(register.sort, initial)),
        call('=', after, next),
      ),
    );
    if (!scans || this.clocks.has(register)) return;
    const unchanged = call('=', after, this.encode(register, frame));
    this.script.assert(call('=>', negated(call('=', scans, this.one)), unchanged));
  }

  protected override write(term: Term, frame: number, args: readonly string[]): string {
    const value = super.write(term, frame, args);
    const scans = this.steps[frame]?.scans;
    if (term.op === 'period' && scans) return call(this.integers.times, scans, value);
    if (term.op === 'input' && term.sort.kind === 'float') {
      this.script.assert(
        call('=>', this.moderate, this.floats.between(term.sort, value, -MODERATE, MODERATE)),
      );
      if (this.arithmetic === 'real')
        this.script.assert(call('=>', this.whole, call('is_int', value)));
    }
    return value;
  }
}

/**
 * The integer registers whose next value is computed from the scan period, such as a timer's
 * elapsed time.
 */
function clocksOf({ registers, machine, cuts }: ProblemCone): Set<Term> {
  const nextOf = (register: Term): Term => definitionOf(register, machine.registers).next;
  const ticking = new Set<Term>();
  for (const term of postOrder(registers.map(nextOf), (other) => cuts.has(other))) {
    if (term.sort.kind !== 'int') continue;
    if (term.op === 'period' || term.args.some((arg) => ticking.has(arg))) ticking.add(term);
  }
  return new Set(registers.filter((register) => ticking.has(nextOf(register))));
}
