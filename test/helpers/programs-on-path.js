import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import test from 'ava';

/**
 * The path of a program that is not an npm package, and a `test` for what needs it. Without the
 * program such tests are skipped visibly, except in CI, where they fail.
 */
export function needing(name) {
  const path = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find((file) => existsSync(file));
  return { path: path ?? name, test: path || process.env.CI ? test.serial : test.serial.skip };
}
