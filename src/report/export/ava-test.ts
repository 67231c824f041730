import type { Machine, Suite, SuiteTest } from '../../core/machine/machine.js';
import { scanCount } from '../../core/machine/test.js';
import type { Tolerances } from '../../core/machine/tolerance.js';
import { simulate } from '../../decide/simulation/simulate.js';
import { MODULE, StepWriter } from './ava-steps.js';
import { Enums } from './enums.js';
import { printSource, type SourceOptions } from './source-file.js';
import { quoted } from './text.js';

export interface AvaOptions extends SourceOptions {
  /** How the test imports the exported module, such as `./pump.js`. */
  readonly module: string;
  readonly tolerances?: Tolerances;
}

const AVA_TIMEOUT_MS = 10_000;

const REPLAY = `let state = ${MODULE}.initialState();
let cycle = 0;
const check = ({ outputs, between = {} }: Step, result: ${MODULE}.Outputs): void => {
  const actual = new Map<string, unknown>(Object.entries(result));
  for (const [name, expected] of Object.entries(outputs)) {
    // Outputs are compared by value, so -0 counts as 0.
    const value = actual.get(name) === 0 ? 0 : actual.get(name);
    t.is<unknown, unknown>(value, expected, \`\${name} in cycle \${cycle}\`);
  }
  for (const [name, [low, high]] of Object.entries(between)) {
    const value = actual.get(name) as number | bigint;
    t.true(low <= value && value <= high, \`\${name} in cycle \${cycle} is \${value}, not \${low} to \${high}\`);
  }
};
const run = (parts: readonly (Step | Group)[], isChecked: boolean): void => {
  for (const part of parts) {
    if ('repeat' in part) {
      for (let left = part.repeat; left > 0; left--) run(part.steps, isChecked && left === 1);
      continue;
    }
    for (let left = part.hold ?? part.scans ?? 1; left > 0; left--, cycle++) {
      const result = ${MODULE}.scan(state, part.inputs);
      if (isChecked && (left === 1 || !part.hold)) check(part, result.outputs);
      state = result.state;
    }
  }
};
run(steps, true);
t.pass();`;

/**
 * Writes a suite as an ava test file for a module from `typescriptModule`. A test checks the
 * suite's expected values. If it has no expected column, it checks every output in every row
 * against the Machine's simulated value.
 */
export function avaTest(machine: Machine, suite: Suite, options: AvaOptions): Promise<string> {
  const traces = simulate(machine, suite);

  const writer = new StepWriter(machine, new Enums(machine), options.tolerances ?? []);
  return printSource(
    ({ StructureKind }) => [
      "import test, { type ExecutionContext } from 'ava';",
      `import * as ${MODULE} from ${quoted(options.module)};`,
      {
        kind: StructureKind.Interface,
        docs: [
          'Inputs that stay for some scans. Outputs are checked in each of `scans`, or at the end of a `hold`.',
        ],
        name: 'Step',
        properties: [
          { name: 'scans', type: 'number', hasQuestionToken: true },
          { name: 'hold', type: 'number', hasQuestionToken: true },
          { name: 'inputs', type: `${MODULE}.Inputs` },
          { name: 'outputs', type: `Partial<${MODULE}.Outputs>` },
          {
            name: 'between',
            type: 'Record<string, [number | bigint, number | bigint]>',
            hasQuestionToken: true,
          },
        ],
      },
      {
        kind: StructureKind.Interface,
        docs: ['Steps that run several times. Their outputs are checked in the last pass.'],
        name: 'Group',
        properties: [
          { name: 'repeat', type: 'number' },
          { name: 'steps', type: 'readonly (Step | Group)[]' },
        ],
      },

      {
        kind: StructureKind.Function,
        docs: ['Runs the steps from a cold start.'],
        name: 'replay',
        parameters: [
          { name: 't', type: 'ExecutionContext' },
          { name: 'steps', type: 'readonly (Step | Group)[]' },
        ],
        returnType: 'void',
        statements: REPLAY,
      },
      ...suite.map((test, index) =>
        testCall(test, writer.steps(test, test.expected ?? traces[index])),
      ),
    ],
    options,
  );
}

/**
 * The code of one test. The exported program skips no scans, so a long test gets a timeout of 1 ms
 * for each 100 scans.
 */
function testCall(test: SuiteTest, steps: string): string {
  const milliseconds = Math.min(2 ** 31 - 1, Math.ceil(scanCount(test) / 100));
  const timeout = milliseconds > AVA_TIMEOUT_MS ? `  t.timeout(${milliseconds});\n` : '';
  return `\ntest(${quoted(`test ${test.id}`)}, (t) => {\n${timeout}  replay(t, ${steps});\n});`;
}
