import { TYPES } from '../../core/machine/scalar-type.js';
import { InputError } from '../../core/support/errors.js';
import type { Settings } from '../../read/diagram/settings.js';
import {
  hasChart,
  type ChartType,
  type FbType,
  type FbVariable,
} from '../../read/iec61499/fb-type.js';
import { named, refusal } from '../../read/iec61499/source.js';
import { usedAlgorithms } from './code.js';

/**
 * In a mutant's file, this comment marks an algorithm that came from the settings. Without it,
 * loading the file would apply the settings again and overwrite the mutation.
 */
export const KEEP_MARK = '(* fbdmut: in place of the settings *)';

/** The time stamps of the invoking event, in the time-aware dialect that fb2smv reads. */
const TIME_STAMPS: FbVariable = {
  name: 'INVOKEDBY',
  supplied: true,
  type: {
    kind: 'struct',
    name: 'INVOKEDBY',
    fields: ['ts_born', 'ts_last'].map((name) => ({ name, type: TYPES.DINT })),
  },
};

/**
 * Applies the settings' replacement algorithms to the type, and adds a time stamp input if its code
 * reads one.
 */
export function prepare(type: ChartType, settings: Settings): ChartType {
  const given = Object.entries(settings.algorithms ?? {}).map(([name, text]) => ({ name, text }));
  const algorithms = type.algorithms.map((algorithm) => {
    const text = named(given, `${type.name}.${algorithm.name}`)?.text;
    if (text === undefined || algorithm.source.text.startsWith(KEEP_MARK)) return algorithm;
    return { ...algorithm, language: 'ST', replaced: true, source: { ...algorithm.source, text } };
  });
  const code = [
    ...algorithms.map(({ source }) => source.text),
    ...type.transitions.map((t) => t.condition),
  ];
  if (!code.some((text) => /\bINVOKEDBY\.ts_/i.test(text))) return { ...type, algorithms };
  return {
    ...type,
    algorithms,
    inputs: [...type.inputs, TIME_STAMPS],
    eventInputs: type.eventInputs.map((event) => ({
      ...event,
      with: [...event.with, TIME_STAMPS],
    })),
  };
}

/**
 * Refuses algorithms that run and are not in ST. The error names them all, so that the user can
 * replace them at once.
 */
export function refuseForeignCode(types: readonly FbType[]): void {
  const foreign = types.filter(hasChart).flatMap((type) =>
    usedAlgorithms(type)
      .map((index) => ({ type, ...type.algorithms[index] }))
      .filter(({ language }) => language !== 'ST'),
  );
  if (foreign.length === 0) return;
  const names = foreign.map(({ type, name }) => `${type.name}.${name}`);
  const languages = [...new Set(foreign.map(({ language }) => language))].join(' or ');
  const subject =
    names.length > 1 ? `algorithms ${names.join(', ')} are` : `algorithm ${names[0]} is`;
  const cause = `the ${subject} written in ${languages}, and only ST can be run`;
  const remedy = 'Give ST code for each under `algorithms` in the settings.';
  throw refusal(foreign[0].type.document, foreign[0].source.element, cause, remedy);
}

/**
 * Checks that each algorithm that the settings replace exists. Types that this program does not use
 * are skipped, since one settings file may serve several programs.
 */
export function checkReplacements(types: readonly FbType[], settings: Settings): void {
  for (const name of Object.keys(settings.algorithms ?? {})) {
    const [typeName, algorithm] = name.split('.');
    const type = named(types, typeName);
    if (
      algorithm !== undefined &&
      (!type || (hasChart(type) && named(type.algorithms, algorithm)))
    ) {
      continue;
    }
    const cause = `the settings replace the algorithm ${name}, which does not exist`;
    throw new InputError({
      file: types[0].document.file,
      cause,
      remedy: 'Name it as TYPE.ALGORITHM.',
    });
  }
}
