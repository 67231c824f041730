import { elementaryType } from '../../core/machine/scalar-type.js';
import type { DataType } from '../../read/diagram/data-type.js';
import type { Pou, Section, Variable } from '../../read/diagram/project.js';

/** `names` lists variables as `NAME` for a REAL, or as `NAME:TYPE`. */
function declare(section: Section, names: string): Variable[] {
  return (names.match(/\S+/g) ?? []).map((entry) => {
    const [name, typeName = 'REAL'] = entry.split(':');
    const type: DataType = elementaryType(typeName) ?? { kind: 'instance', name: typeName };
    return { name, type, section };
  });
}

function libraryBlock(
  name: string,
  [inputs, outputs, locals]: string[],
  code: string,
  origin = 'the example block of IEC 61131-3',
): Pou {
  return {
    name,
    kind: 'functionBlock',
    file: '',
    language: 'ST',
    variables: [
      ...declare('input', inputs),
      ...declare('output', outputs),
      ...declare('local', locals),
    ],
    body: { kind: 'st', code },
    actions: [],
    assumptions: [`The file does not define ${name}: ${origin} is used.`],
  };
}

/**
 * CYCLE in seconds. Dividing by T#1s makes it independent of whether TIME_TO_REAL gives seconds or
 * milliseconds.
 */
const SECONDS = '(TIME_TO_REAL(CYCLE) / TIME_TO_REAL(T#1s))';

/**
 * The control blocks in the annex of IEC 61131-3, second edition, which Beremiz and OpenPLC offer
 * without saving them in a project.
 */
const CONTROL_BLOCKS: readonly Pou[] = [
  libraryBlock(
    'INTEGRAL',
    ['RUN:BOOL R1:BOOL XIN X0 CYCLE:TIME', 'Q:BOOL XOUT', ''],
    `XOUT := SEL(R1, SEL(RUN, XOUT, XOUT + XIN * ${SECONDS}), X0);
     Q := NOT R1;`,
  ),
  libraryBlock(
    'DERIVATIVE',
    ['RUN:BOOL XIN CYCLE:TIME', 'XOUT', 'last second third'],
    `XOUT := SEL(RUN, 0.0, (3.0 * (XIN - third) + last - second) / (10.0 * ${SECONDS}));
     third := SEL(RUN, XIN, second);
     second := SEL(RUN, XIN, last);
     last := XIN;`,
  ),
  libraryBlock(
    'PID',
    ['AUTO:BOOL PV SP X0 KP TR TD CYCLE:TIME', 'XOUT', 'deviation sum:INTEGRAL slope:DERIVATIVE'],
    `deviation := PV - SP;
     sum(AUTO, NOT AUTO, deviation, TR * (X0 - deviation), CYCLE);
     slope(AUTO, deviation, CYCLE);
     XOUT := KP * (deviation + sum.XOUT / TR + slope.XOUT * TD);`,
  ),
  libraryBlock(
    'RAMP',
    ['RUN:BOOL X0 X1 TR:TIME CYCLE:TIME', 'BUSY:BOOL XOUT', 'origin spent:TIME'],
    `BUSY := RUN AND spent < TR;
     origin := SEL(RUN, X0, origin);
     XOUT := SEL(BUSY, SEL(RUN, X0, X1),
       origin + (X1 - origin) * TIME_TO_REAL(spent) / TIME_TO_REAL(TR));
     spent := SEL(BUSY, SEL(RUN, T#0s, spent), spent + CYCLE);`,
  ),
  libraryBlock(
    'HYSTERESIS',
    ['XIN1 XIN2 EPS', 'Q:BOOL', ''],
    'Q := SEL(Q, XIN1 > XIN2 + EPS, NOT (XIN1 < XIN2 - EPS));',
  ),
];

/**
 * CODESYS's BLINK. Its manual describes the behaviour, but not the exact scan in which each change
 * happens.
 */
const BLINK: Pou = {
  ...libraryBlock(
    'BLINK',
    ['ENABLE:BOOL TIMELOW:TIME TIMEHIGH:TIME', 'OUT:BOOL', 'phase:TP'],
    `phase(IN := FALSE);
     IF ENABLE AND NOT phase.Q THEN
       OUT := NOT OUT;
       phase(IN := FALSE);
       phase(IN := TRUE, PT := SEL(OUT, TIMELOW, TIMEHIGH));
     END_IF;`,
    "that of CODESYS's Util library",
  ),
  unchecked: [
    'BLINK goes high in the scan that enables it, and its time runs on while it is disabled.',
  ],
};

/** The small blocks of CODESYS's Util library. */
const UTIL_BLOCKS: readonly Pou[] = [
  BLINK,
  libraryBlock(
    'LIMITALARM',
    ['IN:INT HIGH:INT LOW:INT', 'O:BOOL U:BOOL IL:BOOL', ''],
    'O := IN > HIGH; U := IN < LOW; IL := NOT (O OR U);',
    "that of CODESYS's Util library",
  ),
];

/** Blocks that editors offer from their libraries, and so do not save in a project. */
export const LIBRARY_BLOCKS: readonly Pou[] = [...CONTROL_BLOCKS, ...UTIL_BLOCKS];
