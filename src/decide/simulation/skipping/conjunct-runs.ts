import type { Test } from '../../../core/machine/machine.js';
import { piecesOf } from '../../../core/machine/test.js';
import type { Compilation } from '../compile.js';
import type { SharedConjuncts } from '../conjuncts.js';
import type { RunLimit } from './run-limit.js';
import { ScalarInterpreter } from './scalar-interpreter.js';
import { Skipper } from './skipper.js';

const WORD_BITS = 32;

/**
 * Finds when a test reaches each of many goals that are conjunctions of the same few terms, as in
 * path coverage. Only the conjuncts are simulated. The goals are evaluated once for each new
 * combination of the conjuncts' values, 32 combinations at a time in the bits of a word.
 */
export class ConjunctRuns {
  private readonly interpreter: ScalarInterpreter;
  /**
   * One word for each conjunct, followed by one for each AND. Bit `i` is the term's value in the
   * `i`th pending combination.
   */
  private readonly words: Int32Array;
  /** For each AND, the indexes of its two operands in `words`. */
  private readonly operands: Int32Array;
  private readonly goals: readonly number[];

  constructor(
    { inputs, registers, goals = [] }: Compilation,
    { conjuncts, ands }: SharedConjuncts,
  ) {
    this.interpreter = new ScalarInterpreter({ inputs, registers, watched: conjuncts });
    const indexes = new Map([...conjuncts, ...ands].map((term, index) => [term, index]));
    this.words = new Int32Array(indexes.size);
    this.operands = new Int32Array(2 * ands.length);
    ands.forEach(({ args }, i) =>
      args.forEach((arg, j) => (this.operands[2 * i + j] = indexes.get(arg)!)),
    );
    this.goals = goals.map((goal) => indexes.get(goal)!);
  }

  /**
   * Adds to `hits` the first cycle in which the test reaches each of the goals. False if the limit
   * stopped the run, so that later hits are missing.
   */
  run(test: Test, goals: readonly number[], hits: Map<number, number>, limit: RunLimit): boolean {
    const { interpreter, words } = this;
    const conjuncts = [...interpreter.watched.keys()];
    const seen = new Set<string>();
    let cycles: number[] = [];
    let open = goals;
    const evaluate = (): void => {
      this.conjoin();
      open = open.filter((goal) => {
        const word = words[this.goals[goal]];
        if (word !== 0) hits.set(goal, cycles[31 - Math.clz32(word & -word)]);
        return word === 0;
      });
      words.fill(0, 0, conjuncts.length);
      cycles = [];
    };
    const skipper: Skipper = new Skipper(interpreter, {
      watched: conjuncts,
      seesAllValues: true,
      onScan() {
        const values = skipper.read() as number[];
        const key = keyOf(values);
        if (seen.has(key)) return;
        seen.add(key);
        values.forEach((value, conjunct) => (words[conjunct] |= value << cycles.length));
        if (cycles.push(skipper.cycle) === WORD_BITS) evaluate();
      },
      shouldContinue: () => open.length > 0 && limit(skipper),
    });
    const isDone = skipper.play(piecesOf(test));
    if (cycles.length > 0) evaluate();
    return isDone || open.length === 0;
  }

  private conjoin(): void {
    const { words, operands } = this;
    for (let i = 0, to = this.interpreter.watched.length; i < operands.length; i += 2)
      words[to++] = words[operands[i]] & words[operands[i + 1]];
  }
}

/** Packs the bits into a string, 15 to a character, for use as a Set key. */
function keyOf(bits: readonly number[]): string {
  let [key, code] = ['', 1];
  for (const bit of bits) {
    code = 2 * code + bit;
    if (code < 2 ** 15) continue;
    key += String.fromCharCode(code);
    code = 1;
  }
  return key + String.fromCharCode(code);
}
