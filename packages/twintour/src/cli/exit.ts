// The command line's exit statuses, and its handling of Ctrl-C and SIGTERM.
export const EXIT = { failure: 1, badInput: 2, interrupted: 130 } as const;

/** A launcher such as npm forwards a Ctrl-C that the terminal also sends, so one press may arrive twice. */
const DUPLICATE_SIGNAL_MS = 300;

/** Aborts at the first Ctrl-C or SIGTERM, so that the command can write its best tour. A second one exits at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAtMs: number | undefined;
  const interrupt = (): void => {
    firstAtMs ??= performance.now();
    if (performance.now() - firstAtMs > DUPLICATE_SIGNAL_MS) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
