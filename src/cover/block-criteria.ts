import type { Case } from '../core/blocks/definition.js';
import { BOOL } from '../core/machine/sort.js';
import type { Term } from '../core/machine/term.js';
import type { Terms } from '../core/machine/terms.js';
import type { BlockRun } from '../semantics/lowering/network.js';
import { meanOverBlocks } from './by-block.js';
import type { Criterion, Requirement } from './criterion.js';
import { diagramCriterion, type CriterionContext } from './diagram-criterion.js';
import { PastValues } from './history.js';
import { OBSERVABLE_MCDC } from './observable.js';

const MAX_COMBINED_INPUTS = 16;

/**
 * A Boolean pin, with its value as the block sees it: after an input's negation, before an
 * output's.
 */
interface Signal {
  readonly name: string;
  readonly term: Term;
}

export const BLOCK_CRITERIA: readonly Criterion[] = [
  diagramCriterion({
    name: 'MCDC',
    summary: 'the important conditions of each block',
    needs: 'block with important conditions',
    percent: meanOverBlocks,
    requirements: ({ network }) => network.blocks.flatMap(importantConditions),
  }),
  OBSERVABLE_MCDC,
  diagramCriterion({
    name: 'TOGGLE',
    summary: 'each Boolean block output rises and falls within a test',
    needs: 'block with a Boolean output',
    percent: meanOverBlocks,
    requirements({ network, terms }) {
      const history = new PastValues(terms);
      return network.blocks.flatMap((block) => toggles(block, history));
    },
  }),
  diagramCriterion({
    name: 'DC',
    summary: 'each Boolean block output both ways',
    needs: 'block with a Boolean output',
    requirements: ({ network }) => network.blocks.flatMap((block) => eachWay(block, outputs)),
  }),
  diagramCriterion({
    name: 'CC',
    summary: 'each Boolean block input both ways',
    needs: 'block with a Boolean input',
    requirements: ({ network }) => network.blocks.flatMap((block) => eachWay(block, inputs)),
  }),
  diagramCriterion({
    name: 'MCC',
    summary: 'every combination of the Boolean inputs of each block',
    needs: 'block with a Boolean input',
    requirements: (scope) => scope.network.blocks.flatMap((block) => combinations(block, scope)),
  }),
];

function importantConditions(block: BlockRun): Requirement[] {
  const cases = block.step.importantCases?.() ?? [];
  return cases.map((one) => ({ ...whileRunning(block, [one]), group: block.label }));
}

/**
 * Requires each Boolean output to rise and to fall between two consecutive runs of the block. Scans
 * in which it is disabled are skipped.
 */
function toggles(block: BlockRun, history: PastValues): Requirement[] {
  const { terms } = block.call;
  return outputs(block).flatMap((signal) => {
    const [high, low] = [signal.term, terms.not(signal.term)];
    const change = (verb: string, before: Term, now: Term): Requirement => {
      const condition = terms.and(history.latest(before, block.active), now);
      const requirement = whileRunning(block, [{ name: `${signal.name} ${verb}`, condition }]);
      return { ...requirement, registers: history.registers, group: block.label };
    };
    return [change('rises', low, high), change('falls', high, low)];
  });
}

function eachWay(block: BlockRun, pins: (block: BlockRun) => Signal[]): Requirement[] {
  return pins(block)
    .flatMap((signal) => bothWays(signal, block.call.terms))
    .map((one) => whileRunning(block, [one]));
}

function combinations(block: BlockRun, scope: CriterionContext): Requirement[] {
  const signals = inputs(block);
  if (signals.length === 0) return [];
  if (signals.length > MAX_COMBINED_INPUTS) {
    scope.refuse(
      `${block.label} has ${signals.length} Boolean inputs, and the limit is ${MAX_COMBINED_INPUTS}`,
      'MCDC grows only in step with the inputs',
    );
  }
  let rows: Case[][] = [[]];
  for (const signal of signals) {
    const values = bothWays(signal, scope.terms);
    rows = rows.flatMap((row) => values.map((value) => [...row, value]));
  }
  return rows.map((row) => whileRunning(block, row));
}

function inputs({ definition, call }: BlockRun): Signal[] {
  return booleanPins(definition.inputs(call.inputs.length), call.inputs);
}

function outputs({ definition, step }: BlockRun): Signal[] {
  return booleanPins(definition.outputs, step.outputs);
}

function booleanPins(names: readonly string[], values: readonly Term[]): Signal[] {
  return values
    .map((term, i) => ({ name: names[i], term }))
    .filter(({ term }) => term.sort === BOOL);
}

function bothWays({ name, term }: Signal, terms: Terms): Case[] {
  return [
    { name: `${name} TRUE`, condition: term },
    { name: `${name} FALSE`, condition: terms.not(term) },
  ];
}

/** The requirement that all the cases hold together, in a scan in which the block runs. */
function whileRunning(block: BlockRun, cases: readonly Case[]): Requirement {
  const conditions = [block.active, ...cases.map(({ condition }) => condition)];
  return {
    conditions: conditions.filter((condition) => condition !== block.call.terms.true),
    describe: () => `${block.label}: ${cases.map(({ name }) => name).join(', ')}`,
    sites: () => [block.site],
  };
}
