import { JOB_STATES, type JobQuery } from '@twintour/cluster';
import { answer, type Route } from '../route.js';
import { named, TEXT } from '../schemas.js';
import { type Api, JOB_ID, jobIdOf } from './api.js';

export function listRoute({ client }: Api): Route {
  return {
    method: 'GET',
    path: '/v1/jobs',
    access: 'token',
    operation: {
      operationId: 'listJobs',
      summary: 'List jobs, newest first',
      parameters: [
        { name: 'state', in: 'query', schema: { type: 'string', enum: JOB_STATES } },
        { name: 'limit', in: 'query', schema: { type: 'integer', minimum: 1, maximum: 1000, default: 100 } },
        { name: 'after', in: 'query', description: 'the "next" of the page before', schema: TEXT },
      ],
      responses: { 200: answer('A page of jobs', named('JobPage')) },
    },
    handle: async (context) => {
      // The client refuses a value that does not fit.
      const { state, limit, after } = context.req.query();
      const query = { state: state || undefined, limit: limit ? Number(limit) : undefined, after: after || undefined };
      return context.json(await client().list(query as JobQuery));
    },
  };
}

export function showRoute({ client }: Api): Route {
  return {
    method: 'GET',
    path: '/v1/jobs/{id}',
    access: 'token',
    operation: {
      operationId: 'getJob',
      summary: "A job's state and progress",
      parameters: [JOB_ID],
      responses: { 200: answer('The job', named('Job')) },
    },
    handle: async (context) => context.json(await client().get(jobIdOf(context))),
  };
}

export function cancelRoute({ client }: Api): Route {
  return {
    method: 'POST',
    path: '/v1/jobs/{id}/cancel',
    access: 'token',
    operation: {
      operationId: 'cancelJob',
      summary: 'Stop a job and keep its best tour',
      description: 'The job stops shortly after the answer. A job that has finished stays as it is.',
      parameters: [JOB_ID],
      responses: { 202: answer('The request is stored', named('Job')) },
    },
    handle: async (context) => context.json(await client().cancel(jobIdOf(context)), 202),
  };
}

export function removeRoute({ client }: Api): Route {
  return {
    method: 'DELETE',
    path: '/v1/jobs/{id}',
    access: 'token',
    operation: {
      operationId: 'removeJob',
      summary: 'Forget a job that is not running, with its input and result',
      parameters: [JOB_ID],
      responses: { 204: { description: 'The job is gone' } },
    },
    handle: async (context) => {
      await client().remove(jobIdOf(context));
      return context.body(null, 204);
    },
  };
}
