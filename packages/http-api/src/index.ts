import { setMaxListeners } from 'node:events';
import type { CoordinatorService, WorkerService } from '@twintour/cluster';
import { coordinatorMetrics, workerMetrics } from '@twintour/cluster';
import type { Logger } from 'pino';
import { FileThreads } from './files/file-threads.js';
import type { Route } from './route.js';
import type { Api } from './routes/api.js';
import { dashboardRoutes } from './routes/dashboard.js';
import { withDescription } from './routes/description.js';
import { eventsRoute } from './routes/events.js';
import { cancelRoute, listRoute, removeRoute, showRoute } from './routes/jobs.js';
import { probeRoutes } from './routes/probes.js';
import { resultRoute } from './routes/result.js';
import { submitRoute } from './routes/submit.js';
import { workersRoute } from './routes/workers.js';
import { type HttpServer, serve } from './server.js';
import type { HttpSettings } from './settings.js';
import { Uploads } from './uploads.js';

export type { HttpServer } from './server.js';
export { type HttpOptions, type HttpSettings, httpSettingsOf } from './settings.js';

const COORDINATOR_PORT = 8080;

/** The coordinator's routes, beside its probes and its description. */
const API_ROUTES: readonly ((api: Api) => Route)[] = [
  submitRoute,
  listRoute,
  showRoute,
  resultRoute,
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
  // Every event stream listens.
  setMaxListeners(0, closing.signal);
  const api: Api = {
    client: () => service.client(),
    uploads: new Uploads(settings.maxBodyBytes),
    files: new FileThreads(),
    closing: closing.signal,
  };
  const routes = [
    ...API_ROUTES.map((route) => route(api)),
    ...dashboardRoutes(api),
    ...probeRoutes(service, coordinatorMetrics(service)),
  ];
  const server = await serve(withDescription(routes), settings, log, COORDINATOR_PORT);
  const close = (): Promise<void> => {
    closing.abort();
    return server.close();
  };
  return { url: server.url, close };
}

export function serveWorker(service: WorkerService, settings: HttpSettings, log: Logger): Promise<HttpServer> {
  return serve(probeRoutes(service, workerMetrics(service)), settings, log);
}
