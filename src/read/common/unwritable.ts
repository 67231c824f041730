/**
 * Thrown inside a writer for a fault that it cannot write faithfully. The reason is a clause that
 * follows "has no file:".
 */
export class Unwritable extends Error {
  constructor(readonly reason: string) {
    super(reason);
  }
}

/** Why `write` cannot write its fault, or undefined if it can. */
export function refusalOfWriting(write: () => unknown): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    if (error instanceof Unwritable) return error.reason;
    throw error;
  }
}
