import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import test from 'ava';

/** A path in the folder of third-party subjects and traces that may lie beside the checkout. */
export const shared = (path = '') =>
  fileURLToPath(new URL(`../../../shared/${path}`, import.meta.url));

export const hasShared = existsSync(shared('subjects'));

/** Use in place of `test` for what needs that folder: it is skipped visibly without it. */
export const sharedTest = hasShared ? test : test.skip;
