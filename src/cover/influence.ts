import type { BlockCall } from '../core/blocks/definition.js';
import type { Term } from '../core/machine/term.js';
import { Terms } from '../core/machine/terms.js';
import type { BlockRun, Feed } from '../semantics/lowering/network.js';
import type { PastValues } from './history.js';

/**
 * How a value propagates from a block's input to its output. `condition` is evaluated in the scan
 * in which the value reaches the output.
 */
export interface Propagation {
  readonly condition: Term;
  /** In scans, from the input to the output. */
  readonly delay: number;
}

type Crossing = NonNullable<Feed['through']>;
type Memory = BlockCall['state'];

/** Lahtinen's block condition: flipping the input flips the output, at the least possible delay. */
export function influence(crossing: Crossing, history: PastValues): Propagation {
  const { block, input, output } = crossing;
  const { call, active } = block;
  const { terms } = call;
  const delay = leastDelay(crossing);
  if (delay === undefined) return { condition: terms.false, delay: 0 };
  const carry = (after: Memory): Memory => mapMemory(after, (term) => history.ago(term, 1));
  const [high, low] = [terms.true, terms.false].map((value) => {
    let step = block.definition.step({ ...call, inputs: call.inputs.with(input, value) });
    for (let scan = 0; scan < delay; scan++) {
      step = block.definition.step({ ...call, state: carry(step.state ?? {}) });
    }
    return step.outputs[output];
  });
  const ran = Array.from({ length: delay + 1 }, (_, scans) =>
    active === terms.true ? active : history.ago(active, scans),
  );
  return { condition: terms.and(terms.all(ran), terms.xor(high, low)), delay };
}

/**
 * The least number of scans after which flipping the input can change the output; undefined if it
 * never can. Two copies of the block run symbolically, with opposite values of the input in the
 * first scan, until their output terms differ. A shortest route passes through each memory cell at
 * most once, so the number of cells bounds the delay.
 */
function leastDelay({ block, input, output }: Crossing): number | undefined {
  const terms = new Terms();
  const start = mapMemory(block.call.state, (term, name) => terms.register(name, term.sort));
  let memories = [start, start];
  for (let delay = 0; delay <= Object.keys(start).length; delay++) {
    const call = unknownCall(block, terms, delay);
    const steps = [terms.true, terms.false].map((value, copy) => {
      const inputs = delay === 0 ? call.inputs.with(input, value) : call.inputs;
      return block.definition.step({ ...call, inputs, state: memories[copy] });
    });
    if (steps[0].outputs[output] !== steps[1].outputs[output]) return delay;
    memories = steps.map((step) => step.state ?? {});
  }
  return undefined;
}

function unknownCall({ call }: BlockRun, terms: Terms, scan: number): BlockCall {
  const inputs = call.inputs.map((term, pin) => terms.input(`${scan} ${pin}`, term.sort));
  return { ...call, terms, inputs, period: terms.input('period', call.period.sort) };
}

function mapMemory(memory: Memory, change: (term: Term, name: string) => Term): Memory {
  return Object.fromEntries(
    Object.entries(memory).map(([name, term]) => [name, change(term, name)]),
  );
}
