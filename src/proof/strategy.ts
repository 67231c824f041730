import { coneOf } from '../machine/cone.js';
import type { Machine } from '../machine/machine.js';
import type { Term } from '../machine/term.js';
import { groupBy, remember } from '../support/maps.js';
import { Agenda } from './agenda.js';
import { explore } from './exploration.js';
import { Inquiry, type Setting } from './inquiry.js';
import { Methods } from './methods.js';
import { Scope } from './scope.js';
import type { Target } from './target.js';
import { loadZ3 } from './z3.js';

/** An exhaustive search this small costs less than starting the solver. */
const SMALL = { scans: 256, states: 1500 };
const MAX_LISTED_SCANS = 2 ** 16;
/** Where some timer or counter takes more scans than this, random tests miss long sequences. */
const SHORT_WAIT = 8;
const MAX_SEPARATE_CONES = 32;

const isOpen = (target: Target): boolean => !target.outcome;

/** Settles the targets of one component, by the cheapest method first. */
export async function settle(
  machine: Machine,
  targets: readonly Target[],
  setting: Setting,
): Promise<void> {
  const inquiry = (group: readonly Target[], isCut?: (term: Term) => boolean): Inquiry => {
    const roots = group.map(({ term }) => term);
    return new Inquiry(new Scope(machine, roots, isCut), group, setting);
  };
  if (!setting.directed) {
    explore(new Agenda(machine, targets, setting.witnesses), setting.random, setting.budget.scans);
  }
  for (const { home, targets: group } of byHome(targets, setting)) {
    const local = inquiry(group, setting.parts.cutsAround(home));
    if (!setting.directed) withoutSolver(local);
    if (!group.some(isOpen)) continue;

    const z3 = await loadZ3();
    const methods = new Methods(local, z3);
    routine(local, methods);
    if (local.isCut) persist(local, methods);
    const groups = byState(machine, group);
    for (const alike of groups) {
      const whole = groups.length === 1 && !local.isCut ? local : inquiry(alike);
      const own = whole === local ? methods : new Methods(whole, z3);
      if (local.isCut) routine(whole, own);
      persist(whole, own);
    }
  }
  for (const target of targets) {
    if (target.overReals)
      target.outcome ??= { status: 'unreachable-over-reals', method: target.overReals };
  }
}

function withoutSolver(inquiry: Inquiry): void {
  inquiry.tabulate();
  if (inquiry.isCut) inquiry.explore();
  else inquiry.listStates(SMALL.scans, smallStates(inquiry));
  if (inquiry.scope.wait > SHORT_WAIT) inquiry.walk(2, smallStates(inquiry) / 5);
}

const smallStates = ({ setting }: Inquiry): number => Math.min(SMALL.states, setting.budget.states);

/** What settles nearly everything: a proof over one scan or over flags, or a short test. */
function routine(inquiry: Inquiry, methods: Methods): void {
  // A mutant that is equivalent over reals would cost a search that is certain to fail.
  const isMutant = inquiry.agenda.open.some(({ twins }) => twins.length > 0);
  const overReals = isMutant ? [methods.induction('real', 0)] : [];
  inquiry.apply(methods.induction('monotonic', 0), ...overReals, methods.search('real', 3));
  if (isMutant) inquiry.apply(methods.invariants('monotonic', 'flags'));
  inquiry.apply(methods.search('real', 6));
  if (!isMutant)
    inquiry.apply(methods.invariants('monotonic', 'flags'), methods.induction('real', 0));
}

function persist(inquiry: Inquiry, methods: Methods): void {
  const { scope, isCut } = inquiry;
  const { depth, states } = inquiry.setting.budget;
  if (scope.wait > SHORT_WAIT && scope.isSmall) inquiry.walk(3, states / 20);
  inquiry.apply(methods.invariants('monotonic', 'bounds'));
  inquiry.apply(methods.invariants('monotonic', 'relations'));
  inquiry.apply(methods.induction('monotonic', 4));
  inquiry.apply(methods.search('real', 10));
  if (scope.hasFloats) {
    inquiry.apply(methods.invariants('monotonic', 'floats'), methods.invariants('real', 'floats'));
    inquiry.apply(
      methods.induction('real', 2),
      methods.search('rounded', 1),
      methods.search('rounded', 2),
    );
    inquiry.apply(methods.induction('rounded', 0), methods.search('rounded', 4));
  }
  if (!isCut && scope.suitsExactFloats)
    inquiry.apply(methods.induction('exact', 0), methods.search('exact', 2));
  if (!isCut && !inquiry.listStates(MAX_LISTED_SCANS, states))
    inquiry.sampleStates(methods.solvers, states);
  inquiry.walk(scope.isSmall ? 3 : 2, states / 10);
  inquiry.apply(methods.search('real', depth));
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
