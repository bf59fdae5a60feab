// Runs a Node HTTP server for a list of routes, and shuts it down gracefully.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { TwintourError } from '@twintour/core';
import type { Logger } from 'pino';
import { createApp } from './app.js';
import { REQUEST_TIMEOUT_MS, rejectInvalidUrl, rejectUnparsable } from './malformed-requests.js';
import type { Route } from './route.js';
import type { HttpSettings } from './settings.js';

export interface HttpServer {
  readonly url: string;
  /** Stops accepting connections, and gives requests in progress a few seconds to finish. */
  close(): Promise<void>;
}

const CLOSE_GRACE_MS = 3000;
const IDLE_SWEEP_MS = 50;
/** Longer than the 60 s after which common load balancers drop an idle connection, so that they close it first. */
const KEEP_ALIVE_MS = 65_000;

/** If the settings name no port, it listens on `defaultPort`, or on any free port if that one is taken. */
export async function serve(
  routes: readonly Route[],
  settings: HttpSettings,
  log: Logger,
  defaultPort = 0,
): Promise<HttpServer> {
  const listener = getRequestListener(createApp(routes, settings, log).fetch, {
    overrideGlobalObjects: false,
    errorHandler: rejectInvalidUrl,
  });
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS, requestTimeout: REQUEST_TIMEOUT_MS }, listener);
  // A client that sends "Expect: 100-continue" can then be rejected before it sends its body.
  server.on('checkContinue', listener).on('clientError', rejectUnparsable);
  await listen(server, settings.host, settings.port ?? defaultPort).catch((error) => {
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
