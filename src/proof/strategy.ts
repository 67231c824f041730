import { coneOf } from '../machine/cone.js';
import type { Machine } from '../machine/machine.js';
import type { Term } from '../machine/term.js';
import { groupBy, remember } from '../support/maps.js';
import { Agenda } from './agenda.js';
import { explore } from './exploration.js';
import { Inquiry, type Setting } from './inquiry.js';
import { Scope } from './scope.js';
import type { Target } from './target.js';
import { loadZ3, type Z3 } from './z3.js';

/** An exhaustive search this small costs less than starting the solver. */
const SMALL = { scans: 256, states: 1500 };
const MAX_LISTED_SCANS = 2 ** 16;
const MAX_SEPARATE_CONES = 32;

const isOpen = (target: Target): boolean => !target.outcome;
const T = (name: string, q: Inquiry | undefined, f: () => void): void => {
  if (!process.env.TRACE) return f();
  const n = q?.agenda.open.length;
  if (n === 0) return;
  const c = process.cpuUsage();
  f();
  const d = process.cpuUsage(c);
  console.error(
    name,
    n,
    '->',
    q?.agenda.open.length,
    Math.round((d.user + d.system) / 1000) + 'ms',
  );
};

/** Settles the targets of one component, by the cheapest method first. */
export async function settle(
  machine: Machine,
  targets: readonly Target[],
  setting: Setting,
): Promise<void> {
  const { budget, directed } = setting;
  const inquiry = (group: readonly Target[], isCut?: (term: Term) => boolean): Inquiry =>
    new Inquiry(
      new Scope(
        machine,
        group.map(({ term }) => term),
        isCut,
      ),
      group,
      setting,
    );

  if (!directed)
    T('explore', undefined, () =>
      explore(new Agenda(machine, targets, setting.witnesses), setting.random, budget.scans),
    );
  for (const { home, targets: group } of byHome(targets, setting)) {
    const local = inquiry(group, setting.parts.cutsAround(home));
    const isCut = local.scope.cuts.size > 0;
    if (!directed && isCut) T('near', local, () => local.explore());
    if (!directed && budget.states > 0 && group.some(isOpen)) {
      (isCut ? inquiry(group) : local).listStates(
        SMALL.scans,
        Math.min(SMALL.states, budget.states),
      );
    }
    if (!directed && !isCut && local.scope.wait > 8) {
      T('walk2', local, () => local.walk(2));
      T('walk3', local, () => {
        while (local.walk(3));
      });
    }
    if (!group.some(isOpen)) continue;

    const z3 = await loadZ3();
    routine(local, z3);
    if (isCut) persist(local, z3, setting);
    for (const alike of byState(machine, group)) {
      const whole = inquiry(alike);
      if (isCut) routine(whole, z3);
      persist(whole, z3, setting);
    }
  }
  for (const target of targets) {
    if (target.overReals)
      target.outcome ??= { status: 'unreachable-over-reals', method: target.overReals };
  }
}

/** What settles nearly everything: a proof over a scan or two, or a short test. */
function routine(q: Inquiry, z3: Z3): void {
  const isMutant = q.agenda.open.some(({ twins }) => twins.length > 0);
  const overReals = isMutant ? [q.induction(z3, 'real', 0)] : [];
  T('routine', q, () =>
    q.apply(q.induction(z3, 'monotonic', 0), ...overReals, q.search(z3, 'real', 3)),
  );
  T('pdr flags', q, () => q.apply(q.invariants(z3, 'monotonic', 'flags')));
  T('real0', q, () => q.apply(q.induction(z3, 'real', 0)));
  T('search6', q, () => q.apply(q.search(z3, 'real', 6)));
}

function persist(q: Inquiry, z3: Z3, { budget }: Setting): void {
  const { scope, agenda } = q;
  const isWhole = scope.cuts.size === 0;
  if (isWhole)
    T('walk3', q, () => {
      while (q.walk(3));
    });
  T('pdr bounds', q, () => q.apply(q.invariants(z3, 'monotonic', 'bounds')));
  T('pdr rel', q, () => q.apply(q.invariants(z3, 'monotonic', 'relations')));
  T('kind', q, () => q.apply(q.induction(z3, 'monotonic', 4)));
  T('search10', q, () => q.apply(q.search(z3, 'real', 10)));
  if (scope.hasFloats) {
    T('floats', q, () =>
      q.apply(
        q.invariants(z3, 'monotonic', 'floats'),
        q.invariants(z3, 'real', 'floats'),
        q.induction(z3, 'real', 2),
      ),
    );
    T('rounded1', q, () => q.apply(q.search(z3, 'rounded', 1), q.search(z3, 'rounded', 2)));
    T('rounded', q, () => q.apply(q.induction(z3, 'rounded', 0), q.search(z3, 'rounded', 4)));
  }
  if (isWhole && scope.suitsExactFloats) {
    T('exact', q, () => q.apply(q.induction(z3, 'exact', 0), q.search(z3, 'exact', 2)));
  }
  if (isWhole && budget.states > 0 && agenda.open.length > 0) {
    T('states', q, () => {
      if (!q.listStates(MAX_LISTED_SCANS, budget.states)) q.sampleStates(z3, budget.states);
    });
  }
  T('deep', q, () => q.apply(q.search(z3, 'real', budget.depth)));
}

/** Targets about the same parts share a solver. A mutant with state of its own has one to itself. */
function byHome(
  targets: readonly Target[],
  { parts }: Setting,
): { home: readonly number[]; targets: Target[] }[] {
  const homes = new Map(targets.filter(isOpen).map((target) => [target, parts.homeOf(target)]));
  const groups = groupBy(homes.keys(), (target) =>
    target.twins.length > 0 ? target : homes.get(target)!.join(),
  );
  return [...groups.values()].map((group) => ({ home: homes.get(group[0])!, targets: group }));
}

/** Hard targets are taken apart by the state that they depend on, to keep each problem small. */
function byState(machine: Machine, targets: readonly Target[]): Target[][] {
  const states = new Map<Term, Term[]>();
  const stateOf = (literal: Term): Term[] =>
    remember(states, literal, () =>
      coneOf([literal], machine.registers).filter(({ op }) => op === 'register'),
    );
  const open = targets.filter(isOpen);
  const groups = groupBy(open, ({ literals }) =>
    [...new Set(literals.flatMap(stateOf))]
      .map(({ name }) => name)
      .sort()
      .join(),
  );
  return groups.size > MAX_SEPARATE_CONES ? [open] : [...groups.values()];
}
