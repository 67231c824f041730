import type { ScalarType } from '../../core/machine/scalar-type.js';
import type { Term } from '../../core/machine/term.js';
import type { Terms } from '../../core/machine/terms.js';
import { rulesOf } from '../../core/profiles.js';
import type { DataType } from '../../read/diagram/data-type.js';
import type { Pou } from '../../read/diagram/project.js';
import type { Source } from '../../read/st/source.js';
import type { Expression, Statement } from '../../read/st/syntax.js';
import type { Scope } from './frame.js';
import { ProgramContext, ProgramScan } from './interpreter.js';
import { blameOn, cellsOf } from './memory/initial.js';
import type { Signal } from './memory/signal.js';
import { allocate, type Cell, type Slot } from './memory/slot.js';
import type { Memory } from './memory/store.js';
import { newText } from './text/expressions.js';
import { evaluateAs, type Observer, type Text } from './text/operand.js';
import { runStatements } from './text/statements.js';

export type { Decision, Observer } from './text/operand.js';

/**
 * The variables of ST code outside any POU, such as an IEC 61499 algorithm, supplied by the caller.
 * A value is a list of terms, one for each scalar in the variable.
 */
export interface TextScope {
  readonly terms: Terms;
  /** The types whose enum members the code may refer to by name. */
  readonly dataTypes?: readonly DataType[];
  /** `name` is spelled as in the code. */
  typeOf(name: string): DataType | undefined;
  read(name: string): readonly Term[];
  /** Called once for each variable that is assigned, with all branches merged. */
  write(name: string, values: Term[]): void;
}

/** Adapts a TextScope's variables to the lowering's Scope and Memory, for one piece of code. */
class OuterVariables implements Scope, Memory {
  private readonly variables = new Map<string, Slot>();
  private readonly starts = new Map<Cell, Signal>();
  private readonly written = new Map<Cell, Signal>();

  constructor(
    private readonly source: Source,
    private readonly outer: TextScope,
  ) {}

  find(name: string, list?: string): Slot | undefined {
    const type = list ? undefined : this.outer.typeOf(name);
    const known = type && this.variables.get(name.toUpperCase());
    if (known || !type) return known;
    const slot = allocate(name, type, { role: 'memory' });
    this.variables.set(name.toUpperCase(), slot);
    if (slot.kind === 'unusable') return slot;
    const cells = cellsOf(slot, blameOn(this.source));
    const values = this.outer.read(name);
    cells.forEach((cell, i) => this.starts.set(cell, { term: values[i] }));
    return slot;
  }

  names(): string[] {
    return [];
  }

  start(cell: Cell): Signal {
    return this.starts.get(cell) ?? { term: this.outer.terms.constant(cell.type.sort, 0) };
  }

  read(cell: Cell): Signal {
    return this.written.get(cell) ?? this.start(cell);
  }

  write(cell: Cell, signal: Signal): void {
    this.written.set(cell, signal);
  }

  giveBack(): void {
    for (const slot of this.variables.values()) {
      const cells = slot.kind === 'unusable' ? [] : cellsOf(slot, blameOn(this.source));
      if (!cells.some((cell) => this.written.has(cell))) continue;
      const values = cells.map((cell) => this.read(cell).term);
      this.outer.write(slot.name, values);
    }
  }
}

const NO_POU: Pou = {
  name: '',
  kind: 'program',
  file: '',
  language: 'ST',
  variables: [],
  body: { kind: 'st', code: '' },
  actions: [],
  assumptions: [],
};

function withScope<T>(
  source: Source,
  outer: TextScope,
  observer: Observer | undefined,
  run: (text: Text) => T,
): T {
  const project = {
    file: source.file ?? '',
    pous: [],
    dataTypes: outer.dataTypes ?? [],
    globals: [],
    tasks: [],
    rules: rulesOf({}),
  };
  const variables = new OuterVariables(source, outer);
  const scan = new ProgramScan(new ProgramContext(project, {}, outer.terms, NO_POU), variables);
  const result = run(newText({ scan, scope: variables, source, observer }));
  variables.giveBack();
  return result;
}

/** Runs statements that belong to no POU, such as an algorithm of IEC 61499. */
export function lowerStatements(
  source: Source,
  statements: readonly Statement[],
  scope: TextScope,
  observer?: Observer,
): void {
  withScope(source, scope, observer, (text) => runStatements(text, statements));
}

export function lowerExpression(
  source: Source,
  expression: Expression,
  scope: TextScope,
  type: ScalarType,
  observer?: Observer,
): Term {
  const run = (text: Text): Term => evaluateAs(text, expression, type).signals[0].term;
  return withScope(source, scope, observer, run);
}
