import { InputError } from './support/errors.js';

/** The behaviours in which PLC runtimes differ, each with its possible variants. */
export interface Rules {
  readonly executionOrder: 'position' | 'file';
  readonly earlyBox: 'last-scan' | 'runs-block';
  readonly sharedContact: 'once' | 'anew';
  readonly feedback: 'same-scan' | 'next-scan';
  readonly firstFallingEdge: 'pulses' | 'quiet';
  readonly counterLimit: 'type' | 'preset' | 'word';
  readonly timeUnit: 'ms' | 's';
  readonly timeSign: 'signed' | 'unsigned';
  readonly integers: 'wrap' | 'wide-in-st' | 'wide';
  readonly realLiteral: 'as-operand' | 'lreal';
  readonly muxOverflow: 'zero' | 'last';
  readonly minusPower: 'power-first' | 'minus-first' | 'refused';
  readonly marks: 'applied' | 'dropped';
  readonly comments: 'nest' | 'flat';
  readonly inOut: 'copy' | 'reference';
  readonly addresses: 'separate' | 'by-size' | 'by-byte' | 'big-endian';
}

export type RuleName = keyof Rules;

/**
 * The evidence for a rule that was not observed by running the runtime's compiler: the vendor's
 * `manual` or papers, the `source` of its editor, or none.
 */
export type Evidence = 'manual' | 'source' | 'unchecked';

/**
 * A runtime's rules, grouped by their evidence. A rule that is not listed takes the value in the
 * `iec` profile and counts as unchecked.
 */
type Runtime = { readonly [Known in Evidence | 'observed']?: Partial<Rules> };

/** fbdmut's interpretation of IEC 61131-3. */
const IEC: Rules = {
  executionOrder: 'position',
  earlyBox: 'last-scan',
  sharedContact: 'once',
  feedback: 'same-scan',
  firstFallingEdge: 'pulses',
  counterLimit: 'type',
  timeUnit: 'ms',
  timeSign: 'signed',
  integers: 'wrap',
  realLiteral: 'as-operand',
  muxOverflow: 'zero',
  minusPower: 'power-first',
  marks: 'applied',
  comments: 'nest',
  inOut: 'copy',
  addresses: 'separate',
};

const RUNTIMES = {
  iec: { observed: IEC },
  pset: { manual: { feedback: 'next-scan' } },
  beremiz: {
    observed: {
      executionOrder: 'position',
      earlyBox: 'runs-block',
      sharedContact: 'anew',
      feedback: 'same-scan',
      firstFallingEdge: 'pulses',
      counterLimit: 'preset',
      timeUnit: 's',
      timeSign: 'signed',
      integers: 'wide-in-st',
      realLiteral: 'lreal',
      muxOverflow: 'zero',
      minusPower: 'minus-first',
      marks: 'dropped',
    },
    source: { comments: 'flat' },
  },
  openplc: {
    observed: {
      earlyBox: 'runs-block',
      sharedContact: 'anew',
      feedback: 'same-scan',
      firstFallingEdge: 'quiet',
      counterLimit: 'preset',
      timeUnit: 's',
      timeSign: 'signed',
      integers: 'wide-in-st',
      realLiteral: 'lreal',
      minusPower: 'refused',
    },
    source: { executionOrder: 'file', marks: 'dropped', comments: 'flat', addresses: 'separate' },
  },
  codesys: {
    manual: {
      executionOrder: 'file',
      counterLimit: 'word',
      timeUnit: 'ms',
      timeSign: 'unsigned',
      integers: 'wide',
      muxOverflow: 'last',
      inOut: 'reference',
      addresses: 'by-size',
    },
  },
  logix: {
    manual: {
      executionOrder: 'file',
      inOut: 'reference',
      feedback: 'same-scan',
      earlyBox: 'last-scan',
      sharedContact: 'once',
    },
  },
  siemens: {
    manual: {
      executionOrder: 'file',
      feedback: 'same-scan',
      timeUnit: 'ms',
      timeSign: 'signed',
      addresses: 'big-endian',
    },
    unchecked: { firstFallingEdge: 'quiet', inOut: 'reference' },
  },
} as const satisfies Record<string, Runtime>;

export type Profile = keyof typeof RUNTIMES;

export const PROFILES = Object.keys(RUNTIMES) as unknown as readonly [Profile, ...Profile[]];

interface Rule<Value extends string> {
  readonly topic: string;
  readonly meanings: Readonly<Record<Value, string>>;
}

