export const EXIT = { failure: 1, badInput: 2, interrupted: 130 } as const;

/** Aborts at the first Ctrl-C or SIGTERM, so that the command can hand back what it has. A second one ends it at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  const interrupt = (): void => {
    if (controller.signal.aborted) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
