import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { TwintourError } from '@twintour/core';
import type { Logger } from 'pino';
import { createApp } from './app.js';
import { REQUEST_TIMEOUT_MS, refuseAddress, refuseConnection } from './broken-requests.js';
import type { Route } from './route.js';
import type { HttpSettings } from './settings.js';

export interface HttpServer {
  readonly url: string;
  /** Takes no more connections, and gives the requests under way a few seconds to end. */
  close(): Promise<void>;
}

const CLOSE_GRACE_MS = 3000;
const IDLE_SWEEP_MS = 50;
/** Longer than the 60 s after which common load balancers drop an idle connection, so that they close it first. */
const KEEP_ALIVE_MS = 65_000;

/** Without a port in the settings it takes `usualPort` if that is free, and else any. */
export async function serve(
  routes: readonly Route[],
  settings: HttpSettings,
  log: Logger,
  usualPort = 0,
): Promise<HttpServer> {
  const listener = getRequestListener(createApp(routes, settings, log).fetch, {
    overrideGlobalObjects: false,
    errorHandler: refuseAddress,
  });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_TIMEOUT_MS }, listener);
  // A client that asks before it sends its body can then be refused without sending it.
  server.on('checkContinue', listener).on('clientError', refuseConnection);
  await listen(server, settings.host, settings.port ?? usualPort).catch((error) => {
    if (settings.port !== null) throw error;
    return listen(server, settings.host, 0);
  });
  server.on('error', (error) => log.error({ err: error }, 'A connection could not be accepted.'));
  const { address, port } = server.address() as AddressInfo;
  const url = `http://${isIPv6(address) ? `[${address}]` : address}:${port}`;
  log.info({ http: url }, 'Listening for HTTP.');
  return { url, close: () => close(server) };
}

async function listen(server: Server, host: string, port: number): Promise<void> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    const why = code === 'EADDRINUSE' ? 'the port is in use' : message;
    throw new TwintourError('CANNOT_LISTEN', `Cannot listen on ${host}:${port}: ${why}. Give another --http.`, {
      cause,
    });
  }
}

async function close(server: Server): Promise<void> {
  const sweep = setInterval(() => server.closeIdleConnections(), IDLE_SWEEP_MS);
  const deadline = setTimeout(() => server.closeAllConnections(), CLOSE_GRACE_MS);
  await new Promise((resolve) => server.close(resolve));
  clearInterval(sweep);
  clearTimeout(deadline);
}
