// The routes that list, show, cancel and remove jobs.
import { JOB_STATES, type JobQuery } from '@twintour/cluster';
import { schemaRef, TEXT } from '../openapi/schemas.js';
import { type Route, responseOf } from '../server/route.js';
import { type ApiContext, JOB_ID, jobIdOf } from './context.js';

export function listRoute({ client }: ApiContext): Route {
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
      responses: { 200: responseOf('A page of jobs', schemaRef('JobPage')) },
    },
    handle: async (context) => {
      // JobClient validates the values.
      const { state, limit, after } = context.req.query();
      const query = { state: state || undefined, limit: limit ? Number(limit) : undefined, after: after || undefined };
      return context.json(await client().list(query as JobQuery));
    },
  };
}

export function showRoute({ client }: ApiContext): Route {
  return {
    method: 'GET',
    path: '/v1/jobs/{id}',
    access: 'token',
    operation: {
      operationId: 'getJob',
      summary: "A job's state and progress",
      parameters: [JOB_ID],
      responses: { 200: responseOf('The job', schemaRef('Job')) },
    },
    handle: async (context) => context.json(await client().get(jobIdOf(context))),
  };
}

export function cancelRoute({ client }: ApiContext): Route {
  return {
    method: 'POST',
    path: '/v1/jobs/{id}/cancel',
    access: 'token',
    operation: {
      operationId: 'cancelJob',
      summary: 'Stop a job and keep its best tour',
      description: 'The job stops shortly after the answer. A job that has finished stays as it is.',
      parameters: [JOB_ID],
      responses: { 202: responseOf('The request is stored', schemaRef('Job')) },
    },
    handle: async (context) => context.json(await client().cancel(jobIdOf(context)), 202),
  };
}

export function removeRoute({ client }: ApiContext): Route {
  return {
    method: 'DELETE',
    path: '/v1/jobs/{id}',
    access: 'token',
    operation: {
      operationId: 'removeJob',
      summary: 'Delete a job that is not running, with its input and result',
      parameters: [JOB_ID],
      responses: { 204: { description: 'The job is gone' } },
    },
    handle: async (context) => {
      await client().remove(jobIdOf(context));
      return context.body(null, 204);
    },
  };
}
