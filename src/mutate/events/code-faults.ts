import { TYPES } from '../../core/machine/scalar-type.js';
import { remember } from '../../core/support/maps.js';
import { XmlPatch } from '../../read/files/xml-patch.js';
import { splicedFile } from '../../read/files/xml-text.js';
import {
  hasChart,
  joinsEventAndGuard,
  transitionId,
  transitionLabel,
  type Algorithm,
  type ChartType,
  type FbType,
} from '../../read/iec61499/fb-type.js';
import { splitCondition } from '../../read/iec61499/read-chart.js';
import { lineOf, positionOf, spliced, type Splice } from '../../read/st/source.js';
import {
  runAlgorithm,
  testGuard,
  unknownMemory,
  variablesOf,
} from '../../semantics/iec61499/chart-code.js';
import {
  algorithmCode,
  guardCode,
  firstStateRunning,
  usedAlgorithms,
} from '../../semantics/iec61499/code.js';
import { KEEP_MARK } from '../../semantics/iec61499/prepare.js';
import type { Observer } from '../../semantics/lowering/standalone.js';
import { Typing } from '../../semantics/lowering/text/typing.js';
import { isScalar } from '../../semantics/lowering/types.js';
import { TYPE_KEEPING_OPERATORS, describeChange, excerptOf } from '../text/operators.js';
import {
  sitesOf,
  type BodyOperator,
  type CodeSite,
  type TextOperator,
  type TypedCode,
} from '../text/sites.js';
import type { TypeFault } from './fault.js';

/** A piece of Structured Text in an IEC 61499 type: a transition's guard or an algorithm. */
interface ChartCode extends Pick<TypedCode, 'source' | 'syntax' | 'followsEvent'> {
  readonly key: string;
  readonly element: string;
  readonly algorithm?: Algorithm;
  location(line: number): string;
  run(type: ChartType, observer?: Observer): void;
  apply(splices: readonly Splice[]): ChartType;
  file(splices: readonly Splice[]): Uint8Array;
}

const sitesByType = new WeakMap<ChartType, [ChartCode, CodeSite[], TypedCode][]>();

/**
 * The faults that these Structured Text operators make in the expressions of a type's guards and
 * algorithms.
 */
export function* codeFaults(
  type: FbType,
  operators: readonly TextOperator[],
): Generator<TypeFault> {
  if (!hasChart(type) || operators.length === 0) return;
  for (const [code, sites] of remember(sitesByType, type, () => sitesIn(type))) {
    for (const site of sites) {
      for (const operator of operators) {
        for (const fault of operator.mutate(site)) {
          const { key, splices } = fault;
          yield {
            key: [code.key, site.number, ...(key ? [key] : [])].join('-'),
            location: code.location(lineOf(code.source, site.expression.span)),
            change: describeChange(site, fault),
            element: code.element,
            algorithm: code.algorithm,
            excerpt: () => excerptOf(code.source, fault),
            ...(!TYPE_KEEPING_OPERATORS.includes(operator) && {
              check: () => code.run(code.apply(splices)),
            }),
            apply: () => code.apply(splices),
            file: () => code.file(splices),
          };
        }
      }
    }
  }
}

/** Like `codeFaults`, for the operators that work on a whole guard or algorithm. */
export function* bodyFaults(
  type: FbType,
  operators: readonly BodyOperator[],
): Generator<TypeFault> {
  if (!hasChart(type) || operators.length === 0) return;
  for (const [code, , typed] of remember(sitesByType, type, () => sitesIn(type))) {
    for (const fault of operators.flatMap((operator) => [...operator.mutate(typed)])) {
      const { key, splices, span, anchor = span, change } = fault;
      const { line, column } = positionOf(code.source, anchor);
      yield {
        key: `${code.key}-L${line}C${column}-${key}`,
        location: code.location(lineOf(code.source, span)),
        change,
        element: code.element,
        algorithm: code.algorithm,
        excerpt: () => excerptOf(code.source, fault),
        check: () => code.run(code.apply(splices)),
        apply: () => code.apply(splices),
        file: () => code.file(splices),
      };
    }
  }
}

function sitesIn(type: ChartType): [ChartCode, CodeSite[], TypedCode][] {
  const guards = [...type.transitions.keys()].filter((index) => guardCode(type, index));
  const codes = [
    ...guards.map((i) => guardOf(type, i)),
    ...usedAlgorithms(type).map((i) => algorithmOf(type, i)),
  ];
  const variables = variablesOf(type).flatMap((one) =>
    isScalar(one.type) ? [{ name: one.name, type: one.type, value: 0 }] : [],
  );
  const common = {
    variables,
    constants: [],
    impliedInputs: [],
    timeType: TYPES.TIME,
    timeStep: 1,
    isStandard: () => true,
    spellPin: (pin: string) => pin,
  };
  return codes.map((code) => {
    const typing = new Typing();
    code.run(type, typing);
    const typed = { ...code, ...common, typing };
    return [code, sitesOf(typed), typed];
  });
}

function guardOf(type: ChartType, index: number): ChartCode {
  const { source, expression } = guardCode(type, index)!;
  const transition = type.transitions[index];
  const written = {
    text: transition.condition,
    element: transition.element!,
    attribute: 'Condition',
  };
  return {
    key: `t${transitionId(index)}`,
    source,
    syntax: expression,
    element: transitionId(index),
    followsEvent: joinsEventAndGuard(transition),
    location: () => transitionLabel(type, index),
    run: (version, observer) => testGuard(version, index, undefined, unknownMemory(type), observer),
    apply(splices) {
      const condition = spliced(transition.condition, splices);
      const { event, guard } = splitCondition(type, condition);
      return {
        ...type,
        transitions: type.transitions.with(index, { ...transition, condition, event, guard }),
      };
    },
    file: (splices) => splicedFile(type.document, written, splices),
  };
}

function algorithmOf(type: ChartType, index: number): ChartCode {
  const { source, statements } = algorithmCode(type, index);
  const algorithm = type.algorithms[index];
  const { text, element } = algorithm.source;
  return {
    key: algorithm.name,
    algorithm,
    source,
    syntax: statements,
    element: firstStateRunning(type, index),

    location: (line) => `algorithm ${algorithm.name}, line ${line}`,
    run: (version, observer) => runAlgorithm(version, index, unknownMemory(type), observer),
    apply(splices) {
      const changed = {
        ...algorithm,
        source: { ...algorithm.source, text: spliced(text, splices) },
      };
      return { ...type, algorithms: type.algorithms.with(index, changed) };
    },
    file(splices) {
      if (!algorithm.replaced) return splicedFile(type.document, algorithm.source, splices);
      const patch = new XmlPatch(type.document);
      patch.replace(element, {
        name: 'ST',
        attributes: { Text: `${KEEP_MARK} ${spliced(text, splices)}` },
      });
      return patch.bytes();
    },
  };
}
