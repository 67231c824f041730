import type { Value } from '../../core/machine/sort.js';
import type { Edit, Element } from '../../read/diagram/diagram.js';
import { parseStatements } from '../../read/st/parser.js';
import type { Unit } from './definitions.js';
import type { ScheduledDiagram } from './diagram/plan.js';
import type { Execution } from './execution.js';
import { ProgramScan } from './interpreter.js';
import type { Signal } from './memory/signal.js';
import type { Cell } from './memory/slot.js';
import { newText } from './text/expressions.js';
import { runStatements } from './text/statements.js';

function codeOf({ pou, action }: Unit, elements: readonly Element[]): string {
  return pou.prescan?.({ kind: 'diagram', elements }, action) ?? '';
}

/**
 * The prescan that some runtimes, such as Logix, run before the first scan. It is modelled as a
 * change of the cells' initial values.
 */
export class Prescan {
  /** The initial value from the files, for each cell that the prescan has changed. */
  private readonly stored = new Map<Cell, Value>();

  /** The cells in `given` have initial values from the settings, which the prescan does not change. */
  constructor(
    private readonly execution: Execution,
    private readonly given: ReadonlySet<Cell>,
  ) {}

  /** Applies the prescan to the cells' initial values, and returns whether any changed. */
  apply(): boolean {
    for (const [cell, value] of this.changes()) {
      this.stored.set(cell, cell.initial);
      cell.initial = value;
    }
    return this.stored.size > 0;
  }

  /**
   * The initial values that differ in a mutant, as when a plain coil, which the prescan clears,
   * becomes a latch, which it does not.
   */
  under(plan: ScheduledDiagram, { elements }: Edit): Map<Cell, Value> {
    const { unit, diagram, layout } = plan;
    const before = elements.flatMap(({ id }) => layout.elements.get(id) ?? []);
    if (codeOf(unit, before) === codeOf(unit, elements)) return new Map();
    const edits = new Map(elements.map((element) => [element.id, element]));
    const all = diagram.elements.map((element) => edits.get(element.id) ?? element);
    return this.changes({ unit, code: codeOf(unit, all) });
  }

  private changes(faulty?: { unit: Unit; code: string }): Map<Cell, Value> {
    const { context } = this.execution.scan;
    const values = new Map<Cell, Signal>();
    const start = (cell: Cell): Signal => ({
      term: context.terms.constant(cell.type.sort, this.stored.get(cell) ?? cell.initial),
    });
    const read = (cell: Cell): Signal => values.get(cell) ?? start(cell);
    const scan = new ProgramScan(context, { start, read, write: (...set) => values.set(...set) });
    // Run callees first, since a caller's prescan may initialise values that a callee's prescan
    // clears.
    for (const [unit, { frames }] of [...this.execution.runs].reverse()) {
      const { pou, body, action, name } = unit;
      const text = unit === faulty?.unit ? faulty.code : pou.prescan?.(body, action);
      if (!text) continue;
      const place = `POU ${name}, prescan`;
      const source = { text, file: pou.file, place, inline: true, dialect: pou.dialect };
      const statements = parseStatements(source);
      for (const frame of frames)
        runStatements(newText({ scan, scope: frame, frame, source }), statements);
    }
    const cells = [...values.keys(), ...this.stored.keys()].filter((cell) => !this.given.has(cell));
    return new Map(
      cells.flatMap((cell) => {
        const { value } = read(cell).term;
        return value === cell.initial ? [] : [[cell, value]];
      }),
    );
  }
}
