import { fileURLToPath } from 'node:url';

/** A path in the folder of bundled subjects. */
export const bundled = (path) =>
  fileURLToPath(new URL(`../../experiments/subjects/${path}`, import.meta.url));
