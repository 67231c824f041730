import { isOf } from '../../../core/blocks/generics.js';
import { TYPES, type ScalarType } from '../../../core/machine/scalar-type.js';
import type { Value } from '../../../core/machine/sort.js';
import type { Term } from '../../../core/machine/term.js';
import { suggestion } from '../../../core/support/suggest.js';
import type { ArrayType, DataType } from '../../../read/diagram/data-type.js';
import { dottedName, rootOf, type Expression } from '../../../read/st/syntax.js';
import { MAX_VALUES } from '../limits.js';
import { cellsOf, type Blame } from '../memory/initial.js';
import { chosen, derived, scalar, type Datum, type Signal } from '../memory/signal.js';
import { allocate, partOf, type Aggregate, type Cell, type Slot } from '../memory/slot.js';
import { Scan } from '../scan.js';
import { updateTimer } from '../standard-call.js';
import { isScalar, sameName } from '../types.js';
import { blameAt, evaluate, quote, typed, type Text } from './operand.js';

/** An array element that a variable index may select, with the condition under which it does. */
interface Option {
  readonly when: Signal;
  readonly slot: Slot;
}

/**
 * The storage that an expression refers to (an lvalue). At most one option's condition holds; if
 * none does, an array index is out of range.
 */
export interface Reference {
  readonly type: DataType;
  readonly options: readonly Option[];
  /** For a bit or partial access, the offset of its lowest bit. Its width is that of `type`. */
  readonly bit?: number;
  readonly blame: Blame;
}

type Selector<K> = Extract<Expression, { kind: K }>;

const PARTS = { B: TYPES.BYTE, W: TYPES.WORD, D: TYPES.DWORD };

export const OUT_OF_RANGE = 'An array index out of range reads as 0 and writes nothing.';

/**
 * A dummy element for an index that is always out of range, so that the rest of the expression is
 * still type-checked.
 */
function nowhere(text: Text, name: string, type: DataType): Option {
  const evaluate = (value: string, of: ScalarType): Value =>
    text.scan.context.constantValue(value, of, text.scope);
  const slot = allocate(name, type, { role: 'transient', evaluate });
  return { when: { term: text.scan.terms.false }, slot };
}

/** The slot of a variable written as `name` or as `GlobalList.name`. */
export function findVariable(text: Text, expression: Expression): Slot | undefined {
  if (expression.kind === 'name')
    return (expression.isGlobal ? text.scan.context.globals : text.scope).find(expression.name);
  if (expression.kind !== 'member' || expression.base.kind !== 'name') return undefined;
  const list = expression.base.name;
  return text.scope.find(list) ? undefined : text.scope.find(expression.name, list);
}

export function locate(text: Text, expression: Expression): Reference {
  const blame = blameAt(text, expression.span);
  const slot = findVariable(text, expression);
  if (slot) return referenceTo(text, slot, blame);
  if (expression.kind === 'index') return locateElement(text, expression);
  if (expression.kind === 'bit') return locateBit(text, expression);
  const name = dottedName(expression);
  const isRooted = !name || findVariable(text, rootOf(expression)) || name.split('.').length > 2;
  if (expression.kind === 'member' && isRooted) {
    const options = locate(text, expression.base).options.map(({ when, slot }) => ({
      when,
      slot: memberOf(text, slot, expression.name, blame),
    }));
    return { type: options[0].slot.type, options, blame };
  }
  if (!name) throw blame(`${quote(text, expression.span)} is not a variable`);
  throw blame(`the variable ${name} is not declared`, suggestion(name, text.scope.names()));
}

