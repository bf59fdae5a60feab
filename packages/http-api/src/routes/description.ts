import { answer, type Route } from '../route.js';
import { named, SCHEMAS } from '../schemas.js';

/** The given routes, and one more that describes them all in OpenAPI. */
export function withDescription(routes: readonly Route[]): Route[] {
  const all: Route[] = [
    ...routes,
    {
      method: 'GET',
      path: '/openapi.json',
      access: 'token',
      operation: {
        operationId: 'describe',
        summary: 'This description',
        responses: { 200: answer('An OpenAPI 3.1 document', { type: 'object' }) },
      },
      handle: (context) => context.json(descriptionOf(all)),
    },
  ];
  return all;
}

function descriptionOf(routes: readonly Route[]): object {
  const paths: Record<string, object> = {};
  for (const { path, method, access, operation } of routes) {
    const responses = { ...operation.responses, default: answer('A refusal or a failure', named('Error')) };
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
