// Creates the services' logger.
import { destination, type Logger, pino, stdTimeFunctions } from 'pino';

/** JSON lines on standard error, written at once so that a crash loses none. */
export function createLogger(service: string, level: string): Logger {
  const formatters = { level: (label: string) => ({ level: label }) };
  const stderr = destination({ dest: 2, sync: true });
  return pino({ name: service, level, formatters, timestamp: stdTimeFunctions.isoTime }, stderr);
}
