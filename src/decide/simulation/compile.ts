import { definitionOf, type RegisterLookup } from '../../core/machine/cone.js';
import type { Input } from '../../core/machine/machine.js';
import { BOOL, FLOAT32, type Sort, type Value } from '../../core/machine/sort.js';
import type { Term } from '../../core/machine/term.js';
import { postOrder } from '../../core/machine/traversal.js';
import { InternalError } from '../../core/support/errors.js';
import { remember } from '../../core/support/maps.js';
import { sharedConjuncts } from './conjuncts.js';
import { Instructions, type Fallback, type LaneSlot } from './instructions.js';
import { BIT_SLOT_BYTES, GATES, HIT_SLOT, MAX_LANES } from './kernels.js';

/** The memory slot of an input that the code reads, and the input's index in an input row. */
interface InputSlot {
  readonly slot: LaneSlot;
  readonly index: number;
}

/**
 * The input slots, grouped by sort. For speed, the common sorts are flat arrays of pairs: the
 * slot's offset in 32-bit words, then the input's index in an input row.
 */
interface InputSlots {
  readonly bits: Int32Array;
  readonly floats: Int32Array;
  readonly integers: Int32Array;
  readonly wide: readonly InputSlot[];
}

/** One scan as instructions, with the memory that they work on. */
export interface Compiled {
  readonly code: Int32Array;
  /**
   * The byte offset in `code` of the instructions that update the registers shared by several
   * goals.
   */
  readonly commitAt: number;
  readonly fallbacks: readonly Fallback[];
  readonly dataBytes: number;
  /** Constants and registers, with their values at a cold start. */
  readonly presets: readonly (LaneSlot & { readonly value: Value })[];
  readonly inputs: InputSlots;
  /** The bit mask of the lanes that have reached goal `i` is at byte `seenAt + i * BIT_SLOT_BYTES`. */
  readonly seenAt: number;
  readonly goalCount: number;
  /** The slot of a watched term, or of a register that one depends on. */
  slotOf(term: Term): LaneSlot;
}

export interface Compilation {
  readonly inputs: readonly Input[];
  readonly registers: RegisterLookup;
  /** Terms whose values are read after each scan. */
  readonly watched?: readonly Term[];
  /**
   * Boolean terms. For each, the first scan in which it holds is reported for each lane (each test
   * running in parallel).
   */
  readonly goals?: readonly Term[];
}

const SHARED = -1;

/** The padding keeps neighbouring slots out of each other's cache sets. */
const slotBytes = (sort: Sort): number =>
  sort === BOOL ? BIT_SLOT_BYTES : MAX_LANES * (sort.bits === 64 ? 8 : 4) + 64;

/**
 * Maps each term to the index of the only goal that needs it, or to SHARED. So a mutant's goal owns
 * the terms that its mutation affects.
 */
function findOwners({ registers, watched = [], goals = [] }: Compilation): Map<Term, number> {
  const owners = new Map<Term, number>();
  const pending: Term[] = [];
  const claim = (root: Term, claimant: number): void => {
    const contested: Term[] = [];
    pending.push(root);
    for (let term = pending.pop(); term; term = pending.pop()) {
      const owner = owners.get(term);
      if (owner === claimant || owner === SHARED) continue;
      if (claimant !== SHARED && (owner !== undefined || isFixedLeaf(term))) {
        contested.push(term);
        continue;
      }
      owners.set(term, claimant);
      if (term.op === 'register') pending.push(definitionOf(term, registers).next);
      for (const arg of term.args) pending.push(arg);
    }
    for (const term of contested) claim(term, SHARED);
  };
  for (const term of watched) claim(term, SHARED);
  goals.forEach((goal, index) => claim(goal, index));
  return owners;
}

const isFixedLeaf = (term: Term): boolean => term.args.length === 0 && term.op !== 'register';

class Compiler {
  readonly instructions = new Instructions();
  readonly offsets = new Map<Term, number>();
  readonly presets: (LaneSlot & { value: Value })[] = [];
  /**
   * Pools of scratch slots, keyed by size. All goals reuse them for their unshared terms, so that
   * the slots stay in the CPU cache.
   */
  private readonly scratch = new Map<number, { offsets: number[]; used: number }>();

  constructor(
    private readonly registers: RegisterLookup,
    public dataBytes: number,
  ) {}

  /** Emits the code that computes the terms, and returns the registers among them. */
  compute(terms: readonly Term[], temporary: boolean): Term[] {
    for (const pool of this.scratch.values()) pool.used = 0;
    const registers: Term[] = [];
    for (const term of postOrder(terms, (other) => this.offsets.has(other))) {
      const { op, sort, args } = term;
      const offset = temporary && args.length > 0 ? this.borrow(sort) : this.allocate(sort);
      this.offsets.set(term, offset);
      if (args.length > 0) {
        const operands = args.map((arg) => this.offsets.get(arg)!);
        this.instructions.compute(term, offset, operands);
      } else if (op === 'register') {
        registers.push(term);
        this.presets.push({ sort, offset, value: definitionOf(term, this.registers).initial });
      } else if (op !== 'input') {
        this.presets.push({ sort, offset, value: term.value });
      }
    }
    return registers;
  }

