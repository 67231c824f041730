import { InvalidArgumentError } from 'commander';
import { DEFAULT_BUDGET, type Budget } from '../decide/proof/outcome.js';
import type { Shard } from '../study/commands/shard.js';

export function wholeNumber(min: number, max = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^[+-]?\d+$/.test(text.trim()) ? Number(text) : NaN;
    if (value >= min && value <= max) return value;
    const upper = max === Number.MAX_SAFE_INTEGER ? '' : ` to ${max}`;
    const range = min === Number.MIN_SAFE_INTEGER ? '' : ` from ${min}${upper}`;
    throw new InvalidArgumentError(`Expected a whole number${range}.`);
  };
}

export function percentage(text: string): number {
  const value = /^\d+(\.\d+)?\s*%?$/.test(text.trim()) ? parseFloat(text) : NaN;
  if (value <= 100) return value;
  throw new InvalidArgumentError('Expected a percentage from 0 to 100.');
}

/** Parses a comma-separated list of names. If the option is repeated, the lists are joined. */
export function names(text: string, earlier: readonly string[] = []): string[] {
  const given = text.split(/,(?![^[]*\])/).map((name) => name.trim());
  if (given.every((name) => name === '')) throw new InvalidArgumentError('Expected a name.');
  return [...earlier, ...given.filter((name) => name !== '')];
}

/** Collects the paths of a repeatable option, one for each occurrence. */
export function paths(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, path(text)];
}

/**
 * Rejects an empty path, which an unset shell variable gives and which would mean the current
 * folder.
 */
export function path(text: string): string {
  if (text === '') throw new InvalidArgumentError('Expected a path.');
  return text;
}

export function oneOf<Word extends string>(words: readonly Word[]): (text: string) => Word {
  return (text) => {
    const word = words.find((candidate) => candidate === text.trim().toLowerCase());
    if (word) return word;
    throw new InvalidArgumentError(`Expected one of ${words.join(', ')}.`);
  };
}

export function budget(text: string, earlier: Partial<Budget> = {}): Partial<Budget> {
  const keys = Object.keys(DEFAULT_BUDGET);
  const limits = names(text).map((limit) => {
    const [name, value = ''] = limit.split('=');
    const key = keys.find((known) => known.toLowerCase() === name.trim().toLowerCase());
    if (!key) throw new InvalidArgumentError(`Expected KEY=N, with a key of ${keys.join(', ')}.`);
    // Z3 treats a limit of 0 as no limit, so its limit must be at least 1.
    return [key, wholeNumber(key === 'states' || key === 'depth' ? 0 : 1)(value)];
  });
  return { ...earlier, ...Object.fromEntries(limits) };
}

export function shard(text: string): Shard {
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text.trim()) ?? []).map(Number);
  if (index >= 1 && index <= count) return { index, count };
  throw new InvalidArgumentError('Expected K/N, with K from 1 to N.');
}

/** Collects the values of a repeatable option. */
export function texts(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
