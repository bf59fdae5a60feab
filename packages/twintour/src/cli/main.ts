// The entry point of the command line. It runs the command, and turns an error into a message and an exit status.
import { InputError, TwintourError } from '@twintour/core';
import { CommanderError } from 'commander';
import { EXIT } from './exit.js';
import { createProgram } from './program.js';

// A reader that closes the pipe early, such as `head`, is not a failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE') throw error;
});

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitStatusAfter(error);
}

function exitStatusAfter(error: unknown): number {
  // Commander has printed its own message.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT.badInput;
  if (!(error instanceof TwintourError) || error.code === 'INTERNAL') console.error(error);
  else console.error(`twintour: ${error.message}`);
  if (error instanceof TwintourError && error.code === 'INTERRUPTED') return EXIT.interrupted;
  return error instanceof InputError ? EXIT.badInput : EXIT.failure;
}
