// The routes that serve the dashboard page and the data that it polls.
import { TwintourError } from '@twintour/core';
import { type Feed, readAsset } from '@twintour/dashboard';
import { COUNT, TEXT } from '../openapi/schemas.js';
import { type ApiContext, JOB_ID, jobIdOf } from '../routes/context.js';
import { type Parameter, type RequestContext, type Route, responseOf } from '../server/route.js';
import { JobFeeds } from './job-feeds.js';

const BYTES = 'application/octet-stream';
const ACTOR: Parameter = { name: 'actor', in: 'query', description: 'whose messages to list', schema: COUNT };

/** The page, which holds no data and so needs no token, and what it reads about a job. */
export function dashboardRoutes({ client, closing }: ApiContext): Route[] {
  const feeds = new JobFeeds(client, closing);
  const feedRoute = (part: 'frame' | 'map' | 'route', summary: string): Route => ({
    method: 'GET',
    path: `/dashboard/jobs/{id}/${part}`,
    access: 'token',
    operation: {
      operationId: `${part}ForDashboard`,
      summary,
      description: "For the dashboard's own page. It may change with any release.",
      parameters: part === 'frame' ? [JOB_ID, ACTOR] : [JOB_ID],
      responses: { 200: part === 'frame' ? responseOf(summary, { type: 'object' }) : responseOf(summary, {}, BYTES) },
    },
    handle: async (context) => partOf(await feeds.of(jobIdOf(context)), part, context),
  });
  return [
    {
      method: 'GET',
      path: '/',
      access: 'tokenless',
      operation: {
        operationId: 'getDashboard',
        summary: 'The dashboard',
        responses: { 200: responseOf('Its page', TEXT, 'text/html') },
      },
      handle: (context) => asset('cluster.html', context),
    },
    {
      method: 'GET',
      path: '/dashboard/{file}',
      access: 'tokenless',
      operation: {
        operationId: 'getDashboardFile',
        summary: 'A script, style sheet or icon of the dashboard',
        parameters: [{ name: 'file', in: 'path', required: true, schema: TEXT }],
        responses: { 200: { description: 'The file' } },
      },
      handle: (context) => asset(context.req.param('file') ?? '', context),
    },
    feedRoute('frame', "A job's history, placement and latest messages"),
    feedRoute('map', "A job's cities on a flat map"),
    feedRoute('route', "A job's best route so far"),
  ];
}

function partOf(feed: Feed, part: 'frame' | 'map' | 'route', context: RequestContext): Response {
  if (part === 'frame') return context.json(feed.frame(Number(context.req.query('actor'))));
  return context.body(feed[part]() as Uint8Array<ArrayBuffer>, 200, { 'Content-Type': BYTES });
}

async function asset(name: string, context: RequestContext): Promise<Response> {
  const found = await readAsset(name);
  if (!found) throw new TwintourError('NO_SUCH_ROUTE', 'The dashboard has no such file.');
  return context.body(found.body as Uint8Array<ArrayBuffer>, 200, found.headers);
}
