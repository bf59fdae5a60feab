import { checkOption, wholeNumber } from '@twintour/actors';
import { JOB_STATES, type JobQuery, type JobState } from '../../jobs/view.js';
import { answer, type Route } from '../route.js';
import { named, TEXT } from '../schemas.js';
import { type Api, JOB_ID, jobIdOf } from './api.js';

const MOST_IN_A_PAGE = 1000;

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
        { name: 'limit', in: 'query', schema: { type: 'integer', minimum: 1, maximum: MOST_IN_A_PAGE, default: 100 } },
        { name: 'after', in: 'query', description: 'the "next" of the page before', schema: TEXT },
      ],
      responses: { 200: answer('A page of jobs', named('JobPage')) },
    },
    handle: async (context) => {
      const query = jobQueryOf(context.req.query());
      return context.json(await client().list(query));
    },
  };
}

function jobQueryOf({ state, limit, after }: Record<string, string | undefined>): JobQuery {
  const isState = (text: unknown): boolean => JOB_STATES.includes(text as JobState);
  if (state !== undefined)
    checkOption('state', state, { expected: `one of ${JOB_STATES.join(', ')}`, accepts: isState });
  if (limit !== undefined) checkOption('limit', Number(limit) || limit, wholeNumber(1, MOST_IN_A_PAGE));
  return { state: state as JobState | undefined, limit: Number(limit) || undefined, after };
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
