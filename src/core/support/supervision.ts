import { AsyncLocalStorage } from 'node:async_hooks';

/**
 * Callbacks for the deadline and progress of a long computation. The current Supervisor is in
 * async-local storage, so it need not be passed down as an argument.
 */
export interface Supervisor {
  /** Whether searches are to give up now. */
  isOutOfTime?(): boolean;
  /** Called often with a description of the remaining work. */
  onLeft?(left: string): void;
  onSolverCall?(solver: 'sat' | 'smt'): void;
}

const current = new AsyncLocalStorage<Supervisor>();

export const supervised = <T>(supervisor: Supervisor, work: () => T): T =>
  current.run(supervisor, work);

export const currentSupervisor = (): Supervisor => current.getStore() ?? {};

/**
 * Whether the deadline has passed. Call it only if the work will then stop, since a true answer
 * marks the results as incomplete.
 */
export const isOutOfTime = (): boolean => current.getStore()?.isOutOfTime?.() ?? false;

export const showLeft = (left: string): void => current.getStore()?.onLeft?.(left);

export const countSolverCall = (solver: 'sat' | 'smt'): void =>
  current.getStore()?.onSolverCall?.(solver);
