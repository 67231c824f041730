import { elementaryType } from '../../core/machine/scalar-type.js';
import { parseDuration } from '../st/literal.js';

/** Each unit of IEC 61131-3 durations, with its other spellings. */
const TIME_UNITS = [
  ['us', /^(us|[µμ]s|microseconds?)$/],
  ['ms', /^(ms|msecs?|millis(econds?)?)$/],
  ['s', /^(s|se[ck]s?|seconds?|sekunden?)$/],
  ['m', /^(m|mins?|minute[sn]?)$/],
  ['h', /^(h|hrs?|hours?|std|stunden?)$/],
  ['d', /^(d|days?)$/],
] as const;

const OTHER_UNITS = new RegExp(
  '^([%‰°]|°[CF]|deg ?[CF]?|K|[mk]?(V|A|W|Wh|Hz|g|N|Nm)|[mckµ]?m[23²³]?|[mh]?l|t|m?bar[ag]?|' +
    '[hkM]?Pa|psi[ag]?|rpm|ppm|pcs|counts?|bit|boolean|D[IO]|A[IO]|0/1|1/0|on/off|true/false)' +
    '(/(s|min|h))?$',
  'i',
);

/** Matches a direct address such as `%IX0.1` anywhere in a text. */
export const ADDRESS = /%[IQM][XBWDL]?\d+(\.\d+)*/i;

/** The IEC spelling of a unit of time: `m` for `min`. */
export function timeUnit(unit: string): string | undefined {
  const word = unit.toLowerCase().replace(/\.$/, '');
  return TIME_UNITS.find(([, spellings]) => spellings.test(word))?.[0];
}

export const isScans = (unit: string): boolean => /^(scans?|cycles?|events?)$/i.test(unit);

/**
 * Whether the text is an engineering unit or a data type's name. Sheets write both in headers and
 * unit rows.
 */
export function isUnit(text: string): boolean {
  return !!timeUnit(text) || isScans(text) || OTHER_UNITS.test(text) || !!elementaryType(text);
}

const CLOCK = /^(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/;
const PART = /\s*(\d[\d.,'’]*(?:\s\d{3}(?!\d)[\d.,]*)*|[.,]\d+)\s*(\p{L}+\.?(?!\d))?/uy;

/**
 * Parses a duration such as `T#1m30s`, `0,5 s`, `1 h 30 min`, `PT1M30S` or `0:01:30` to
 * milliseconds. A bare number is in `unit`. `plain` normalises a number's decimal mark and
 * thousands separators.
 */
export function durationOf(
  text: string,
  plain: (number: string) => string,
  unit?: string,
): number | undefined {
  if (text.length > 100) return undefined;
  const iec =
    /^(l?t(ime)?#.*|(\d+[a-z]+){2,})$/i.test(text) && parseDuration(text.replace(',', '.'));
  if (typeof iec === 'number') return iec;
  if (/^P(\d+D)?T([\d.]+[HMS])+$/.test(text)) return parseDuration(text.replace(/[PT]/g, ''));
  const clock = CLOCK.exec(text);
  if (unit && timeUnit(unit) && /^\d+([.,]\d+)?e[+-]?\d+$/i.test(text)) {
    return parseDuration(`${Number(text.replace(',', '.')).toFixed(9)}${timeUnit(unit)}`);
  }
  if (clock) return parseDuration(`${clock[1]}h${clock[2]}m${clock[3].replace(',', '.')}s`);
  let literal = '';
  for (PART.lastIndex = 0; PART.lastIndex < text.length;) {
    const [, number, written = literal ? undefined : unit] = PART.exec(text) ?? [];
    const name = number && written && timeUnit(written);
    if (!name) return undefined;
    literal += `0${plain(number)}${name}`;
  }
  return parseDuration(literal);
}

/** Formats milliseconds as an IEC duration: 5,400,000 becomes `T#1h30m`. */
export function formatDuration(milliseconds: number): string {
  const sizes = { h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
  let left = milliseconds;
  const parts = Object.entries(sizes).map(([unit, size]) => {
    const count = (left - (left % size)) / size;
    left %= size;
    return count > 0 ? `${count}${unit}` : '';
  });
  return `T#${parts.join('')}`;
}