  /**
   * All registers update at once, so a register that is another's next value is first copied to a
   * temporary slot.
   */
  commit(registers: readonly Term[]): void {
    const sources = registers.map((register) => {
      const { next } = definitionOf(register, this.registers);
      if (next.op !== 'register') return this.offsets.get(next)!;
      const aside = this.allocate(next.sort);
      this.instructions.copy(next.sort, aside, this.offsets.get(next)!);
      return aside;
    });
    registers.forEach((register, i) => {
      this.instructions.copy(register.sort, this.offsets.get(register)!, sources[i]);
    });
  }

  /**
   * Makes the code that `body` emits conditional: it runs in the first scan, and after that only
   * when one of the Booleans has changed in some lane.
   */
  whenChanged(booleans: readonly Term[], body: () => void): void {
    const { instructions } = this;
    const flag = (value: number): number => {
      const offset = this.allocate(BOOL);
      this.presets.push({ sort: BOOL, offset, value });
      return offset;
    };
    const [unchanged, equal, always] = [flag(0), flag(0), flag(1)];
    for (const term of booleans) {
      const [now, before] = [this.offsets.get(term)!, flag(0)];
      instructions.emit('eqBits', equal, now, before);
      instructions.emit('gate', unchanged, unchanged, equal, GATES.and);
      instructions.copy(BOOL, before, now);
    }
    instructions.unlessDone(unchanged, body);
    instructions.copy(BOOL, unchanged, always);
  }

  private allocate(sort: Sort): number {
    const offset = this.dataBytes;
    this.dataBytes += slotBytes(sort);
    return offset;
  }

  private borrow(sort: Sort): number {
    const pool = remember(this.scratch, slotBytes(sort), () => ({ offsets: [], used: 0 }));
    return (pool.offsets[pool.used++] ??= this.allocate(sort));
  }
}

function bySort(inputs: readonly InputSlot[]): InputSlots {
  const pairs = (has: (sort: Sort) => boolean): Int32Array =>
    Int32Array.from(
      inputs.flatMap(({ slot, index }) => (has(slot.sort) ? [slot.offset / 4, index] : [])),
    );
  return {
    bits: pairs((sort) => sort === BOOL),
    floats: pairs((sort) => sort === FLOAT32),
    integers: pairs(({ kind, bits }) => kind === 'int' && bits < 64),
    wide: inputs.filter(({ slot }) => slot.sort.bits === 64),
  };
}

/**
 * Compiles one scan. Terms that several goals share are computed in every scan, and a goal's own
 * terms only until every lane has reached it.
 */
export function compile(compilation: Compilation): Compiled {
  const { goals = [], watched = [] } = compilation;
  const { conjuncts, ands } = sharedConjuncts(goals) ?? {};
  const shared: Term[] = [];
  const owned: (Term[] | undefined)[] = new Array(goals.length);
  const owners = findOwners({ ...compilation, watched: [...watched, ...(conjuncts ?? [])] });
  for (const [term, owner] of owners)
    (owner === SHARED ? shared : (owned[owner] ??= [])).push(term);

  const seenAt = HIT_SLOT + BIT_SLOT_BYTES;
  const compiler = new Compiler(compilation.registers, seenAt + goals.length * BIT_SLOT_BYTES);
  const { instructions, offsets } = compiler;
  const deferred = new Set(ands);
  const sharedRegisters = compiler.compute(
    shared.filter((term) => !deferred.has(term)),
    false,
  );
  const emitGoals = (): void => {
    if (ands) compiler.compute(shared, false);
    goals.forEach((goal, index) => {
      const seen = seenAt + index * BIT_SLOT_BYTES;
      const terms = owned[index];
      instructions.unlessDone(seen, () => {
        const registers = terms ? compiler.compute(terms, true) : [];
        instructions.emit('hit', seen, offsets.get(goal), 0, index);
        compiler.commit(registers);
      });
    });
  };
  if (conjuncts) compiler.whenChanged(conjuncts, emitGoals);
  else emitGoals();
  const commitAt = instructions.bytes;
  compiler.commit(sharedRegisters);

  const slotOf = (term: Term): LaneSlot => ({ sort: term.sort, offset: offsets.get(term)! });
  const inputs = compilation.inputs.flatMap(({ term }, index) =>
    offsets.has(term) ? [{ slot: slotOf(term), index }] : [],
  );
  if (inputs.length !== shared.filter(({ op }) => op === 'input').length) {
    throw new InternalError('a term reads an input that the Machine does not have');
  }
  const { fallbacks, words } = instructions;
  const { dataBytes, presets } = compiler;
  const code = Int32Array.from(words);
  return {
    code,
    commitAt,
    fallbacks,
    dataBytes,
    presets,
    inputs: bySort(inputs),
    seenAt,
    goalCount: goals.length,
    slotOf,
  };
}
