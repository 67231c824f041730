#!/usr/bin/env node
import { reportFailure } from './failure.js';
import { guardStreams } from './output.js';
import { buildProgram } from './program.js';

guardStreams();
process.on('uncaughtException', (error) => process.exit(reportFailure(error)));
try {
  const program = await buildProgram(process.argv);
  await program.parseAsync();
} catch (error) {
  process.exitCode = reportFailure(error);
}
