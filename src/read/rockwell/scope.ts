import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import type { DataType } from '../diagram/data-type.js';
import type { Span } from '../st/span.js';
import { operandsOf, type Expression } from '../st/syntax.js';
import { attribute, type Container, type Routine, type Tag } from './export.js';
import {
  isComputedBit,
  isReference,
  lineageOf,
  parseOperand,
  type TagPlace,
  type Places,
} from './places.js';
import { numberText } from './types.js';
import { stepOf, type TagAccess, type Variables } from './variables.js';

/** An operand of an instruction. `place` is absent for a literal. */
export interface LogixOperand {
  /** The operand as an expression for a read or write element of the diagram. */
  readonly text: string;
  readonly type: DataType;
  readonly place?: TagPlace;
}

/** The state that is shared while reading all routines of the logic under analysis. */
export interface LogixReading {
  readonly places: Places;
  /** The add-on instructions whose logic is simulated, by upper-case name. */
  readonly instructions: ReadonlyMap<string, Container>;
  /**
   * The upper-case names of the instructions that the user declared free: their outputs become test
   * inputs.
   */
  readonly free: ReadonlySet<string>;
  /**
   * The unsupported instructions that are not declared free, each with the location of its first
   * use.
   */
  readonly unknown: Map<string, string>;
  readonly called: Set<Container>;
}

const NUMBER = /^[+-]?\.?\d|^'/;

/** The names that the routines of one program or add-on instruction can use. */
export class TagScope {
  /** The routines called so far. `subroutine` adds to this set. */
  readonly routines = new Set<Routine>();
  readonly unchecked = new Set<string>();
  /** The routine, rung or block that is being read, for error messages. */
  place = '';
  private readonly freeCounts = new Map<string, number>();

  constructor(
    readonly reading: LogixReading,
    readonly container: Container,
    readonly variables: Variables,
  ) {}

  find(expression: Expression | string): TagPlace {
    const parsed = typeof expression === 'string' ? parseOperand(expression) : expression;
    return this.reading.places.find(parsed, this.container);
  }

  /**
   * Resolves an operand and records the access. `wanted` is the type to assume if the export gives
   * none.
   */
  operand(text: string, access: TagAccess, wanted?: DataType): LogixOperand {
    if (NUMBER.test(text) && access === 'read') return number(text.replace(/^([+-]?)\./, '$10.'));
    if (/^\??$/.test(text)) throw new InputError({ cause: 'an operand is missing' });
    const place = this.use(parseOperand(text), access, wanted);
    return {
      text: place.key ? this.textOf(place) : text,
      type: this.variables.typeOf(place),
      place,
    };
  }

  use(expression: Expression, access: TagAccess, wanted?: DataType): TagPlace {
    const place = this.find(expression);
    if (isComputedBit(place) && access !== 'read')
      throw new InputError({
        cause: `writing a bit of ${place.parent!.name} by a computed number is not supported`,
      });
    this.variables.note(place, access, wanted);
    for (const { node } of lineageOf(place))
      if (node.kind === 'index') for (const index of node.indices) this.useAll(index);
    return place;
  }

  /**
   * The place as an ST expression that starts at the variable containing it. `index` translates the
   * array subscripts.
   */
  expressionOf(place: TagPlace, index: (expression: Expression) => Expression): Expression {
    const { node, parent } = place;
    if (!parent || node.kind === 'name' || this.variables.holder(place) === place)
      return { kind: 'name', name: this.variables.nameOf(place), span: node.span };
    const base = this.expressionOf(parent, index);
    if (node.kind === 'index' && isComputedBit(place))
      return bitOf(base, index(node.indices[0]), node.span);
    return node.kind === 'index'
      ? { ...node, base, indices: node.indices.map(index) }
      : { ...node, base };
  }

  /**
   * The result of SIZE: the length of one dimension of an array. The operand may be the array or
   * one of its elements.
   */
  sizeOf(array: Expression | string, dimension: string): number {
    const place = this.find(array);
    const { type, name } =
      place.node.kind === 'index' && place.type?.kind !== 'array' ? place.parent! : place;
    const bounds = type?.kind === 'array' ? type.dimensions[Number(dimension || NaN)] : undefined;
    if (bounds) return bounds.upper + 1;
    throw new InputError({
      cause: `SIZE needs an array and a fixed dimension of it, which ${name} and ${dimension} are not`,
    });
  }

