// Answers requests that are not valid HTTP, and so never reach a route, with a JSON error. Node would send no body.
import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { RequestError } from '@hono/node-server';
import { type ErrorBody, errorBodyOf, STATUS_OF } from './errors.js';

type ApiError = ErrorBody['error'];

export const REQUEST_TIMEOUT_MS = 300_000;

const ERRORS_BY_NODE_CODE: Readonly<Record<string, ApiError>> = {
  HPE_HEADER_OVERFLOW: {
    code: 'HEADERS_TOO_LARGE',
    message: `The URL and the headers exceed the limit of ${maxHeaderSize} bytes. Put long options in the body.`,
  },
  ERR_HTTP_REQUEST_TIMEOUT: {
    code: 'TOO_SLOW',
    message: `The request took too long to arrive. A body may take ${REQUEST_TIMEOUT_MS / 1000} s; gzip a large one.`,
  },
};

/** Answers a request that Node's HTTP parser rejected or timed out. */
export function rejectUnparsable(cause: NodeJS.ErrnoException, socket: Duplex): void {
  const error = ERRORS_BY_NODE_CODE[cause.code ?? ''] ?? malformed(cause);
  const status = STATUS_OF[error.code];
  const text = JSON.stringify({ error });
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}`,
    'Content-Type: application/json',
    `Content-Length: ${Buffer.byteLength(text)}`,
    'Connection: close',
  ];
  if (socket.writable) socket.write(`${head.join('\r\n')}\r\n\r\n${text}`);
  socket.destroy();
}

/** Answers a request whose Host header and path do not form a URL. */
export function rejectInvalidUrl(cause: unknown): Response {
  const error = cause instanceof RequestError ? malformed(cause) : errorBodyOf(cause).error;
  return Response.json({ error }, { status: STATUS_OF[error.code] });
}

function malformed({ message }: Error): ApiError {
  return { code: 'BAD_INPUT', message: `The request is not valid HTTP. ${message}.` };
}