// prettier-ignore
const TABLE: { readonly [Name in RuleName]: Rule<Rules[Name]> } = {
  executionOrder: {
    topic: 'Coils and output boxes with no number',
    meanings: { position: 'run by position', file: 'run in file order' },
  },
  earlyBox: {
    topic: 'A numbered element whose block has not run',
    meanings: { 'last-scan': "takes last scan's value", 'runs-block': 'runs the block first' },
  },
  sharedContact: {
    topic: 'A contact that feeds several coils or blocks',
    meanings: { once: 'is read once', anew: 'is read anew for each' },
  },
  feedback: {
    topic: 'A variable that a diagram writes',
    meanings: { 'same-scan': 'changes at once', 'next-scan': 'changes after the scan' },
  },
  firstFallingEdge: {
    topic: 'F_TRIG with CLK false in the first scan',
    meanings: { pulses: 'pulses', quiet: 'does not pulse' },
  },
  counterLimit: {
    topic: 'Counters',
    meanings: { type: "stop at their type's limits", preset: 'stop at PV and at 0', word: 'count in a WORD, from 0' },
  },
  timeUnit: {
    topic: 'TIME_TO_INT and the like',
    meanings: { ms: 'count milliseconds', s: 'count seconds' },
  },
  timeSign: {
    topic: 'TIME',
    meanings: { signed: 'is signed, up to 24 days', unsigned: 'is unsigned, up to 49 days' },
  },
  integers: {
    topic: 'Short integers inside an expression',
    meanings: { wrap: 'wrap after each operation', 'wide-in-st': 'have 32 bits in ST', wide: 'have 32 bits, in chained blocks too' },
  },
  realLiteral: {
    topic: 'A real literal in ST',
    meanings: { 'as-operand': "takes the other operand's type", lreal: 'has 64 bits' },
  },
  muxOverflow: {
    topic: 'MUX with K past its last input',
    meanings: { zero: 'gives 0', last: 'gives the last input' },
  },
  minusPower: {
    topic: '-r ** 2.0 in ST',
    meanings: { 'power-first': 'is -(r ** 2.0)', 'minus-first': 'is (-r) ** 2.0', refused: 'does not compile' },
  },
  marks: {
    topic: 'A negation, edge, set or reset on a variable box; one of the last three on a negated pin',
    meanings: { applied: 'is applied', dropped: 'is dropped' },
  },
  comments: {
    topic: 'Comments in ST',
    meanings: { nest: 'nest', flat: 'end at the first closing mark' },
  },
  inOut: {
    topic: 'An in-out parameter',
    meanings: { copy: 'is copied in, and back after the call', reference: 'stands for its variable' },
  },
  addresses: {
    topic: 'Addresses of different sizes',
    meanings: {
      separate: 'do not overlap',
      'by-size': 'overlap (%MW1 is %MB2 and %MB3)',
      'by-byte': 'overlap (%MW1 is %MB1 and %MB2)',
      'big-endian': 'overlap (%MW1 is %MB1, its high byte, and %MB2)',
    },
  },
};

export const RULE_NAMES = Object.keys(TABLE) as RuleName[];

export interface RuleRow {
  readonly rule: RuleName;
  readonly topic: string;
  readonly profiles: Readonly<
    Record<
      Profile,
      { readonly value: string; readonly meaning: string; readonly evidence?: Evidence }
    >
  >;
}

function ruleIn(runtime: Runtime, rule: RuleName): { value: string; evidence?: Evidence } {
  const observed = runtime.observed?.[rule];
  if (observed) return { value: observed };
  const evidence =
    (['manual', 'source'] as const).find((known) => runtime[known]?.[rule]) ?? 'unchecked';
  return { value: runtime[evidence]?.[rule] ?? IEC[rule], evidence };
}

export function ruleRow(rule: RuleName): RuleRow {
  const { topic, meanings }: Rule<string> = TABLE[rule];
  const entries = PROFILES.map((profile) => {
    const { value, evidence } = ruleIn(RUNTIMES[profile], rule);
    return [profile, { value, meaning: meanings[value], evidence }];
  });
  return { rule, topic, profiles: Object.fromEntries(entries) };
}

export function meaningOf(rule: RuleName, value: string): string {
  const { meanings }: Rule<string> = TABLE[rule];
  return meanings[value];
}

/** The rules of `chosen.profile`, overridden by any rules that `chosen` sets itself. */
export function rulesOf(chosen: Partial<Rules> & { readonly profile?: Profile }): Rules {
  const { profile = 'iec' } = chosen;
  if (!PROFILES.includes(profile)) {
    const remedy = `Choose from ${PROFILES.join(', ')}.`;
    throw new InputError({ cause: `there is no profile named ${profile}`, remedy });
  }
  const entries = RULE_NAMES.map((rule) => [
    rule,
    chosen[rule] ?? ruleIn(RUNTIMES[profile], rule).value,
  ]);
  return Object.fromEntries(entries) as Rules;
}

/**
 * Returns a rule's value, and records that the program element being lowered may behave differently
 * on another runtime. Pass `mayDiffer` as false if every value of the rule gives the same result
 * there.
 */
export type RuleReader = <Name extends RuleName>(name: Name, mayDiffer?: boolean) => Rules[Name];
