// The type of a route: its handler together with its OpenAPI entry.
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

/** A route's entry in the OpenAPI document. A query parameter that it does not list is rejected. */
export interface Operation {
  readonly operationId: string;
  readonly summary: string;
  readonly description?: string;
  readonly parameters?: readonly Parameter[];
  readonly requestBody?: object;
  readonly responses: Readonly<Record<number, object>>;
}

/** The server and the OpenAPI document are both built from a list of these. */
export interface Route {
  readonly method: 'GET' | 'POST' | 'DELETE';
  /** With parameters in braces, as in OpenAPI. */
  readonly path: string;
  readonly access: Access;
  readonly operation: Operation;
  handle(context: RequestContext): Response | Promise<Response>;
}

/** An OpenAPI response object. */
export function responseOf(description: string, schema: Schema, contentType = 'application/json'): object {
  return { description, content: { [contentType]: { schema } } };
}
