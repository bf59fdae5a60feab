// Takes a new TCP socket through the start of the NATS protocol: the server's INFO line and TLS, in either order.
import { once } from 'node:events';
import { isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import type { Credentials } from './address.js';

export interface HandshakeOptions {
  readonly requiresTls: boolean;
  readonly tlsName: string;
  readonly tls: Credentials['tls'];
  /** How long to wait for INFO before starting TLS. A server with `handshake_first` sends nothing until then. */
  readonly infoWaitMs: number;
}

export interface Greeted {
  /** Paused, and encrypted if either side asks for that. */
  readonly socket: Socket;
  /** All that the server has sent so far, starting with its INFO line. */
  readonly greeting: Buffer;
}

const MAX_GREETING_BYTES = 2 ** 20;

/** Fails when the socket closes, so the caller enforces a timeout by destroying it. */
export async function handshake(tcp: Socket, options: HandshakeOptions): Promise<Greeted> {
  if (options.requiresTls && !(await becomesReadable(tcp, options.infoWaitMs))) {
    const socket = await startTls(tcp, options);
    return { socket, greeting: await readGreeting(socket) };
  }
  const greeting = await readGreeting(tcp);
  const info = JSON.parse(greeting.toString('utf8', 'INFO '.length, greeting.indexOf('\r\n')));
  if (info.tls_required || info.tls_available) return { socket: await startTls(tcp, options), greeting };
  if (options.requiresTls) throw Object.assign(new Error('TLS is not offered'), { code: 'NO_TLS' });
  return { socket: tcp, greeting };
}

/** Throws the server's `-ERR` line, if these bytes have one. */
export function throwServerError(bytes: Buffer): void {
  const [, message] = /^-ERR '(.*)'\r$/m.exec(bytes.toString()) ?? [];
  if (message) throw Object.assign(new Error(message), { code: 'SERVER_ERROR' });
}

async function startTls(tcp: Socket, { tlsName, tls }: HandshakeOptions): Promise<Socket> {
  // Node checks the certificate against `host` when there is no server name, which must not be an IP address.
  const socket = connectTls({ socket: tcp, ...tls, host: tlsName, ...(!isIP(tlsName) && { servername: tlsName }) });
  socket.on('error', () => {});
  await nextEvent(socket, 'secureConnect');
  return socket;
}

async function readGreeting(socket: Socket): Promise<Buffer> {
  let bytes = Buffer.alloc(0);
  for (;;) {
    bytes = Buffer.concat([bytes, socket.read() ?? Buffer.alloc(0)]);
    throwServerError(bytes);
    if (!'INFO '.startsWith(bytes.toString('latin1', 0, 5)) || bytes.length > MAX_GREETING_BYTES) {
      throw new Error('what answers there is not a NATS server');
    }
    if (bytes.includes('\r\n')) return bytes;
    await nextEvent(socket, 'readable');
  }
}

function becomesReadable(socket: Socket, timeoutMs: number): Promise<boolean> {
  return once(socket, 'readable', { signal: AbortSignal.timeout(timeoutMs) }).then(
    () => true,
    (error) => (error.name === 'AbortError' ? false : Promise.reject(error)),
  );
}

/** Like `once`, but it also fails when the socket closes without an error. */
export async function nextEvent(socket: Socket, event: string): Promise<void> {
  const closed = (): Promise<never> => Promise.reject(socket.errored ?? new Error('the connection was closed'));
  if (socket.destroyed) return closed();
  const settled = new AbortController();
  const { signal } = settled;
  await Promise.race([once(socket, event, { signal }), once(socket, 'close', { signal }).then(closed)]).finally(() =>
    settled.abort(),
  );
}
