import { fstatSync, writeFileSync } from 'node:fs';
import { ExitCode } from './exit-code.js';

const STDOUT = 1;
const CLEAR_LINE = '\r\x1b[K';

/**
 * Makes text safe to print: names come from users' files, and could hold the terminal's control
 * characters.
 */
function harmless(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, ' ');
}

/**
 * Ignores a closed pipe, as when output goes to `head`: it is not an error and does not change the
 * exit code.
 */
export function guardStreams(): void {
  process.stderr.on('error', () => {});
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE' && error.code !== 'ERR_STREAM_DESTROYED') cannotPrint(error);
  });
}

function cannotPrint({ message }: Error): never {
  say(`fbdmut: the output cannot be written (${message})`);
  process.exit(ExitCode.badInput);
}

/** Writes text to stdout unchanged. */
export function print(text: string): void {
  try {
    // If stdout is a file, bypass Node's stream, which reports a partial write on a full disk as a
    // success.
    if (fstatSync(STDOUT).isFile()) writeFileSync(STDOUT, text);
    else process.stdout.write(text);
  } catch (error) {
    cannotPrint(error as Error);
  }
}

/** Writes lines to stdout, with control characters made harmless. */
export function printLines(lines: readonly string[]): void {
  print(`${harmless(lines.join('\n'))}\n`);
}

export function printJson(data: unknown): void {
  print(`${JSON.stringify(data, null, 2)}\n`);
}

/**
 * Writes a line to stderr. On a terminal it first clears the current line, which may hold the
 * progress bar.
 */
export function say(line: string): void {
  process.stderr.write(`${process.stderr.isTTY ? CLEAR_LINE : ''}${harmless(line)}\n`);
}

export function warn(message: string): void {
  say(`warning: ${message}`);
}
