// Builds the Hono application from a table of routes, with access checks, security headers and error responses.
import type { HttpBindings } from '@hono/node-server';
import { InputError, TwintourError } from '@twintour/core';
import { Hono } from 'hono';
import type { Logger } from 'pino';
import { checkAccess } from './access.js';
import { errorBodyOf, errorResponse } from './errors.js';
import type { RequestContext, Route } from './route.js';
import type { HttpSettings } from './settings.js';

/** Results contain users' text, so no response may run a script in a browser. The dashboard sets its own policy. */
const SECURITY_HEADERS = {
  'Content-Security-Policy': "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'",
  'X-Content-Type-Options': 'nosniff',
  'Cache-Control': 'no-store',
};

export function createApp(
  routes: readonly Route[],
  settings: HttpSettings,
  log: Logger,
): Hono<{ Bindings: HttpBindings }> {
  const app = new Hono<{ Bindings: HttpBindings }>({ strict: false });
  app.use(async (context, next) => {
    for (const [name, value] of Object.entries(SECURITY_HEADERS)) context.header(name, value);
    await next();
    // Neither headers nor the query are logged: a caller may have put a secret there.
    log.debug(
      { method: context.req.method, path: context.req.path, status: context.res.status },
      'Answered a request.',
    );
  });
  for (const route of routes) {
    app.on(route.method, patternOf(route), (context) => {
      checkAccess(context.env.incoming.headers, route.access, settings);
      if (route.access === 'token') checkQuery(context, route);
      return route.handle(context);
    });
  }
  for (const route of routes) {
    const allowed = routes.flatMap(({ path, method }) => (path === route.path ? [method] : [])).join(', ');
    app.all(patternOf(route), (context) => {
      context.header('Allow', allowed);
      throw new TwintourError('METHOD_NOT_ALLOWED', `${route.path} takes ${allowed}, not ${context.req.method}.`);
    });
  }
  app.notFound((context) => {
    const known = [...new Set(routes.map(({ path }) => path))].join(', ');
    return errorResponse(context, new TwintourError('NO_SUCH_ROUTE', `There is no such route. There are ${known}.`));
  });
  app.onError((error, context) => {
    const isInternal = errorBodyOf(error).error.code === 'INTERNAL';
    if (isInternal) log.error({ err: error, method: context.req.method, path: context.req.path }, 'A request failed.');
    return errorResponse(context, error);
  });
  return app;
}

function patternOf({ path }: Route): string {
  return path.replace(/\{(\w+)\}/g, ':$1');
}

/** Rejects unknown and repeated query parameters, so that a misspelt option is not silently ignored. */
function checkQuery(context: RequestContext, { operation }: Route): void {
  const known = (operation.parameters ?? []).filter((parameter) => parameter.in === 'query').map(({ name }) => name);
  for (const [name, values] of Object.entries(context.req.queries())) {
    const shown = JSON.stringify(name.slice(0, 60));
    if (!known.includes(name)) {
      const hint = known.length > 0 ? `This route takes ${known.join(', ')}.` : 'This route takes none.';
      throw new InputError(`There is no query parameter ${shown}. ${hint}`, 'BAD_OPTION');
    }
    if (values.length > 1) throw new InputError(`The query parameter ${shown} is given twice.`, 'BAD_OPTION');
  }
}
