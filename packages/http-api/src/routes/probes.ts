// The liveness probe, readiness probe and Prometheus metrics that every service serves.
import type { Service } from '@twintour/cluster';
import type { Registry } from 'prom-client';
import { TEXT } from '../openapi/schemas.js';
import { type Route, responseOf } from '../server/route.js';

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
        responses: { 200: responseOf("Prometheus's text format", TEXT, 'text/plain') },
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
      responses: { 200: responseOf(state, TEXT, 'text/plain'), 503: responseOf(`not ${state}`, TEXT, 'text/plain') },
    },
    handle: (context) => (holds() ? context.text(`${state}\n`) : context.text(`not ${state}\n`, 503)),
  };
}