function memberOf(text: Text, slot: Slot, name: string, blame: Blame): Slot {
  if (slot.kind === 'unusable') throw blame(slot.cause);
  if (slot.kind === 'aggregate' && slot.type.kind === 'struct') {
    const index = slot.type.fields.findIndex((field) => sameName(field.name, name));
    if (index >= 0) return partOf(slot, index);
  }
  if (slot.kind === 'instance') {
    const opened = text.scan.context.open(slot, text.frame?.pou, blame);
    if (opened.kind === 'free') throw blame(`${slot.name} is a free block, and can only be read`);
    if (sameName(name, 'ENO')) return text.scan.context.enoOf(slot, true)!;
    if (opened.kind === 'standard' && /^(Q|ET)$/i.test(name)) updateTimer(text.scan, opened, blame);
    const member =
      opened.kind === 'standard'
        ? opened.member(name, text.scan.options.fault?.retyped.get(opened))
        : opened.member(name);
    if (member) return member;
  }
  throw blame(`${slot.name}, of type ${slot.type.name}, has no member ${name}`);
}

function locateBit(text: Text, { base, bit, size, span }: Selector<'bit'>): Reference {
  const whole = locate(text, base);
  const { type } = whole;
  const part = size ? PARTS[size] : TYPES.BOOL;
  const width = size ? part.sort.bits : 1;
  if (!isScalar(type) || !isOf(type, 'integer', 'bits') || (bit + 1) * width > type.sort.bits) {
    const missing = `${size ? part.name.toLowerCase() : 'bit'} ${bit}`;
    throw blameAt(text, span)(`${quote(text, base.span)}, of type ${type.name}, has no ${missing}`);
  }
  return { ...whole, type: part, bit: (whole.bit ?? 0) + bit * width };
}

/** The positions, counted from 0, that an index may have, each with its condition. */
function positions(
  text: Text,
  index: Expression,
  { lower, upper }: ArrayType['dimensions'][number],
): [number, Signal][] {
  const { terms, context } = text.scan;
  const blame = blameAt(text, index.span);
  const { type, signals } = typed(text, evaluate(text, index), index);
  if (!isScalar(type) || (type.kind !== 'enum' && !isOf(type, 'integer', 'bits'))) {
    throw blame(`type clash: an index must be an integer, not ${type.name}`);
  }
  const [signal] = signals;
  const { term } = signal;
  if (term.op === 'constant') {
    const value = Number(term.value);
    if (lower <= value && value <= upper) return [[value - lower, derived(terms.true, signal)]];
    if (index.kind === 'literal') throw blame(`the index ${value} is not in ${lower}..${upper}`);
    return [];
  }
  context.assumptions.add(OUT_OF_RANGE);
  const first = Math.max(lower, Number(term.sort.min));
  const length = Math.min(upper, Number(term.sort.max)) - first + 1;
  if (length > MAX_VALUES) throw blame(`a variable index has more than ${MAX_VALUES} values`);
  return Array.from({ length }, (_, i) => [
    first + i - lower,
    derived(terms.eq(term, terms.constant(term.sort, first + i)), signal),
  ]);
}

function locateElement(text: Text, { base, indices, span }: Selector<'index'>): Reference {
  const { scan } = text;
  const blame = blameAt(text, span);
  const array = locate(text, base);
  const { type } = array;
  for (const { slot } of array.options) if (slot.kind === 'unusable') throw blame(slot.cause);
  if (type.kind === 'instance' && !scan.context.definitions.callee(type.name)) {
    const cause = `${quote(text, base.span)} has an index, but ${type.name} is no known data type`;
    throw blame(cause, 'Define the type with --library FILE.');
  }
  if (type.kind !== 'array' || type.dimensions.length !== indices.length) {
    const wanted = indices.length === 1 ? 'an array' : `an array of ${indices.length} dimensions`;
    throw blame(`${quote(text, base.span)} is ${type.name}, not ${wanted}`);
  }
  let found = array.options.map((option) => ({ ...option, offset: 0 }));
  type.dimensions.forEach((dimension, d) => {
    text.observer?.indexed?.(indices[d], dimension);
    const choices = positions(text, indices[d], dimension);
    const length = dimension.upper - dimension.lower + 1;
    found = found.flatMap(({ when, slot, offset }) =>
      choices.map(([position, is]) => {
        scan.spend();
        const both = derived(scan.terms.and(when.term, is.term), when, is);
        return { when: both, slot, offset: offset * length + position };
      }),
    );
  });
  const options = found.map((f) => ({ when: f.when, slot: partOf(f.slot as Aggregate, f.offset) }));
  if (options.length === 0) {
    scan.context.assumptions.add(OUT_OF_RANGE);
    if (scan.store.reach !== scan.terms.false) noteOutOfRange(scan);
    options.push(nowhere(text, quote(text, span), type.element));
  }
  return { type: type.element, options, blame };
}

