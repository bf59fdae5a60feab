export const EXIT = { failure: 1, badInput: 2, interrupted: 130 } as const;

/** A launcher such as npm passes on a Ctrl-C that the terminal has sent us too, so one press may arrive twice. */
const ECHO_MS = 300;

/** Aborts at the first Ctrl-C or SIGTERM, so that the command can hand back what it has. A second one ends it at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  let firstAtMs: number | undefined;
  const interrupt = (): void => {
    firstAtMs ??= performance.now();
    if (performance.now() - firstAtMs > ECHO_MS) process.exit(EXIT.interrupted);
    process.exitCode = EXIT.interrupted;
    controller.abort();
  };
  process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
  return controller.signal;
}
