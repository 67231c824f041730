import type { ScalarType } from '../../../core/machine/scalar-type.js';
import { fit, type Value } from '../../../core/machine/sort.js';
import { InputError } from '../../../core/support/errors.js';
import { remember } from '../../../core/support/maps.js';
import type {
  ArrayType,
  DataType,
  Initializer,
  StructType,
} from '../../../read/diagram/data-type.js';
import { MAX_VALUES } from '../limits.js';
import { isScalar, lengthOf, sameName } from '../types.js';

/**
 * What a cell holds at the start of a scan.
 * - `input`: a new value from outside.
 * - `open`: last scan's value if the program writes it, else a new value from outside.
 * - `held`: last scan's value if the program writes it, else its initial value.
 * - `memory`: last scan's value.
 * - `driven`: last scan's value, unless the test writes another.
 * - `steady`: last scan's value, which is taken to be its initial one until a scan writes another.
 * - `clock`: the time since its timer was last called.
 * - `first-scan`: TRUE in the first scan, and FALSE after it.
 * - `constant`, `transient`: its initial value. Only the second may be written.
 */
export type StorageClass =
  | 'input'
  | 'open'
  | 'held'
  | 'memory'
  | 'driven'
  | 'steady'
  | 'clock'
  | 'first-scan'
  | 'constant'
  | 'transient';

export interface Traits {
  readonly role: StorageClass;
  /**
   * Set for a variable of the top POU or a global one, at which the data paths of coverage criteria
   * may start.
   */
  readonly visible?: boolean;
  /**
   * Set for a parameter of a called POU. Reads see the value just passed, even under the rule
   * `feedback: next-scan`, which otherwise delays writes by a scan.
   */
  readonly parameter?: boolean;
  /** Set for the stored input of a standard block, as opposed to a result. */
  readonly blockInput?: boolean;
  /**
   * Set for a local variable. Members with an initial value then get the role `held` instead of
   * `open`.
   */
  readonly local?: boolean;
  /**
   * Evaluates the text of an initial value. Throws an InputError if the text is invalid for the
   * type.
   */
  readonly evaluate?: (text: string, type: ScalarType) => Value;
}

/** The storage of one scalar. Settings may change `role` and `initial` before the first scan. */
export interface Cell extends Pick<Traits, 'visible' | 'parameter' | 'blockInput'> {
  readonly kind: 'cell';
  readonly name: string;
  readonly type: ScalarType;
  role: StorageClass;
  initial: Value;
  /** For the role `clock`: the cell that says whether its timer is running. */
  readonly running?: Cell;
}

/**
 * A struct or an array. Its parts are allocated on first use, so a large array costs only what is
 * accessed.
 */
export interface Aggregate {
  readonly kind: 'aggregate';
  readonly name: string;
  readonly type: StructType | ArrayType;
  readonly traits: Traits;
  readonly initial?: Initializer;
  readonly parts: Map<number, Slot>;
}

/** An instance of a function block. Its memory is made when it is first called or read. */
export interface Instance {
  readonly kind: 'instance';
  readonly name: string;
  readonly type: DataType;
  readonly traits: Traits;
  readonly initial?: Initializer;
}

/**
 * A variable that fbdmut cannot model. Declaring it is allowed, but using it is an error, explained
 * by `cause`.
 */
export interface Unusable {
  readonly kind: 'unusable';
  readonly name: string;
  readonly type: DataType;
  readonly cause: string;
}

export type Slot = Cell | Aggregate | Instance | Unusable;

function initialValue(type: ScalarType, traits: Traits, initial?: Initializer): Value {
  if (!initial) return type.kind === 'enum' ? (type.members[0]?.value ?? 0) : fit(type.sort, 0);
  if (initial.kind === 'scalar') return traits.evaluate!(initial.text, type);
  throw new InputError({ cause: `it is a list, but ${type.name} takes one value` });
}

