import { drivenValue } from '../../../core/machine/driven.js';
import { FIRST_SCAN, startedValue } from '../../../core/machine/start-states.js';
import { TYPES } from '../../../core/machine/scalar-type.js';
import { INT32, type Sort } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import { remember } from '../../../core/support/maps.js';
import type { Cell } from './slot.js';

/** The cell of the register that is TRUE only in the first scan. */
const FIRST: Cell = {
  kind: 'cell',
  name: FIRST_SCAN,
  type: TYPES.BOOL,
  role: 'memory',
  initial: 1,
};

/**
 * Gives the term for each cell's value at the start of a scan: a constant, an input or a register.
 * The choice depends on whether the scan writes the cell, so each cell is first assumed unwritten,
 * and the scan is lowered again if that proves wrong.
 */
export class StartValues {
  /** The cell that each register term stands for. */
  readonly registers = new Map<Term, Cell>();
  private readonly registerTerms = new Map<Cell, Term>();
  private readonly taken = new Map<Cell, Term>();

  /**
   * If `inputs` is given, no other cell becomes an input, so that a mutant has the same inputs as
   * its original.
   */
  constructor(
    private readonly terms: Terms,
    private readonly period: Term,
    /** The sort of an input of type TIME. */
    private readonly time: Sort,
    private readonly changing = new Set<Cell>(),
    private inputs?: ReadonlySet<Cell>,
    /** The names of the cells whose first value each test sets. */
    private readonly started: ReadonlySet<string> = new Set(),
  ) {
    if (started.size > 0) this.registers.set(terms.register(FIRST_SCAN, FIRST.type.sort), FIRST);
  }

  of(cell: Cell): Term {
    if (cell === FIRST) return this.terms.false;
    if (cell.role === 'transient') return this.initial(cell);
    return remember(this.taken, cell, () => this.assume(cell));
  }

  /**
   * The register that carries the cell from scan to scan. Undefined unless the cell's start-of-scan
   * value was read as a register.
   */
  registerOf(cell: Cell): Term | undefined {
    return this.registerTerms.get(cell);
  }

  /** Whether the scan has read the value that the cell had at the start of the scan. */
  isTaken(cell: Cell): boolean {
    return this.taken.has(cell);
  }

  isInput(cell: Cell): boolean {
    const op = this.taken.get(cell)?.op;
    return cell.role === 'input' || cell.role === 'driven' || op === 'input' || op === 'convert';
  }

  /**
   * Whether a scan that ends with `final` in the cell refutes the assumption that the cell never
   * changes.
   */
  isRefuted(cell: Cell, final: Term): boolean {
    if (this.changing.has(cell)) return false;
    if (cell.role === 'clock' || cell.role === 'steady') return final !== this.initial(cell);
    return (cell.role === 'open' || cell.role === 'held') && this.taken.has(cell);
  }

  /**
   * Records which cells the scan wrote. If that refutes an assumption, returns new StartValues with
   * which to lower the scan again.
   */
  learn(written: Iterable<readonly [Cell, Term]>): StartValues | undefined {
    let refuted = false;
    for (const [cell, final] of written) {
      const wrong = this.isRefuted(cell, final);
      if (wrong || cell.role === 'open' || cell.role === 'held') this.changing.add(cell);
      refuted ||= wrong;
    }
    return refuted ? this.copy() : undefined;
  }

  copy(started = this.started): StartValues {
    const { terms, period, time, changing, inputs } = this;
    return new StartValues(terms, period, time, new Set(changing), inputs, started);
  }

  close(inputs: readonly Cell[]): void {
    this.inputs = new Set(inputs);
  }

  private assume(cell: Cell): Term {
    const { role } = cell;
    if (role === 'first-scan') {
      const register = this.terms.register(FIRST_SCAN, FIRST.type.sort);
      this.registers.set(register, FIRST);
      return register;
    }
    if (role === 'clock') return this.changing.has(cell) ? this.sinceCall(cell) : this.period;
    if (role === 'driven') {
      const kept = this.register(cell);
      return drivenValue(this.terms, cell.name, this.input(cell), kept);
    }
    if (role === 'memory' || this.changing.has(cell)) return this.register(cell);
    const isInput = (role === 'input' || role === 'open') && (this.inputs?.has(cell) ?? true);
    return isInput ? this.input(cell) : this.initial(cell);
  }

  private input(cell: Cell): Term {
    const { sort } = cell.type;
    return this.terms.convert(
      this.terms.input(cell.name, cell.type === TYPES.TIME ? this.time : sort),
      sort,
    );
  }

  private initial(cell: Cell): Term {
    return this.terms.constant(cell.type.sort, cell.initial);
  }

  private register(cell: Cell): Term {
    const register = this.terms.register(cell.name, cell.type.sort);
    this.registers.set(register, cell);
    this.registerTerms.set(cell, register);
    return startedValue(this.terms, register, this.started, cell.role === 'memory');
  }

  /**
   * The time since a timer's last call, for one that is not called in every scan. It counts only
   * while the timer runs, and never wraps.
   */
  private sinceCall(clock: Cell): Term {
    const { terms } = this;
    const zero = terms.constant(INT32, 0);
    const sum = terms.numeric('add', this.register(clock), this.period);
    const capped = terms.ite(terms.lt(sum, zero), terms.constant(INT32, INT32.max), sum);
    return terms.ite(this.of(clock.running!), capped, zero);
  }
}
