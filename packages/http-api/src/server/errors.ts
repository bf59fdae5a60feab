// Turns an error into an HTTP status and a JSON body.
import type { IncomingMessage } from 'node:http';
import { finished } from 'node:stream/promises';
import { TwintourError } from '@twintour/core';
import { stream } from 'hono/streaming';
import type { RequestContext } from './route.js';

/** The HTTP status of each error code that a caller may see. Any other error is reported as INTERNAL. */
export const STATUS_OF = {
  BAD_INPUT: 400,
  BAD_OPTION: 400,
  UNAUTHORIZED: 401,
  FORBIDDEN: 403,
  NO_SUCH_ROUTE: 404,
  NO_SUCH_JOB: 404,
  NO_CERTIFICATE: 404,
  METHOD_NOT_ALLOWED: 405,
  TOO_SLOW: 408,
  NOT_FINISHED: 409,
  JOB_FAILED: 409,
  JOB_RUNNING: 409,
  KEY_REUSED: 409,
  LIMIT_EXCEEDED: 413,
  QUEUE_FULL: 429,
  HEADERS_TOO_LARGE: 431,
  DAMAGED: 500,
  INTERNAL: 500,
  UNAVAILABLE: 503,
  STORE_FULL: 507,
} as const;

export interface ErrorBody {
  readonly error: { readonly code: keyof typeof STATUS_OF; readonly message: string };
}

const RETRY_AFTER_SECONDS = 5;
const DISCARD_MS = 10_000;

export function errorBodyOf(error: unknown): ErrorBody {
  if (error instanceof TwintourError && error.code !== 'INTERNAL' && Object.hasOwn(STATUS_OF, error.code)) {
    return { error: { code: error.code as keyof typeof STATUS_OF, message: error.message } };
  }
  return { error: { code: 'INTERNAL', message: 'The server failed. Its log has the cause.' } };
}

export function errorResponse(context: RequestContext, error: unknown): Response {
  const body = errorBodyOf(error);
  const status = STATUS_OF[body.error.code];
  if (status === 401) context.header('WWW-Authenticate', 'Bearer');
  if (status === 429 || status === 503) context.header('Retry-After', String(RETRY_AFTER_SECONDS));
  const { incoming } = context.env;
  if (incoming.method !== 'POST' || incoming.complete) return context.json(body, status);

  // Many clients read nothing until they have sent everything, and would see a broken pipe if the connection closed
  // now. So the error is written at once, and the connection stays open while the rest of the body is discarded.
  const text = JSON.stringify(body);
  context.status(status);
  context.header('Content-Type', 'application/json');
  context.header('Content-Length', String(Buffer.byteLength(text)));
  return stream(context, async (output) => {
    await output.write(text);
    await discard(incoming);
  });
}

async function discard(incoming: IncomingMessage): Promise<void> {
  await finished(incoming.resume(), { signal: AbortSignal.timeout(DISCARD_MS) }).catch(() => incoming.destroy());
}
