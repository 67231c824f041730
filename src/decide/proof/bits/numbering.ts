import { fit, type Sort, type Value } from '../../../core/machine/sort.js';

const view = new DataView(new ArrayBuffer(8));

/** The integer that encodes NaN: the greatest one, above that of infinity. */
export const nanNumber = ({ bits }: Sort): bigint => (1n << BigInt(bits - 1)) - 1n;

/**
 * The integer that encodes a value in a circuit. A float is encoded by its signed rank in numeric
 * order, with 0 for zero.
 */
export function numberOf(sort: Sort, value: Value): bigint {
  if (sort.kind !== 'float') return BigInt(value);
  if (Number.isNaN(value)) return nanNumber(sort);
  view.setBigUint64(0, 0n);
  if (sort.bits === 32) view.setFloat32(4, Math.abs(Number(value)));
  else view.setFloat64(0, Math.abs(Number(value)));
  return value < 0 ? -view.getBigUint64(0) : view.getBigUint64(0);
}

/** The inverse of `numberOf`: decodes a word, given as an unsigned integer. */
export function valueOf(sort: Sort, bits: bigint): Value {
  if (sort.kind !== 'float') return fit(sort, bits);
  const number = BigInt.asIntN(sort.bits, bits);
  view.setBigUint64(0, number < 0n ? -number : number);
  const size = sort.bits === 32 ? view.getFloat32(4) : view.getFloat64(0);
  return number < 0n ? -size : size;
}
