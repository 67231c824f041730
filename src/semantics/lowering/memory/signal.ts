import type { ScalarType } from '../../../core/machine/scalar-type.js';
import type { Term } from '../../../core/machine/term.js';
import type { Terms } from '../../../core/machine/terms.js';
import type { DataType } from '../../../read/diagram/data-type.js';
import type { Edge } from '../network.js';
import type { Cell } from './slot.js';

export interface Influence {
  readonly origin: Origin | undefined;
  /** The condition under which the origin affects the value. Absent if it always does. */
  readonly condition?: Term;
}

/**
 * The origin of a value that is computed from others without a diagram block: by ST code, or by a
 * conditional write.
 */
export interface Mix {
  readonly kind: 'mix';
  readonly parts: readonly (Influence & { readonly origin: Origin })[];
}

export interface Wired {
  readonly kind: 'edge';
  readonly edge: Edge;
}

/**
 * Where a value comes from, for tracing the data paths of coverage criteria. A Cell means that
 * cell's value at the start of the scan.
 */
export type Origin = Wired | Mix | Cell;

export interface Signal {
  readonly term: Term;
  readonly origin?: Origin;
}

/** A value of any type: one signal for each scalar in it. */
export interface Datum {
  readonly type: DataType;
  readonly signals: readonly Signal[];
  /**
   * Returns the unnarrowed intermediate result, on runtimes that evaluate expressions in a wider
   * type until assignment. Calling it records that the program depends on the runtime's behaviour
   * here.
   */
  wide?(): Term | undefined;
}

export function mixed(term: Term, influences: readonly Influence[]): Signal {
  const parts = influences.filter((part): part is Mix['parts'][number] => !!part.origin);
  return parts.length > 0 ? { term, origin: { kind: 'mix', parts } } : { term };
}

/** A signal for `term`, whose origin combines those of the signals in `from`. */
export function derived(term: Term, ...from: readonly Signal[]): Signal {
  if (from.length === 1 && from[0].term === term) return from[0];
  return mixed(
    term,
    from.map(({ origin }) => ({ origin })),
  );
}

export function chosen(terms: Terms, condition: Signal, then: Signal, otherwise: Signal): Signal {
  if (condition.term.op === 'constant' && !condition.origin) {
    return condition.term.value ? then : otherwise;
  }
  return mixed(terms.ite(condition.term, then.term, otherwise.term), [
    { origin: condition.origin },
    { origin: then.origin, condition: condition.term },
    { origin: otherwise.origin, condition: terms.not(condition.term) },
  ]);
}

export function scalar(type: ScalarType, signal: Signal): Datum {
  return { type, signals: [signal] };
}

/** Converts a value. The caller has checked that the conversion is allowed. */
export function converted(terms: Terms, datum: Datum, type: DataType): Datum {
  if (type.kind !== 'elementary' && type.kind !== 'enum') return datum;
  const [signal] = datum.signals;
  if (type.sort === signal.term.sort) return { ...datum, type };
  return scalar(type, derived(terms.convert(datum.wide?.() ?? signal.term, type.sort), signal));
}
