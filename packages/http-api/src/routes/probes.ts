import type { Service } from '@twintour/cluster';
import type { Registry } from 'prom-client';
import { answer, type Route } from '../route.js';
import { TEXT } from '../schemas.js';

/** What every service answers. */
export function probeRoutes(service: Service<unknown>, metrics: Registry): Route[] {
  return [
    probe('/healthz', 'live', 'the process works, with or without its broker', () => service.isLive()),
    probe('/readyz', 'ready', 'it is connected to its broker and not draining', () => service.isReady()),
    {
      method: 'GET',
      path: '/metrics',
      access: 'token',
      operation: {
        operationId: 'getMetrics',
        summary: 'Prometheus metrics',
        responses: { 200: answer("Prometheus's text format", TEXT, 'text/plain') },
      },
      handle: async (context) => context.body(await metrics.metrics(), 200, { 'Content-Type': metrics.contentType }),
    },
  ];
}

function probe(path: string, state: string, meaning: string, holds: () => boolean): Route {
  return {
    method: 'GET',
    path,
    access: 'anyone',
    operation: {
      operationId: state,
      summary: `Whether ${meaning}`,
      responses: { 200: answer(state, TEXT, 'text/plain'), 503: answer(`not ${state}`, TEXT, 'text/plain') },
    },
    handle: (context) => (holds() ? context.text(`${state}\n`) : context.text(`not ${state}\n`, 503)),
  };
}
