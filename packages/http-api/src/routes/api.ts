import type { JobClient } from '@twintour/cluster';
import type { FileThreads } from '../files/file-threads.js';
import type { Parameter, RequestContext } from '../route.js';
import type { Uploads } from '../uploads.js';

/** What the routes of jobs work with. */
export interface Api {
  /** Throws UNAVAILABLE until the broker has been reached. */
  client(): JobClient;
  readonly uploads: Uploads;
  readonly files: FileThreads;
  /** Aborts when the server closes. */
  readonly closing: AbortSignal;
}

export const JOB_ID: Parameter = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };

export function jobIdOf(context: RequestContext): string {
  return context.req.param('id') ?? '';
}
