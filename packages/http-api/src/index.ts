// Starts the HTTP servers of a coordinator (job API, dashboard, probes) and of a worker (probes).
import { setMaxListeners } from 'node:events';
import type { CoordinatorService, WorkerService } from '@twintour/cluster';
import { coordinatorMetrics, workerMetrics } from '@twintour/cluster';
import type { Logger } from 'pino';
import { dashboardRoutes } from './dashboard/routes.js';
import { FileThreadPool } from './files/file-thread-pool.js';
import { withOpenApiRoute } from './openapi/document.js';
import { certificateRoute } from './routes/certificate.js';
import type { ApiContext } from './routes/context.js';
import { eventsRoute } from './routes/events.js';
import { cancelRoute, listRoute, removeRoute, showRoute } from './routes/jobs.js';
import { probeRoutes } from './routes/probes.js';
import { resultRoute } from './routes/result.js';
import { submitRoute } from './routes/submit.js';
import { workersRoute } from './routes/workers.js';
import { BodyReader } from './server/body-reader.js';
import { type HttpServer, serve } from './server/listen.js';
import type { Route } from './server/route.js';
import type { HttpSettings } from './server/settings.js';

export type { HttpServer } from './server/listen.js';
export { type HttpOptions, type HttpSettings, httpSettingsOf } from './server/settings.js';

const COORDINATOR_PORT = 8080;

/** The routes of the job API. To add one, write its module under routes/ and list it here. */
const API_ROUTES: readonly ((api: ApiContext) => Route)[] = [
  submitRoute,
  listRoute,
  showRoute,
  resultRoute,
  certificateRoute,
  eventsRoute,
  cancelRoute,
  removeRoute,
  workersRoute,
];

export async function serveCoordinator(
  service: CoordinatorService,
  settings: HttpSettings,
  log: Logger,
): Promise<HttpServer> {
  const closing = new AbortController();
  // Every open event stream adds a listener.
  setMaxListeners(0, closing.signal);
  const api: ApiContext = {
    client: () => service.client(),
    bodies: new BodyReader(settings.maxBodyBytes),
    files: new FileThreadPool(),
    closing: closing.signal,
  };
  const routes = [
    ...API_ROUTES.map((route) => route(api)),
    ...dashboardRoutes(api),
    ...probeRoutes(service, coordinatorMetrics(service)),
  ];
  const server = await serve(withOpenApiRoute(routes), settings, log, COORDINATOR_PORT);
  const close = (): Promise<void> => {
    closing.abort();
    return server.close();
  };
  return { url: server.url, close };
}

export function serveWorker(service: WorkerService, settings: HttpSettings, log: Logger): Promise<HttpServer> {
  return serve(probeRoutes(service, workerMetrics(service)), settings, log);
}
