import { setFlagsFromString } from 'node:v8';

/**
 * Whether the V8 flags have yet to be set. They are set only on V8 11 (Node 20), since other
 * versions would report them as unknown.
 */
let isDue = process.versions.v8.startsWith('11.');

/**
 * Raises V8's thresholds for optimising code. By default a third of a short run goes on optimising
 * code that then hardly runs. Call it after the workers have started, since changing a flag
 * invalidates Node's code cache.
 */
export function tuneForShortRuns(): void {
  if (isDue) setFlagsFromString('--interrupt-budget=600000 --wasm-tiering-budget=30000000');
  isDue = false;
}
