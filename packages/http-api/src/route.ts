import type { HttpBindings } from '@hono/node-server';
import type { Context } from 'hono';
import type { Access } from './access.js';

export type RequestContext = Context<{ Bindings: HttpBindings }>;

/** A JSON Schema. */
export interface Schema {
  readonly type?: string | readonly string[];
  readonly [keyword: string]: unknown;
}

export interface Parameter {
  readonly name: string;
  readonly in: 'path' | 'query' | 'header';
  readonly required?: boolean;
  readonly description?: string;
  readonly explode?: boolean;
  readonly schema: Schema;
}

/** A route's entry in the OpenAPI description. A query parameter that it does not list is refused. */
export interface Operation {
  readonly operationId: string;
  readonly summary: string;
  readonly description?: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: object;
  readonly responses: Readonly<Record<number, object>>;
}

/** One line of the table from which both the server and its description are made. */
export interface Route {
  readonly method: 'GET' | 'POST' | 'DELETE';
  /** With parameters in braces, as in OpenAPI. */
  readonly path: string;
  readonly access: Access;
  readonly operation: Operation;
  handle(context: RequestContext): Response | Promise<Response>;
}

export function answer(description: string, schema: Schema, contentType = 'application/json'): object {
  return { description, content: { [contentType]: { schema } } };
}
