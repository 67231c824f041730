import { z } from 'zod';
import { PROFILES } from '../../core/profiles.js';
import { withoutNone, type Settings } from '../diagram/settings.js';
import { parsePeriod } from '../values.js';

function isMapping(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

const literal = z
  .union([z.string().trim(), z.number(), z.boolean()], 'expected a value such as TRUE, 5 or T#2s')
  .transform((value) => (typeof value === 'boolean' ? String(value).toUpperCase() : String(value)));

const SPAN = /^(\S+?)\s*\.\.\s*(\S+)$/;
const RANGE_FORMS = 'expected [MIN, MAX], MIN..MAX or {min: MIN, max: MAX}';

const range = z.union(
  [
    z.tuple([literal, literal]).transform(([min, max]) => ({ min, max })),
    z.strictObject({ min: literal, max: literal }),
    z
      .string()
      .regex(SPAN, RANGE_FORMS)
      .transform((text) => ({ min: text.replace(SPAN, '$1'), max: text.replace(SPAN, '$2') })),
  ],
  RANGE_FORMS,
);

const period = z.union([z.string(), z.number()]).transform((value, context) => {
  const milliseconds = parsePeriod(String(value));
  if (milliseconds !== undefined) return milliseconds;
  const message = `"${value}" is not a period of whole milliseconds, such as 50ms`;
  context.issues.push({ code: 'custom', message, input: value });
  return z.NEVER;
});

const name = z.string().trim().min(1);
const names = z.union([z.array(name), name.transform((one) => [one])], 'expected a list of names');

function word<const Words extends readonly [string, ...string[]]>(
  ...words: Words
): z.ZodType<Words[number]> {
  const lower = (value: unknown): unknown =>
    typeof value === 'string' ? value.trim().toLowerCase() : value;
  return z.preprocess(lower, z.enum(words));
}

/**
 * The schema of a mapping from names to values. The key `__proto__`, which zod would drop, is put
 * in capitals, since names ignore case.
 */
function byName<Value>(value: z.ZodType<Value>): z.ZodType<Record<string, Value>> {
  const rekey = (given: unknown, context: z.RefinementCtx): unknown => {
    if (!isMapping(given)) return given;
    return renamed(given, context, (key) => (key === '__proto__' ? '__PROTO__' : key.trim()));
  };
  return z.preprocess(rekey, z.record(z.string(), value));
}

function renamed(
  given: Record<string, unknown>,
  context: z.RefinementCtx,
  rename: (key: string) => string,
): Record<string, unknown> {
  const seen = new Set<string>();
  const entries = Object.entries(given).map(([key, value]) => [rename(key), value] as const);
  for (const [key] of entries) {
    const message = `${key} is given twice`;
    if (seen.has(key.toUpperCase())) context.issues.push({ code: 'custom', message, input: given });
    seen.add(key.toUpperCase());
  }
  return Object.fromEntries(entries);
}

const tolerance = z.union(
  [
    literal.transform((one) => [one]),
    z.array(literal),
    byName(literal).transform((all) => Object.entries(all).map((entry) => entry.join('='))),
  ],
  'expected a tolerance such as 0.01, 1% or 20ms, a list of them, or one for each output',
);

const shape = {
  pou: name.describe('The POU to analyse, or POU.action.'),
  task: name.describe('A task, whose programs are then one subject.'),
  profile: word(...PROFILES).describe('The runtime whose rules hold.'),
  executionOrder: word('position', 'file').describe('How coils and boxes with no number run.'),
  scanTime: period.describe('The scan period, such as 50ms.'),
  counterLimit: word('type', 'preset').describe('Where counters stop.'),
  loopBound: z
    .int()
    .min(1)
    .max(10_000)
    .describe('How many turns of a WHILE or REPEAT loop are followed.'),
  feedback: word('same-scan', 'next-scan').describe('When a read sees a write.'),
  timeUnit: word('ms', 's').describe('What 1 stands for in conversions such as TIME_TO_INT.'),
  constants: byName(literal).describe('Inputs or constants that are fixed to a value.'),
  ranges: byName(range).describe('The least and greatest value of an input.'),
  initial: byName(literal).describe('Values at a cold start.'),
  outputs: names.describe('The observed outputs, in place of the default ones.'),
  driven: names
    .transform(withoutNone)
    .describe('Variables that both the program and a test write, or none.'),
  tolerance: tolerance.describe('How far a real or a time may be from its expected value.'),
  sheets: names.describe('The sheets of a workbook that hold the tests.'),
  columns: byName(name).describe("What a suite's column holds, by its header."),
  xMeans: z
    .preprocess((value) => (value === true ? 'true' : value), word('any', 'true'))
    .describe("What an X in a suite's Boolean column stands for."),
  assume: z
    .union(
      [literal.transform((one) => [one]), z.array(literal)],
      'expected an ST expression, or a list of them',
    )
    .describe('What the inputs meet in every scan, as ST expressions.'),
  libraries: names.describe('Files that define blocks which the program lacks.'),
  freeBlocks: names.describe('Undefined block types whose outputs are taken as free inputs.'),
  eventOrder: word('breadth-first', 'depth-first').describe('IEC 61499: how events propagate.'),
  algorithms: byName(z.string()).describe('IEC 61499: ST code that replaces TYPE.NAME.'),
};

const squeeze = (key: string): string => key.replace(/[\s_-]/g, '').toLowerCase();

/**
 * Maps normalised keys to setting names. `scanTimeMs` is accepted so that the settings saved in a
 * run's manifest can be read back.
 */
const SPELLINGS = new Map([
  ...Object.keys(shape).map((key) => [squeeze(key), key] as const),
  ['scantimems', 'scanTime'],
  ['sheet', 'sheets'],
]);

/**
 * Normalises the keys, so that `scan-time`, `scan_time` and `ScanTime` become `scanTime`. A key
 * with no value is dropped.
 */
function respell(given: unknown, context: z.RefinementCtx): unknown {
  if (!isMapping(given)) return given;
  const entries = Object.entries(renamed(given, context, (k) => SPELLINGS.get(squeeze(k)) ?? k));
  return Object.fromEntries(entries.filter(([, value]) => value !== null));
}

const fields = z.strictObject(shape, {
  error: (issue) =>
    issue.code === 'unrecognized_keys'
      ? `"${issue.keys[0]}" is not a setting. The settings are ${Object.keys(shape).join(', ')}`
      : 'expected settings, such as "scanTime: 50ms"',
});

/** The schema of a settings file. Library paths are not resolved here. */
export const settingsSchema = z
  .preprocess(respell, fields.partial())
  .transform(({ scanTime, ...rest }): Settings =>
    scanTime === undefined ? rest : { ...rest, scanTimeMs: scanTime },
  );
