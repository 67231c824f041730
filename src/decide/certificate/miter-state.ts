import { coneOf, definitionOf } from '../../core/machine/cone.js';
import type { Input, Register } from '../../core/machine/machine.js';
import type { Term } from '../../core/machine/term.js';
import type { Miter, MiterSide } from './miter.js';

export interface StateVariable extends Register {
  readonly side: MiterSide['name'];
  readonly term: Term;
  readonly symbol: string;
}

/** The inputs and registers that a certificate declares, with their SMT-LIB symbols. */
export class MiterState {
  readonly inputs: ReadonlyMap<Term, Input & { readonly symbol: string }>;
  readonly original: ReadonlyMap<Term, StateVariable>;
  readonly mutant: ReadonlyMap<Term, StateVariable>;
  /**
   * Pairs of the original's and the mutant's registers that the mutation cannot affect. The
   * certificate must show that each pair stays equal.
   */
  readonly unaffected: readonly (readonly [StateVariable, StateVariable])[];
  /** All terms of both programs that appear in the certificate. */
  readonly cone: readonly Term[];
  private readonly taken = new Set<string>();

  /**
   * `copies` maps the renamed registers that the proof uses for the mutant's state to the mutant's
   * own registers. `mentioned` holds the proof's terms; their registers are declared even if no
   * output depends on them.
   */
  constructor(
    miter: Miter,
    private readonly copies: ReadonlyMap<Term, Term>,
    mentioned: readonly Term[],
  ) {
    const leaves = mentioned.filter(({ op }) => op === 'register' || op === 'input');
    const copied = new Set(copies.values());
    const mutantCone = coneOf(
      [...miter.mutant.roots, ...leaves.flatMap((term) => copies.get(term) ?? [])],
      miter.mutant.registers,
    );
    const same = mutantCone.filter((term) => term.op === 'register' && !copied.has(term));
    const originalCone = coneOf(
      [...miter.original.roots, ...same, ...leaves.filter((term) => !copies.has(term))],
      miter.original.registers,
    );
    this.cone = [...new Set([...originalCone, ...mutantCone])];
    const read = new Set(this.cone);
    this.inputs = new Map(
      miter.inputs
        .filter(({ term }) => read.has(term))
        .map((input) => [input.term, { ...input, symbol: this.symbol('input', input.name) }]),
    );
    this.original = this.variables(miter.original, originalCone);
    this.mutant = this.variables(miter.mutant, mutantCone);
    this.unaffected = same.map((term) => [this.original.get(term)!, this.mutant.get(term)!]);
  }

  get all(): StateVariable[] {
    return [...this.original.values(), ...this.mutant.values()];
  }

  /** The certificate's state variable for a register that occurs in the proof. */
  behind(register: Term): StateVariable {
    const own = this.copies.get(register);
    return own ? this.mutant.get(own)! : this.original.get(register)!;
  }

  private variables(
    { name: side, registers }: MiterSide,
    cone: readonly Term[],
  ): Map<Term, StateVariable> {
    return new Map(
      cone
        .filter(({ op }) => op === 'register')
        .map((term) => [
          term,
          { ...definitionOf(term, registers), side, term, symbol: this.symbol(side, term.name) },
        ]),
    );
  }

  /**
   * Makes a unique SMT-LIB symbol from a name. Characters other than letters, digits and dots
   * become underscores.
   */
  private symbol(prefix: string, name: string): string {
    const plain = `${prefix}.${name.replace(/[^\w.]+/g, '_')}`;
    let symbol = plain;
    for (let n = 2; this.taken.has(symbol); n++) symbol = `${plain}~${n}`;
    this.taken.add(symbol);
    return symbol;
  }
}
