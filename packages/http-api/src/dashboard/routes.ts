// The routes that serve the dashboard page and the data that it polls. The page's own files hold no data, so they
// need no token.
import { TwintourError } from '@twintour/core';
import { FEED_PARTS, type Preview, readAsset } from '@twintour/dashboard';
import { COUNT, TEXT } from '../openapi/schemas.js';
import { type ApiContext, JOB_ID, jobIdOf } from '../routes/context.js';
import { type RequestContext, type Route, responseOf } from '../server/route.js';
import { JobFeeds } from './job-feeds.js';

const UNSTABLE = "For the dashboard's own page. It may change with any release.";

export function dashboardRoutes(api: ApiContext): Route[] {
  return [...pageRoutes(), previewRoute(api), ...feedRoutes(api)];
}

function pageRoutes(): Route[] {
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
      handle: (context) => sendAsset('cluster.html', context),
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
      handle: (context) => sendAsset(context.req.param('file') ?? '', context),
    },
  ];
}

function previewRoute({ bodies, files }: ApiContext): Route {
  return {
    method: 'POST',
    path: '/dashboard/inputs/preview',
    access: 'token',
    operation: {
      operationId: 'previewForDashboard',
      summary: "How a submission's file would be read. Nothing is stored",
      description: UNSTABLE,
      requestBody: { required: true, content: { 'multipart/form-data': {} } },
      responses: { 200: responseOf('The columns, first rows, notes and warnings', { type: 'object' }) },
    },
    handle: (context) =>
      bodies.withUpload(context, async (upload) => {
        const preview: Preview = await files.run('previewSubmission', [upload], [upload.body.buffer]);
        return context.json(preview);
      }),
  };
}

function feedRoutes({ client, closing }: ApiContext): Route[] {
  const feeds = new JobFeeds(client, closing);
  return FEED_PARTS.map(({ name, summary, contentType, parameter, read }) => ({
    method: 'GET',
    path: `/dashboard/jobs/{id}/${name}`,
    access: 'token',
    operation: {
      operationId: `${name}ForDashboard`,
      summary,
      description: UNSTABLE,
      parameters: parameter ? [JOB_ID, { name: parameter, in: 'query', schema: COUNT }] : [JOB_ID],
      responses: { 200: responseOf(summary, {}, contentType) },
    },
    handle: async (context) => {
      const body = read(await feeds.of(jobIdOf(context)), new URL(context.req.url).searchParams);
      return context.body(body as string | Uint8Array<ArrayBuffer>, 200, { 'Content-Type': contentType });
    },
  }));
}

async function sendAsset(name: string, context: RequestContext): Promise<Response> {
  const asset = await readAsset(name);
  if (!asset) throw new TwintourError('NO_SUCH_ROUTE', 'The dashboard has no such file.');
  return context.body(asset.body as Uint8Array<ArrayBuffer>, 200, asset.headers);
}
