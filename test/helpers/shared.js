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

export const tracesIn = (folder) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.csv'))
    .map((name) => name.slice(0, -'.csv'.length));

/** The names of a shared folder's traces, or one stand-in so that the skipping shows. */
export const sharedTraces = (folder) => (hasShared ? tracesIn(locate(folder)) : ['each']);
