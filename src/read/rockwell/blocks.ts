import { standardBlock } from '../../core/blocks/catalog.js';
import type { BlockDefinition, Case } from '../../core/blocks/definition.js';
import { fixedBlock } from '../../core/blocks/shapes.js';
import { TYPES } from '../../core/machine/scalar-type.js';
import {
  bistable,
  choose,
  counter,
  oneShot,
  resettableTimer,
  timer,
  upDownCounter,
  type Behave,
} from './behaviours.js';
import { FUNCTIONS } from './functions.js';

const { BOOL, DINT } = TYPES;

type Pins = Readonly<Record<string, typeof BOOL>>;

/**
 * A Logix structure such as TIMER, in which an instruction keeps its state. Every output is also a
 * member of the structure.
 */
interface Structure extends Pick<BlockDefinition, 'family' | 'timed'> {
  readonly inputs: Pins;
  readonly outputs: Pins;
  readonly hidden?: Pins;
}

/**
 * Maps internal pin names to Logix member names. They differ because a pin named EN would be
 * mistaken for the enable input, and a timer must have a memory cell named `running`.
 */
const MEMBERS: Readonly<Record<string, string>> = { enabled: 'EN', running: 'TT' };

function blocksOn(
  structure: Structure,
  behaviours: Record<string, Behave>,
  unchecked?: string,
): BlockDefinition[] {
  const { inputs, outputs, hidden, family, timed } = structure;
  const [inputNames, outputNames] = [Object.keys(inputs), Object.keys(outputs)];
  const members = Object.fromEntries(
    [...inputNames, ...outputNames].map((pin) => [MEMBERS[pin] ?? pin, pin]),
  );
  return Object.entries(behaviours).map(([name, behave]) => {
    const block = fixedBlock(name, inputs, outputs, (call) => {
      const given = Object.fromEntries(inputNames.map((pin, i) => [pin, call.inputs[i]]));
      const { cells, flow, ...cases } = behave(call, given);
      const state = { ...call.state, ...cells };
      return {
        ...cases,
        outputs: outputNames.map((pin) => state[pin]),
        state,
        flow: (input, output) => flow(inputNames[input], outputNames[output]),
      };
    });
    return { ...block, memory: { ...outputs, ...hidden }, members, family, timed, unchecked };
  });
}

/**
 * Defines FBD instructions. While EnableIn is false, they clear EnableOut and keep the rest of
 * their state.
 */
function sheetBlocks(
  structure: Structure,
  behaviours: Record<string, Behave>,
  unchecked?: string,
): BlockDefinition[] {
  const gated = Object.entries(behaviours).map(([name, behave]): [string, Behave] => [
    name,
    (call, inputs) => {
      const { terms, state } = call;
      const runs = inputs.EnableIn;
      const { cells, flow, branches, importantCases } = behave(call, inputs);
      const whileRunning = (cases: readonly Case[]): Case[] =>
        cases.map(({ name, condition }) => ({ name, condition: terms.and(runs, condition) }));
      return {
        cells: {
          ...choose(call, runs, cells, state),
          EnableOut: runs,
          wasDisabled: terms.not(runs),
        },
        flow(input, output) {
          if (input === 'EnableIn') return terms.true;
          const own = output === 'EnableOut' ? undefined : flow(input, output);
          return own && terms.and(runs, own);
        },
        branches: branches && (() => whileRunning(branches())),
        importantCases: importantCases && (() => whileRunning(importantCases())),
      };
    },
  ]);
  const whole = {
    ...structure,
    inputs: { EnableIn: BOOL, ...structure.inputs },
    outputs: { ...structure.outputs, EnableOut: BOOL },
    hidden: { ...structure.hidden, wasDisabled: BOOL },
  };
  return blocksOn(whole, Object.fromEntries(gated), unchecked);
}

const TIMER = {
  family: 'timer',
  timed: true,
  outputs: { DN: BOOL, ACC: DINT, enabled: BOOL, running: BOOL },
} as const;
const COUNTER = {
  family: 'counter',
  outputs: { DN: BOOL, ACC: DINT, CU: BOOL, CD: BOOL, OV: BOOL, UN: BOOL },
} as const;
const RUNG_AND_PRESET = { IN: BOOL, PRE: DINT };
const WRAPPING = 'A Logix counter sets DN on a false rung too, and keeps it when the count wraps.';

const WITH_MEMORY = [
  ...blocksOn(
    { ...TIMER, inputs: RUNG_AND_PRESET },
    { TON: timer('TON'), TOF: timer('TOF'), RTO: timer('RTO') },
  ),
  ...blocksOn(
    { ...COUNTER, inputs: RUNG_AND_PRESET },
    { CTU: counter('CU'), CTD: counter('CD') },
    WRAPPING,
  ),
  ...sheetBlocks(
    { ...TIMER, inputs: { TimerEnable: BOOL, PRE: DINT, Reset: BOOL } },
    { TONR: resettableTimer('TON'), TOFR: resettableTimer('TOF'), RTOR: resettableTimer('RTO') },
    'TONR, TOFR and RTOR time in their first scan as in any other.',
  ),
  ...sheetBlocks(
    {
      ...COUNTER,
      inputs: { CUEnable: BOOL, CDEnable: BOOL, PRE: DINT, Reset: BOOL },
      hidden: { upWasFalse: BOOL, downWasFalse: BOOL },
    },
    { CTUD: upDownCounter },
  ),
  ...sheetBlocks(
    {
      family: 'edge',
      inputs: { InputBit: BOOL },
      outputs: { OutputBit: BOOL },
      hidden: { armed: BOOL },
    },
    { OSRI: oneShot(true), OSFI: oneShot(false) },
  ),
  ...sheetBlocks(
    {
      family: 'bistable',
      inputs: { Set: BOOL, Reset: BOOL },
      outputs: { Out: BOOL, OutNot: BOOL },
    },
    { SETD: bistable(true), RESD: bistable(false) },
    'SETD starts set, and RESD starts reset.',
  ),
];

/** The Logix instructions. They replace any IEC blocks of the same names. */
export const LOGIX_BLOCKS: readonly BlockDefinition[] = [...WITH_MEMORY, ...FUNCTIONS];

/**
 * Maps each Logix structure type to one instruction that uses it, whose name serves as the instance
 * type.
 */
export const INSTANCE_TYPES: ReadonlyMap<string, string> = new Map([
  ['TIMER', 'TON'],
  ['COUNTER', 'CTU'],
  ['FBD_TIMER', 'TONR'],
  ['FBD_COUNTER', 'CTUD'],
  ['FBD_ONESHOT', 'OSRI'],
  ['DOMINANT_SET', 'SETD'],
  ['DOMINANT_RESET', 'RESD'],
]);

export const logixBlock = (name: string): BlockDefinition | undefined =>
  standardBlock(name, LOGIX_BLOCKS);
