import type { Sort, Value } from './sort.js';

/** Functions that the simulator computes, but that are uninterpreted for the solver. */
export const OPAQUE_OPERATORS = [
  'sin',
  'cos',
  'tan',
  'asin',
  'acos',
  'atan',
  'exp',
  'ln',
  'log',
  'pow',
] as const;

export type OpaqueOperator = (typeof OPAQUE_OPERATORS)[number];

/** Operators whose arguments and result are all of one numeric sort. */
export type NumericOperator =
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'mod'
  | 'abs'
  | 'sqrt'
  | 'bitAnd'
  | 'bitOr'
  | 'bitXor'
  | 'shiftLeft'
  | 'shiftRight'
  | OpaqueOperator;

/** `operations.ts` says what each operator computes. */
export type Operator =
  | 'not'
  | 'and'
  | 'or'
  | 'ite'
  | 'eq'
  | 'same'
  | 'lt'
  | 'le'
  | 'convert'
  | 'truncate'
  | NumericOperator;

/**
 * `period` is the scan time. It is kept apart from constants so that a search can enlarge it,
 * making one step stand for many scans with the same inputs.
 */
export type Leaf = 'constant' | 'period' | 'input' | 'register';

/** A node of the hash-consed DAG: within one `Terms`, equal structure means the same object. */
export interface Term {
  /** Depends on the order of creation, so it must never influence a result. */
  readonly id: number;
  /** A hash of the term's structure, so it is the same whatever the order of creation. */
  readonly hash: number;
  readonly op: Operator | Leaf;
  readonly sort: Sort;
  readonly args: readonly Term[];
  /** The name of an input or a register. Empty for other terms. */
  readonly name: string;
  /** The value of a constant or of the scan period. 0 for other terms. */
  readonly value: Value;
  /** The number of the last traversal that visited it. Only `postOrder` uses this. */
  visit?: number;
}