  parameter(instruction: Container, name: string, usage?: string): Tag {
    const tag = instruction.tags.get(name.toUpperCase());
    if (tag && (!usage || attribute(tag.element, 'Usage') === usage)) return tag;
    throw new InputError({
      cause: `${instruction.name} has no ${usage?.toLowerCase() ?? 'parameter'} ${name}`,
    });
  }

  /** The routine that a JSR names. */
  subroutine(name: string): Routine {
    const routine = this.container.routines.get(name.toUpperCase());
    if (!routine) {
      const remedy = 'Export the whole program.';
      throw new InputError({ cause: `the routine ${name} is not in the file`, remedy });
    }
    this.routines.add(routine);
    return routine;
  }

  /**
   * The add-on instruction with this name, now marked as called. Undefined if it is missing,
   * encrypted or declared free.
   */
  instruction(name: string): Container | undefined {
    const found = this.reading.instructions.get(name.toUpperCase());
    if (found) this.reading.called.add(found);
    return found;
  }

  /**
   * Records a use of an unsupported instruction, which may write `operands`. Returns the variables
   * in them that the logic also writes. The rest need no handling, since a tag that is only read is
   * already a test input.
   */
  leaveFree(name: string, operands: readonly string[]): LogixOperand[] {
    const { free, unknown } = this.reading;
    if (!free.has(name.toUpperCase()) && !unknown.has(name)) unknown.set(name, this.place);
    const keys = operands
      .flatMap((text) => this.tryFind(text) ?? [])
      .map((place) => lineageOf(place).findLast(({ key }) => key)!);
    const parts = keys.flatMap((place) => {
      if (this.variables.holder(place)) return place;
      return this.variables
        .all()
        .filter((part) => lineageOf(part).some(({ key }) => key === place.key));
    });
    return parts
      .filter((place) => this.variables.isClosed && this.variables.touches(place, 'write'))
      .map((place) => ({ text: this.textOf(place), type: this.variables.typeOf(place), place }));
  }

  /**
   * A new instance name for a free block, such as `DTR_1` or `DTR_2`. The test inputs for its
   * outputs are named after it.
   */
  freeName(type: string): string {
    this.freeCounts.set(type, (this.freeCounts.get(type) ?? 0) + 1);
    return `${type}_${this.freeCounts.get(type)}`;
  }

  /** Like `find`, but returns undefined for a number, a keyword or anything else that is not a tag. */
  tryFind(text: Expression | string): TagPlace | undefined {
    try {
      return this.find(text);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  private textOf(place: TagPlace): string {
    const isHolder = !place.parent || this.variables.holder(place) === place;
    return isHolder ? this.variables.nameOf(place) : this.textOf(place.parent) + stepOf(place);
  }

  private useAll(expression: Expression): void {
    if (isReference(expression)) this.use(expression, 'read');
    else for (const operand of operandsOf(expression)) this.useAll(operand);
  }
}

/** Builds the expression `(SHR(word, position) AND 1) = 1`, which reads one bit. */
function bitOf(word: Expression, position: Expression, span: Span): Expression {
  const right: Expression = { kind: 'literal', literal: { kind: 'number', value: 1n }, span };
  const args = [word, position].map((value) => ({ direction: 'input', value }) as const);
  const shifted: Expression = {
    kind: 'call',
    callee: { kind: 'name', name: 'SHR', span },
    args,
    span,
  };
  const operation = { kind: 'binary', operatorSpan: span, right, span } as const;
  return { ...operation, operator: '=', left: { ...operation, operator: 'AND', left: shifted } };
}

/** Parses a numeric literal. Its type is REAL or DINT, or LINT if it does not fit in 32 bits. */
function number(written: string): LogixOperand {
  if (/^[+-]?\d+(\.\d*(e[+-]?\d+)?|e[+-]?\d+)$/i.test(written))
    return { text: written.replace(/\.(?!\d)/, '.0'), type: TYPES.REAL };
  const long = numberText(written, TYPES.LINT).replaceAll('_', '');
  if (!/^[+-]?\d{1,20}$/.test(long)) throw new InputError({ cause: `${written} is not a number` });
  const most = long === written ? 2 ** 31 : 2 ** 32;
  const type = Number(long) < most && Number(long) >= -(2 ** 31) ? TYPES.DINT : TYPES.LINT;
  return { text: numberText(written, type), type };
}
