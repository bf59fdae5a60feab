import type { WorkerView } from '@twintour/cluster';
import { answer, type Route } from '../route.js';
import { COUNT, listOf, objectOf, TEXT } from '../schemas.js';
import type { Api } from './api.js';

const WORKER = objectOf<WorkerView>({
  id: TEXT,
  machine: { ...TEXT, description: 'the name of its machine or pod' },
  threads: COUNT,
  maxActors: { ...COUNT, description: 'the most actors of one job that it takes' },
  actors: { ...COUNT, description: 'the actors that it holds now, over all jobs' },
});

export function workersRoute({ client }: Api): Route {
  return {
    method: 'GET',
    path: '/v1/workers',
    access: 'token',
    operation: {
      operationId: 'listWorkers',
      summary: 'List the workers that the leading coordinator hears from',
      responses: { 200: answer('The workers', objectOf<{ workers: WorkerView[] }>({ workers: listOf(WORKER) })) },
    },
    handle: async (context) => context.json({ workers: await client().workers() }),
  };
}
