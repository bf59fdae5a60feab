// Requests that never reach a route, since they are not sound HTTP. Node alone would refuse them without a word.
import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import { RequestError } from '@hono/node-server';
import { type ErrorBody, errorBodyOf, STATUS_OF } from './errors.js';

type Refusal = ErrorBody['error'];

export const REQUEST_TIMEOUT_MS = 300_000;

const REFUSALS: Readonly<Record<string, Refusal>> = {
  HPE_HEADER_OVERFLOW: {
    code: 'HEADERS_TOO_LARGE',
    message: `The URL and the headers pass the limit of ${maxHeaderSize} bytes. Put long options in the body.`,
  },
  ERR_HTTP_REQUEST_TIMEOUT: {
    code: 'TOO_SLOW',
    message: `The request took too long to arrive. A body may take ${REQUEST_TIMEOUT_MS / 1000} s; gzip a large one.`,
  },
};

/** For what Node's parser rejects. */
export function refuseConnection(fault: NodeJS.ErrnoException, socket: Duplex): void {
  const error = REFUSALS[fault.code ?? ''] ?? malformed(fault);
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

/** For a Host or a path that makes no URL. */
export function refuseAddress(fault: unknown): Response {
  const error = fault instanceof RequestError ? malformed(fault) : errorBodyOf(fault).error;
  return Response.json({ error }, { status: STATUS_OF[error.code] });
}

function malformed({ message }: Error): Refusal {
  return { code: 'BAD_INPUT', message: `The request is not valid HTTP. ${message}.` };
}
