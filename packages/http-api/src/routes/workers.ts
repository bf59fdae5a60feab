// GET /v1/workers: lists the live workers.
import type { WorkerView } from '@twintour/cluster';
import { COUNT, listOf, objectOf, orNull, TEXT } from '../openapi/schemas.js';
import { type Route, responseOf } from '../server/route.js';
import type { ApiContext } from './context.js';

const WORKER = objectOf<WorkerView>({
  id: TEXT,
  machine: { ...TEXT, description: 'the name of its machine or pod' },
  threads: COUNT,
  maxActors: { ...COUNT, description: 'the most actors of one job that it takes' },
  memoryBytes: orNull(COUNT, 'the memory that it may use, if it says'),
  actors: { ...COUNT, description: 'the actors that it holds now, over all jobs' },
});

export function workersRoute({ client }: ApiContext): Route {
  return {
    method: 'GET',
    path: '/v1/workers',
    access: 'token',
    operation: {
      operationId: 'listWorkers',
      summary: 'List the workers whose heartbeats reach the leader',
      responses: { 200: responseOf('The workers', objectOf<{ workers: WorkerView[] }>({ workers: listOf(WORKER) })) },
    },
    handle: async (context) => context.json({ workers: await client().workers() }),
  };
}