function noteOutOfRange({ context, options: { fault } }: Scan): void {
  if (!fault) context.leavesArray = true;
  else if (!context.leavesArray) fault.onOutOfRange?.();
}

function maskOf(text: Text, word: Term, bit: number): Term {
  return text.scan.terms.constant(word.sort, 1n << BigInt(bit));
}

export function load(text: Text, { type, options, bit, blame }: Reference): Datum {
  const { store, terms } = text.scan;
  const read = (cell: Cell): Signal =>
    text.readsStart && !cell.parameter ? store.memory.start(cell) : store.read(cell);
  let signals: Signal[] | undefined;
  for (const { when, slot } of options.toReversed()) {
    const others = signals;
    signals = cellsOf(slot, blame).map((cell, i) => {
      if (text.scan.context.leftToFreeBlocks.has(cell))
        throw blame(
          `${cell.name} has the type STRING and is left to free blocks, so it cannot be read`,
        );
      const otherwise = others?.[i] ?? { term: terms.constant(cell.type.sort, 0) };
      return chosen(terms, when, read(cell), otherwise);
    });
  }
  if (bit === undefined) return { type, signals: signals! };
  const [word] = signals!;
  if (isScalar(type) && type !== TYPES.BOOL) {
    const shifted = terms.numeric('shiftRight', word.term, terms.constant(word.term.sort, bit));
    return scalar(type, derived(terms.convert(shifted, type.sort), word));
  }
  const masked = terms.numeric('bitAnd', word.term, maskOf(text, word.term, bit));
  return scalar(TYPES.BOOL, derived(terms.convert(masked, TYPES.BOOL.sort), word));
}

function withBit(text: Text, word: Signal, bit: number, value: Signal): Signal {
  const { terms } = text.scan;
  const { sort } = word.term;
  if (value.term.sort !== TYPES.BOOL.sort) {
    const rest = terms.constant(sort, ~(BigInt(value.term.sort.max) << BigInt(bit)));
    const placed = terms.numeric(
      'shiftLeft',
      terms.convert(value.term, sort),
      terms.constant(sort, bit),
    );
    return derived(
      terms.numeric('bitOr', terms.numeric('bitAnd', word.term, rest), placed),
      word,
      value,
    );
  }
  const set = terms.numeric('bitOr', word.term, maskOf(text, word.term, bit));
  const others = terms.constant(sort, ~(1n << BigInt(bit)));
  const cleared = terms.numeric('bitAnd', word.term, others);
  return derived(terms.ite(value.term, set, cleared), word, value);
}

/** The datum must have the reference's type. */
export function assign(text: Text, { options, bit, blame }: Reference, datum: Datum): void {
  const { store } = text.scan;
  for (const { when, slot } of options) {
    store.when(when, () => {
      cellsOf(slot, blame).forEach((cell, i) => {
        if (cell.role === 'first-scan')
          throw blame(`${cell.name} belongs to the runtime, but is written`);
        if (cell.role === 'constant') throw blame(`the constant ${cell.name} is written`);
        const value = datum.signals[i];
        store.write(cell, bit === undefined ? value : withBit(text, store.read(cell), bit, value));
      });
    });
  }
}

export function referenceTo(text: Text, slot: Slot, blame: Blame): Reference {
  return { type: slot.type, options: [{ when: { term: text.scan.terms.true }, slot }], blame };
}
