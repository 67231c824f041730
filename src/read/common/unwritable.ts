/**
 * Thrown by a writer if the file format cannot express a mutation. The reason is shown to the user
 * after the words "has no file:".
 */
export class Unwritable extends Error {
  constructor(readonly reason: string) {
    super(reason);
  }
}

/** Runs `write`, and returns the reason if it throws `Unwritable`. Otherwise returns undefined. */
export function refusalOfWriting(write: () => unknown): string | undefined {
  try {
    write();
    return undefined;
  } catch (error) {
    if (error instanceof Unwritable) return error.reason;
    throw error;
  }
}
