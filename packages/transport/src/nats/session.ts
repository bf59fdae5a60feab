// One session with one server: the NATS client on a socket of ours, which is closed when the server stops responding.
// The client library never reconnects here. On its own it would leak the socket of a dial that times out, reuse stale
// credentials, and take a slow link for a dead one.
import type { Socket } from 'node:net';
import type { ConnectionOptions, NatsConnection } from 'nats';
import { NatsConnectionImpl } from 'nats/lib/nats-base-client/nats.js';
import { setTransportFactory } from 'nats/lib/nats-base-client/transport.js';
import { NodeTransport, nodeResolveHost } from 'nats/lib/src/node_transport.js';
import { type Greeted, throwServerError } from './handshake.js';

const CHECK_INTERVAL_MS = 1000;
/** After this many checks without a byte from the server it is pinged, and after this many it is given up. */
const PING_AFTER_CHECKS = 2;
const CLOSE_AFTER_CHECKS = 6;

/** The library's transport is process-wide, so this one behaves like the original for connections that are not ours. */
class SocketTransport extends NodeTransport {
  override async connect(...args: Parameters<NodeTransport['connect']>): Promise<void> {
    const { greeted } = args[1] as { greeted?: Greeted };
    if (!greeted) return super.connect(...args);
    this.options = args[1];
    this.socket = greeted.socket;
    this.yields.push(greeted.greeting);
    this.connected = true;
    this.setupHandlers();
    this.socket.resume();
  }
}

/** Logs in. Fails when the socket closes, with the server's reason if it gave one. */
export async function startSession(greeted: Greeted, options: ConnectionOptions): Promise<NatsConnection> {
  const { socket } = greeted;
  const received: Buffer[] = [];
  const record = (bytes: Buffer): void => void received.push(bytes);
  socket.pause().on('data', record);
  setTransportFactory({ factory: () => new SocketTransport(), dnsResolveFn: nodeResolveHost });
  const settings = { ...options, greeted, reconnect: false, resolve: false, noAsyncTraces: true };
  try {
    const connection = await NatsConnectionImpl.connect(settings);
    closeWhenSilent(connection, socket);
    return connection;
  } catch (error) {
    throwServerError(Buffer.concat(received));
    throw socket.errored ?? error;
  } finally {
    socket.off('data', record);
  }
}

/** Any byte counts as a sign of life, because on a slow link the reply to a ping waits behind other data. */
function closeWhenSilent(connection: NatsConnection, socket: Socket): void {
  let { bytesRead } = socket;
  let silentChecks = 0;
  const timer = setInterval(() => {
    silentChecks = socket.bytesRead === bytesRead ? silentChecks + 1 : 0;
    bytesRead = socket.bytesRead;
    if (silentChecks === PING_AFTER_CHECKS) connection.flush().catch(() => {});
    if (silentChecks === CLOSE_AFTER_CHECKS) void connection.close();
  }, CHECK_INTERVAL_MS);
  void connection.closed().then(() => clearInterval(timer));
}
