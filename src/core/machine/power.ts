/**
 * Computes EXPT. JavaScript's `**` differs in its last bit between versions of Node and between
 * systems, so this uses only operations whose results IEEE 754 specifies. It does binary
 * exponentiation, with repeated square roots for the exponent's fraction, at about 100 bits of
 * precision, so the result is nearly always the nearest double. `report/export/runtime.ts` has a
 * copy for exported modules, and a test compares the two.
 */
export function power(base: number, exponent: number): number {
  // As in C, 1 to any power is 1, and so is -1 to an infinite one.
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // ECMAScript specifies these results exactly. Adding 0 turns -0 into 0, since no operator may
  // distinguish the two.
  if (base === 0 || !Number.isFinite(base) || !Number.isFinite(exponent))
    return (base + 0) ** exponent;
  if (base < 0 && !Number.isInteger(exponent)) return NaN;

  // [high, low, n] stands for (high + low) * UNIT^n, so that no step overflows. UNIT is 2^128.
  type Wide = readonly [number, number, number];
  const UNIT = 3.402823669209385e38;
  const wide = (high: number, low: number, n: number): Wide => {
    if (high > UNIT) return wide(high / UNIT, low / UNIT, n + 1);
    if (high < 1 / UNIT) return wide(high * UNIT, low * UNIT, n - 1);
    return [high + low, low - (high + low - high), n];
  };
  // The rounding error of a * b, found by Dekker's splitting into halves of 26 bits.
  const lost = (a: number, b: number): number => {
    const p = a * 134217729 - (a * 134217729 - a);
    const q = b * 134217729 - (b * 134217729 - b);
    return p * q - a * b + p * (b - q) + (a - p) * q + (a - p) * (b - q);
  };
  const times = (x: Wide, y: Wide): Wide =>
    wide(x[0] * y[0], lost(x[0], y[0]) + x[0] * y[1] + x[1] * y[0], x[2] + y[2]);
  const root = (x: Wide): Wide => {
    const shift = x[2] % 2 === 0 ? 1 : UNIT;
    const r = Math.sqrt(x[0] * shift);
    const rest = x[0] * shift - r * r - lost(r, r) + x[1] * shift;
    return wide(r, rest / (2 * r), Math.floor(x[2] / 2));
  };

  let start = wide(Math.abs(base), 0, 0);
  if (exponent < 0) {
    const r = 1 / start[0];
    start = wide(r, (1 - r * start[0] - lost(r, start[0])) * r, -start[2]);
  }
  let result = wide(1, 0, 0);
  const size = Math.abs(exponent);
  for (let [x, bits] = [start, Math.floor(size)]; bits > 0; bits = Math.floor(bits / 2)) {
    if (bits % 2 === 1) result = times(result, x);
    x = times(x, x);
  }
  for (let [x, bits] = [start, size % 1]; bits > 0; bits = (2 * bits) % 1) {
    x = root(x);
    if (bits >= 0.5) result = times(result, x);
  }
  let value = result[0];
  for (let n = 0; n < Math.min(10, Math.abs(result[2])); n++)
    value *= result[2] > 0 ? UNIT : 1 / UNIT;
  return base < 0 && exponent % 2 !== 0 ? -value : value;
}