export function allocate(
  name: string,
  type: DataType,
  traits: Traits,
  initial?: Initializer,
): Slot {
  const unusable = (cause: string): Slot => ({ kind: 'unusable', name, type, cause });
  if (type.kind === 'unsupported') {
    return unusable(`${name} has the type ${type.name}, which is not supported`);
  }
  if (type.kind === 'instance') return { kind: 'instance', name, type, traits, initial };
  if (!isScalar(type)) {
    if (!initial || initial.kind === type.kind) {
      return { kind: 'aggregate', name, type, traits, initial, parts: new Map() };
    }
    return unusable(`the initial value of ${name} does not have the shape of its ${type.kind}`);
  }
  try {
    const { visible, parameter, blockInput } = traits;
    const role = traits.role === 'open' && traits.local && initial ? 'held' : traits.role;
    const value = initialValue(type, traits, initial);
    return { kind: 'cell', name, type, role, visible, parameter, blockInput, initial: value };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return unusable(`the initial value of ${name} cannot be used: ${error.problem.cause}`);
  }
}

export function fieldOf(initial: Initializer | undefined, name: string): Initializer | undefined {
  if (initial?.kind !== 'struct') return undefined;
  return [...initial.fields].find(([field]) => sameName(field, name))?.[1];
}

/** The subscripts of the array element at a row-major offset, such as `2,0`. */
function subscripts(type: ArrayType, offset: number): string {
  let rest = offset;
  const indices = type.dimensions.toReversed().map(({ lower, upper }) => {
    const length = upper - lower + 1;
    const index = lower + (rest % length);
    rest = Math.floor(rest / length);
    return index;
  });
  return indices.reverse().join();
}

/** The slot of a struct's field or an array's element, by index. It is allocated on first use. */
export function partOf({ name, type, traits, initial, parts }: Aggregate, index: number): Slot {
  return remember(parts, index, () => {
    if (type.kind === 'array') {
      const item = initial?.kind === 'array' ? initial.items[index] : undefined;
      return allocate(`${name}[${subscripts(type, index)}]`, type.element, traits, item);
    }
    const field = type.fields[index];
    const given = fieldOf(initial, field.name) ?? field.initial;
    return allocate(`${name}.${field.name}`, field.type, traits, given);
  });
}

const sizes = new WeakMap<DataType, number>();

function sizeOf(type: DataType): number {
  return remember(sizes, type, () => {
    if (type.kind === 'array') return lengthOf(type) * sizeOf(type.element);
    if (type.kind !== 'struct') return 1;
    return type.fields.reduce((size, field) => size + sizeOf(field.type), 0) || 1;
  });
}

/**
 * The scalars and instances in a slot, in order. A slot with more than `MAX_VALUES` values gives
 * one `Unusable` instead.
 */
export function leavesOf(slot: Slot): Exclude<Slot, Aggregate>[] {
  if (slot.kind !== 'aggregate') return [slot];
  const { name, type } = slot;
  if (sizeOf(type) > MAX_VALUES) {
    return [
      { kind: 'unusable', name, type, cause: `${name} holds more than ${MAX_VALUES} values` },
    ];
  }
  const length = type.kind === 'array' ? lengthOf(type) : type.fields.length;
  return Array.from({ length }, (_, index) => leavesOf(partOf(slot, index))).flat();
}

/** The cells of a slot that have been used so far, in order. */
export function usedCells(slot: Slot): Cell[] {
  if (slot.kind !== 'aggregate') return slot.kind === 'cell' ? [slot] : [];
  return [...slot.parts].sort(([a], [b]) => a - b).flatMap(([, part]) => usedCells(part));
}

/** All cells of a slot, without its instances and unusable parts. */
export function allCells(slot: Slot): Cell[] {
  const leaves = leavesOf(slot);
  return leaves[0]?.name === slot.name ? usedCells(slot) : leaves.filter((l) => l.kind === 'cell');
}
