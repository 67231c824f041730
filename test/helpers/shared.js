import { AsyncLocalStorage } from 'node:async_hooks';
import { existsSync, readdirSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';

const locate = (path) => fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));
const hasShared = existsSync(locate('subjects'));
const declared = new AsyncLocalStorage();

/**
 * A path in the folder of third-party subjects and traces that may lie beside the checkout. Only a
 * `sharedTest` may ask, so that a test which would fail without the folder fails with it too.
 */
export function shared(path) {
  if (!declared.getStore()) throw new Error(`only a sharedTest may use ${path}`);
  return locate(path);
}

const declaring = (declare) => (title, body) =>
  (hasShared ? declare : declare.skip)(title, (t) => declared.run(true, () => body(t)));

/** Use in place of `test` for what needs that folder: it is skipped visibly without it. */
export const sharedTest = Object.assign(declaring(test), { serial: declaring(test.serial) });

/** The names of a folder's traces, or one stand-in so that the skipping shows. */
export function sharedTraces(folder) {
  if (!hasShared) return ['each'];
  const files = readdirSync(locate(folder)).filter((name) => name.endsWith('.csv'));
  return files.map((name) => name.slice(0, -'.csv'.length));
}
