// The dependencies that the job routes share, and the job id in their paths.
import type { JobClient } from '@twintour/cluster';
import type { FileThreadPool } from '../files/file-thread-pool.js';
import type { BodyReader } from '../server/body-reader.js';
import type { Parameter, RequestContext } from '../server/route.js';

export interface ApiContext {
  /** Throws UNAVAILABLE until the broker has been reached. */
  client(): JobClient;
  readonly bodies: BodyReader;
  readonly files: FileThreadPool;
  /** Aborts when the server closes. */
  readonly closing: AbortSignal;
}

export const JOB_ID: Parameter = { name: 'id', in: 'path', required: true, schema: { type: 'string' } };

export function jobIdOf(context: RequestContext): string {
  return context.req.param('id') ?? '';
}
