import { previousOf, type Machine, type Test } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import { scanCount } from '../../core/machine/test.js';
import { postOrder, substitution } from '../../core/machine/traversal.js';
import { InputError } from '../../core/support/errors.js';
import { formatValue } from '../../read/values.js';
import { decide } from '../proof/decide.js';
import { observe } from '../simulation/simulate.js';
import { AssumedMachine } from './assumed-machine.js';
import type { Corrected } from './corrections.js';

const MAX_EXAMPLES = 16;
const OPTIONS = { seed: 1 };

/**
 * Throws if the program can reach a state in which no input satisfies the assumption. If a
 * satisfying input exists but the automatic correction fails to find it, the input is added to
 * `assumption.examples` as a fallback. `open` lists the assumptions for which this check was
 * undecided.
 */
export async function withoutDeadEnds(
  given: Machine,
  file: string,
): Promise<{ machine: Machine; open: string[] }> {
  for (let machine = given; ;) {
    const { assumption } = machine;
    if (!assumption) return { machine, open: [] };
    const assumed = AssumedMachine.of(machine)!;
    const { groups } = assumed;
    // Only a test's first failed correction counts, since the real plant cannot reach the state
    // after it.
    const goal = { conditions: [machine.terms.any(groups.map(({ fails }) => fails))] };
    const [outcome] = await decide(assumed.machine, [goal], OPTIONS);
    if (outcome.status !== 'reached') {
      return {
        machine,
        open: outcome.status === 'undecided' ? groups.flatMap(({ texts }) => texts) : [],
      };
    }
    const [rows] = observe(
      assumed.machine,
      [outcome.witness],
      groups.map(({ fails }) => fails),
    );
    const group = groups[rows.at(-1)!.findIndex(Boolean)];
    const example = await exampleAfter(assumed.machine, group, outcome.witness, file);
    if (!example || assumption.examples.length >= MAX_EXAMPLES)
      return { machine, open: [...group.texts] };
    machine = {
      ...machine,
      assumption: { ...assumption, examples: [...assumption.examples, example] },
    };
  }
}

/** Inputs that meet the conditions in the test's last scan, or undefined if that is undecided. */
async function exampleAfter(
  machine: Machine,
  { texts, inputs, holds }: Corrected,
  test: Test,
  file: string,
): Promise<Map<Term, Term> | undefined> {
  const { terms } = machine;
  const registers = postOrder([holds]).filter(({ op }) => op === 'register');
  const values = observe(machine, [test], registers)[0].at(-1)!;
  const state = new Map(registers.map((term, i) => [term, terms.constant(term.sort, values[i])]));
  const stateless = { terms, inputs, registers: new Map(), outputs: [] };
  const [outcome] = await decide(
    stateless,
    [{ conditions: [substitution(terms, state)(holds)] }],
    OPTIONS,
  );
  if (outcome.status === 'undecided') return undefined;
  if (outcome.status === 'reached') {
    const scan = outcome.witness.scans.at(-1)!;
    return new Map(inputs.map(({ term }, i) => [term, terms.constant(term.sort, scan[i])]));
  }
  const cycle = scanCount(test) - 1;
  const before = [...machine.inputs, ...machine.outputs].flatMap((port) => {
    const value = state.get(previousOf(terms, port))?.value;
    return value === undefined ? [] : `${port.name} was ${formatValue(port.type, value)}`;
  });
  const when =
    cycle === 0
      ? 'in the first scan'
      : `in cycle ${cycle} of a test, after a scan in which ${before.join(' and ')}`;
  const quoted = texts.map((text) => `"${text}"`).join(' and ');
  throw new InputError({
    file,
    cause: `no input within its range can meet the assumption ${quoted} ${when}`,
    remedy: 'A plant always gives some input, so weaken the assumption.',
  });
}
