import type { Machine, Suite, SuiteTest } from '../../core/machine/machine.js';
import { BOOL, INT32, INT64, type Sort, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { isPlain, scanCount, expandedIfShort } from '../../core/machine/test.js';
import { substitution } from '../../core/machine/traversal.js';
import { InputError } from '../../core/support/errors.js';
import { appendTo } from '../../core/support/maps.js';
import { tracksOf } from '../../decide/simulation/simulate.js';
import type { Track } from '../../decide/simulation/skipping/long-traces.js';
import { oneLine } from './text.js';

export interface VcdOptions {
  readonly header: readonly string[];
  readonly scanTimeMs: number;
  /** A mutant whose outputs are dumped beside the original's. */
  readonly mutant?: Machine;
}

interface Scope {
  readonly name: string;
  readonly signals: readonly { readonly name: string; readonly sort: Sort }[];
}

/** The limit on changes of one signal in one test. A dump that needs more is refused. */
const MAX_CHANGES = 1_000_000;

const SKIPPED =
  'Long waits are skipped. A signal that keeps counting or pulsing through one is x there (a real is nan).';

/** A Value Change Dump (IEEE 1364) of a suite's tests, one after the other. */
export function valueChangeDump(machine: Machine, suite: Suite, options: VcdOptions): string {
  const isLong = !suite.every((test) => isPlain(expandedIfShort(test)));
  const scopes = scopesOf(machine, isLong, options.mutant);
  const sorts = scopes.flatMap(({ signals }) => signals.map(({ sort }) => sort));
  const comments = [...options.header, ...(isLong ? [SKIPPED] : [])];
  const { unit, perScan } = timescaleOf(options.scanTimeMs);
  const lines = [
    ...comments.map((line) => `$comment ${withoutKeywords(oneLine(line))} $end`),
    `$timescale 1 ${unit} $end`,
    ...declarations(scopes.filter(({ signals }) => signals.length > 0)),
    '$enddefinitions $end',
  ];
  const timeOf = (scan: number): string => `#${BigInt(scan) * perScan}`;
  const last: string[] = [];
  let start = 0;
  suite.forEach((test, index) => {
    const changes = new Map<number, string[]>();
    tracksFor(machine, test, index, options.mutant).forEach(({ cycles, values }, i) => {
      cycles.forEach((cycle, at) => {
        const text = change(sorts[i], values[at], code(i));
        if (text !== last[i]) appendTo(changes, cycle, (last[i] = text));
      });
    });
    for (const [cycle, texts] of [...changes].sort(([a], [b]) => a - b)) {
      const isFirst = start + cycle === 0;
      lines.push(
        [timeOf(start + cycle), ...(isFirst ? ['$dumpvars', ...texts, '$end'] : texts)].join('\n'),
      );
    }
    start += scanCount(test);
  });
  lines.push(timeOf(start));
  return `${lines.join('\n')}\n`;
}

/** A dump's times are integers, so choose the largest unit in which the scan time is an integer. */
function timescaleOf(scanTimeMs: number): { unit: string; perScan: bigint } {
  let perScan = BigInt(Math.max(1, Math.round(scanTimeMs * 1e6)));
  const units = ['ns', 'us', 'ms'];
  for (; units.length > 1 && perScan % 1000n === 0n; perScan /= 1000n) units.shift();
  return { unit: units[0], perScan };
}

function scopesOf(machine: Machine, isLong: boolean, mutant?: Machine): Scope[] {
  const signalsOf = (ports: Machine['outputs']): Scope['signals'] =>
    ports.map(({ name, type }) => ({ name, sort: type.sort }));
  const position = [
    { name: 'test', sort: INT32 },
    { name: 'cycle', sort: isLong ? INT64 : INT32 },
  ];
  const scopes: Scope[] = [
    { name: 'suite', signals: position },
    { name: 'inputs', signals: signalsOf(machine.inputs) },
    { name: 'outputs', signals: signalsOf(machine.outputs) },
    { name: 'state', signals: [...machine.registers.keys()] },
  ];
  if (!mutant) return scopes;
  return [
    ...scopes,
    { name: 'mutant', signals: signalsOf(mutant.outputs) },
    { name: 'comparison', signals: [{ name: 'differs', sort: BOOL }] },
  ];
}

/** Simulates one test, and returns the value changes of each signal in the dump. */
function tracksFor(machine: Machine, test: SuiteTest, index: number, mutant?: Machine): Track[] {
  const { terms } = machine;
  const registers = new Map(machine.registers);
  const cycle = terms.register('<cycle>', INT64);
  registers.set(cycle, {
    initial: 0n,
    next: terms.numeric('add', cycle, terms.constant(INT64, 1)),
  });
  const watched = [
    terms.constant(INT32, index + 1),
    cycle,
    ...[...machine.inputs, ...machine.outputs].map(({ term }) => term),
    ...[...machine.registers.values()].map(({ next }) => next),
  ];
  if (mutant) {
    const copyOf = (term: Term): Term => terms.register(`<mutant>${term.name}`, term.sort);
    const copy = substitution(
      terms,
      new Map([...mutant.registers.keys()].map((term) => [term, copyOf(term)])),
    );
    for (const [term, { initial, next }] of mutant.registers)
      registers.set(copyOf(term), { initial, next: copy(next) });
    const outputs = mutant.outputs.map(({ term }) => copy(term));
    const agree = terms.all(outputs.map((term, i) => terms.same(term, machine.outputs[i].term)));
    watched.push(...outputs, terms.not(agree));
  }
  const tracks = tracksOf({ ...machine, registers }, test, watched, MAX_CHANGES / 2);
  if (tracks.every(({ cycles }) => cycles[0] === 0)) return tracks;
  throw new InputError({
    place: `test ${test.id}`,
    cause: 'a signal changes more than a million times in a wait that cannot be skipped',
    remedy: 'Shorten the hold, or choose another test with --test',
  });
}

function declarations(scopes: readonly Scope[]): string[] {
  let count = 0;
  return scopes.flatMap((scope) => [
    `$scope module ${scope.name} $end`,
    ...scope.signals.map(({ name, sort }) => {
      const kind = sort.kind === 'float' ? 'real 64' : `${kindOf(sort)} ${sort.bits}`;
      return `$var ${kind} ${code(count++)} ${reference(name)} $end`;
    }),
    '$upscope $end',
  ]);
}

/** Viewers show an `integer` with its sign, and a `wire` as plain bits. */
function kindOf(sort: Sort): string {
  return sort.signed ? 'integer' : 'wire';
}

function withoutKeywords(text: string): string {
  return text.replaceAll('$', '_');
}

/**
 * A signal's name for the dump. It must be one word, and viewers would read square brackets as a
 * range of bits.
 */
function reference(name: string): string {
  const word = withoutKeywords(oneLine(name)).replace(/\s+/g, '_');
  return word.replaceAll('[', '(').replaceAll(']', ')');
}

/**
 * A signal's identifier code. It has only letters and digits, so that no viewer mistakes it for a
 * keyword or a time.
 */
function code(index: number): string {
  return `s${index.toString(36)}`;
}

function change(sort: Sort, value: Value | undefined, signal: string): string {
  if (value === undefined)
    return `${sort === BOOL ? 'x' : sort.kind === 'float' ? 'rnan ' : 'bx '}${signal}`;
  if (sort === BOOL) return `${value}${signal}`;
  if (sort.kind === 'float') return `r${String(value).replace('Infinity', 'inf')} ${signal}`;
  return `b${BigInt.asUintN(sort.bits, BigInt(value)).toString(2)} ${signal}`;
}
