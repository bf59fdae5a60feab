// Builds the OpenAPI document from the routes, and serves it at /openapi.json.
import { type Route, responseOf } from '../server/route.js';
import { SCHEMAS, schemaRef } from './schemas.js';

/** Returns the given routes, plus the route that serves their OpenAPI document. */
export function withOpenApiRoute(routes: readonly Route[]): Route[] {
  const all: Route[] = [
    ...routes,
    {
      method: 'GET',
      path: '/openapi.json',
      access: 'token',
      operation: {
        operationId: 'describe',
        summary: 'This OpenAPI document',
        responses: { 200: responseOf('An OpenAPI 3.1 document', { type: 'object' }) },
      },
      handle: (context) => context.json(openApiDocumentOf(all)),
    },
  ];
  return all;
}

function openApiDocumentOf(routes: readonly Route[]): object {
  const paths: Record<string, object> = {};
  for (const { path, method, access, operation } of routes) {
    const responses = { ...operation.responses, default: responseOf('An error', schemaRef('Error')) };
    const security = access === 'token' ? undefined : [];
    paths[path] = { ...paths[path], [method.toLowerCase()]: { ...operation, responses, security } };
  }
  return {
    openapi: '3.1.0',
    info: {
      title: 'twintour',
      version: '1',
      description: 'A durable queue of jobs that find short tours through cities.',
    },
    security: [{ token: [] }, {}],
    paths,
    components: {
      schemas: SCHEMAS,
      securitySchemes: { token: { type: 'http', scheme: 'bearer', description: 'needed if the server was given one' } },
    },
  };
}
