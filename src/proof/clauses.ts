/** A disjunction. Literal `2i` is atom `i`, and `2i + 1` its negation; they are ascending. */
export type Clause = readonly number[];

const keyOf = (clause: Clause): string => clause.join();

/** The strongest clauses, up to a width, that every state shown so far satisfies. */
export class ClauseLearner {
  private known = new Map<string, Clause>([['', []]]);
  private readonly shown = new Set<string>();

  constructor(private readonly width: number) {}

  get clauses(): Clause[] {
    return [...this.known.values()];
  }

  /** Weakens the clauses that a state breaks. The state is given as its atoms' values. */
  admit(atoms: readonly boolean[]): void {
    const key = atoms.map(Number).join('');
    if (this.shown.has(key)) return;
    this.shown.add(key);
    const truths = atoms.map((holds, atom) => 2 * atom + (holds ? 0 : 1));
    const broken: Clause[] = [];
    for (const [name, clause] of this.known) {
      if (clause.some((literal) => truths[literal >> 1] === literal)) continue;
      this.known.delete(name);
      if (clause.length < this.width) broken.push(clause);
    }
    for (const clause of broken.sort((a, b) => a.length - b.length)) {
      for (const literal of truths) {
        if (clause.includes(literal ^ 1) || this.isImplied(clause, literal)) continue;
        const weaker = [...clause, literal].sort((a, b) => a - b);
        this.known.set(keyOf(weaker), weaker);
      }
    }
  }

  /** Whether a known clause has this literal and otherwise only some of the clause's. */
  private isImplied(clause: Clause, literal: number): boolean {
    for (let subset = 0; subset < 2 ** clause.length; subset++) {
      const part = [...clause.filter((_, i) => subset & (1 << i)), literal].sort((a, b) => a - b);
      if (this.known.has(keyOf(part))) return true;
    }
    return false;
  }
}
