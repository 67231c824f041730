import type { Machine, Port } from '../core/machine/machine.js';
import type { Tolerance, Tolerances } from '../core/machine/tolerance.js';
import { InputError } from '../core/support/errors.js';
import { suggestion } from '../core/support/suggest.js';
import type { Settings } from './diagram/settings.js';
import { parseDuration } from './st/literal.js';

const FORMS = 'Write 0.01 or 1% for reals, 20ms for times, or NAME=AMOUNT for one output.';
const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/**
 * The families of output types to which each kind of tolerance applies. An entry that names no
 * output applies only to the first family.
 */
const FAMILIES = { number: ['real', 'integer'], percentage: ['real'], duration: ['time'] };

interface Entry {
  readonly name?: string;
  readonly kind: keyof typeof FAMILIES;
  readonly amount: number;
}

/**
 * The tolerance of each output, from entries such as `0.01`, `1%`, `20ms` and `level=0.5`. Entries
 * that name an output override the general ones. An absolute and a relative tolerance add up.
 */
export function tolerancesOf(subject: { machine: Machine; settings: Settings }): Tolerances {
  const { outputs } = subject.machine;
  const entries = (subject.settings.tolerance ?? []).map((text) => entryOf(text, outputs));
  return outputs.map((port): Tolerance | undefined => {
    const named = entries.filter(({ name }) => name === port.name);
    const general = entries.filter(
      ({ name, kind }) => !name && FAMILIES[kind][0] === familyOf(port),
    );
    const own = named.length > 0 ? named : general;
    const absolute = own.findLast(({ kind }) => kind !== 'percentage')?.amount ?? 0;
    const relative = (own.findLast(({ kind }) => kind === 'percentage')?.amount ?? 0) / 100;
    return absolute > 0 || relative > 0 ? { absolute, relative } : undefined;
  });
}

const familyOf = ({ type }: Port): string => (type.kind === 'enum' ? 'enum' : type.family);

function entryOf(text: string, outputs: readonly Port[]): Entry {
  const refuse = (cause: string, remedy = FORMS): never => {
    throw new InputError({ cause: `the tolerance "${text}" ${cause}`, remedy });
  };
  const at = text.lastIndexOf('=');
  const entry = amountOf(text.slice(at + 1)) ?? refuse('is not an amount of 0 or more');
  if (at < 0) return entry;
  const given = text.slice(0, at).trim();
  const names = outputs.map(({ name }) => name);
  const port =
    outputs.find(({ name }) => name.toUpperCase() === given.toUpperCase()) ??
    refuse('names no observed output', suggestion(given, names) ?? FORMS);
  if (!FAMILIES[entry.kind].includes(familyOf(port))) {
    refuse(`is a ${entry.kind}, but ${port.name} is of type ${port.type.name}`);
  }
  return { ...entry, name: port.name };
}

function amountOf(given: string): Entry | undefined {
  // Accept a decimal comma, except in a number like `1,000`, which could mean one or a thousand.
  const text = given
    .trim()
    .replace(/^(±|\+\/?-)\s*/, '')
    .replace(/^0,|,(?!\d{3}\b)/, (comma) => comma.replace(',', '.'));
  const digits = text.replace(/\s*%$/, '');
  const entry: Entry = NUMBER.test(digits)
    ? { kind: digits === text ? 'number' : 'percentage', amount: Number(digits) }
    : { kind: 'duration', amount: parseDuration(text) ?? NaN };
  return Number.isFinite(entry.amount) && entry.amount >= 0 ? entry : undefined;
}
