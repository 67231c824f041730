export const ExitCode = {
  done: 0,
  /** `--min` was not reached, or a suite's expected outputs do not match. */
  gateNotMet: 1,
  badInput: 2,
  internalError: 70,
  interrupted: 130,
  terminated: 143,
} as const;
