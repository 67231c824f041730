import { errorText, type ShownCell } from './grid.js';

export const DAY_MS = 86_400_000;
/**
 * A cell formatted as a time is read as a date if its value exceeds this many days, and otherwise
 * as a duration.
 */
const MAX_DURATION_DAYS = 10_000;

/** Formats a number to a spreadsheet's 15 significant digits, so that 0.1 + 0.2 gives 0.3. */
export function numberText(value: number): string {
  const text = String(Number.isInteger(value) ? value : Number(value.toPrecision(15)));
  // Write 1.234 as 1.2340, so that its point cannot be misread as a thousands separator.
  return text.replace(/^-?\d{1,3}\.\d{3}$/, '$&0');
}

/** Formats a duration as hours, minutes and seconds: `0:01:30` or `500:00:00.250`. */
export function clockText(milliseconds: number): string {
  const length = Math.round(Math.abs(milliseconds));
  const rest = new Date(length % DAY_MS).toISOString().slice(13, 23);
  const sign = milliseconds < 0 ? '-' : '';
  return `${sign}${Math.floor(length / 3_600_000)}${rest.replace(/\.000$/, '')}`;
}

/** Converts an ISO 8601 time stamp to the form `2026-01-05 10:00:00`. */
export const dateText = (iso: string): string => iso.replace('T', ' ').replace(/(\.0+)?Z?$/, '');

/**
 * The format code for a built-in .xlsx number format id, simplified to decimals, per cent, or date
 * and time.
 */
export function builtInFormat(id: number): string {
  if ([1, 3, 37, 38].includes(id)) return '0';
  if ([2, 4, 39, 40].includes(id)) return '0.00';
  if (id === 9 || id === 10) return id === 9 ? '0%' : '0.00%';
  const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 58);
  return isDate && id !== 48 && id !== 49 ? 'h:mm:ss' : 'General';
}

/** One of the parts, between semicolons, of a format such as `0.0" s";-0.0" s";"off"`. */
interface Section {
  readonly holds?: (value: number) => boolean;
  readonly isTime: boolean;
  /**
   * The literal text before, between and after the digit placeholders. With no placeholders, there
   * is a single entry.
   */
  readonly literals: string[];
  /** The placeholders, such as `#,##0.00`. */
  readonly digits: string;
}

const TOKEN = /"[^"]*"|\\.|[_*].|\[[^\]]*\]|General|E[+-]|AM\/PM|[^]/gi;

function sectionOf(tokens: readonly string[]): Section {
  let [holds, isTime, digits]: [Section['holds'], boolean, string] = [undefined, false, ''];
  const literals = [''];
  for (const token of tokens) {
    const [, relation, bound] = /^\[([<>=]+)(.*)\]$/.exec(token) ?? [];
    const isAfterText = digits !== '' && literals.at(-1)!.trim() !== '';
    if (relation) {
      holds = (value) => relation.includes('<=>'[Math.sign(value - Number(bound)) + 1]);
    } else if (/^([dmyhs]|\[(h+|m+|s+)\])$/i.test(token)) isTime = true;
    else if (/^([0#?@]|General|E[+-])$/i.test(token) || (/^[.,/]$/.test(token) && !isAfterText)) {
      if (digits === '' || isAfterText) literals.push('');
      digits += token;
    } else {
      const text = /^"([^]*)"$|^\\(.)$|^\[\$([^-\]]*)|^([^[_*])$/.exec(token);
      literals[literals.length - 1] += text?.slice(1).find(Boolean) ?? '';
    }
  }
  const percent = tokens.includes('%') ? '%' : '';
  return { holds, isTime, literals, digits: digits + percent };
}

/**
 * Returns a function that displays a value in an .xlsx number format, keeping the per cent sign,
 * unit or words, but without rounding. `dayZero` is the workbook's epoch for dates.
 */
export function formatterOf(code: string, dayZero: number): (value: number) => ShownCell {
  const parts: string[][] = [[]];
  for (const token of code.match(TOKEN) ?? []) {
    if (token === ';') parts.push([]);
    else parts.at(-1)!.push(token);
  }
  const sections = parts.slice(0, 3).map(sectionOf);
  const hasConditions = sections.some(({ holds }) => holds);
  return (value) => {
    const section = hasConditions
      ? sections.find(({ holds }) => holds?.(value) ?? true)
      : (sections[value > 0 ? 0 : value < 0 ? 1 : 2] ?? sections[0]);
    if (!section?.isTime)
      return section ? shownNumber(value, section) : { text: numberText(value) };
    if (value < MAX_DURATION_DAYS) return { text: clockText(value * DAY_MS) };
    const date = new Date(dayZero + Math.round(value * DAY_MS));
    return {
      text: Number.isNaN(date.getTime()) ? numberText(value) : dateText(date.toISOString()),
    };
  };
}

function shownNumber(value: number, { literals, digits }: Section): ShownCell {
  // A zero that is shown as a dash or as nothing is still a zero.
  if (!/[0#?@]|General/i.test(digits))
    return { text: /[\p{L}\d]/u.test(literals[0]) ? literals[0] : numberText(value) };
  // Literal text between the digits, as in `0"."0`, makes the cell show a different number from the
  // stored one.
  if (literals.length > 2) return { text: errorText('') };
  const thousands = /[0#?](,+)(?:\.|%|$)/.exec(digits)?.[1].length ?? 0;
  const scaled = (value * (digits.endsWith('%') ? 100 : 1)) / 1000 ** thousands;
  const text = numberText(scaled);
  const decimals = /\.([0#?]*)/.exec(digits)?.[1].length ?? 0;
  const isRounded =
    !/General|[@E/]/i.test(digits) &&
    Number(scaled.toFixed(Math.min(decimals, 100))) !== Number(text);
  const zeros = /\p{L}/u.test(literals[0]) ? (/^0+$/.exec(digits)?.[0].length ?? 0) : 0;
  return { text: withAffixes(literals[0], text.padStart(zeros, '0'), literals[1]), isRounded };
}

/**
 * Adds a format's prefix and suffix. A minus sign or parentheses in them are dropped, since
 * `number` already has its sign.
 */
export function withAffixes(before: string, number: string, after: string): string {
  const isWrapped = before.includes('(') && after.includes(')');
  const prefix = before.replace(/^[\s(+−-]+$/, '');
  return prefix + number + (isWrapped && prefix === '' ? after.replace(')', '') : after);
}
