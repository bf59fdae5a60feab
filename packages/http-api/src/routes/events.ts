import { isFinished } from '@twintour/cluster';
import { type SSEStreamingApi, streamSSE } from 'hono/streaming';
import { errorBodyOf } from '../errors.js';
import { answer, type Route } from '../route.js';
import { TEXT } from '../schemas.js';
import { type Api, JOB_ID, jobIdOf } from './api.js';

/** A proxy drops a connection that stays silent, as that of a waiting job would. */
const KEEP_ALIVE_MS = 15_000;

export function eventsRoute(api: Api): Route {
  return {
    method: 'GET',
    path: '/v1/jobs/{id}/events',
    access: 'token',
    operation: {
      operationId: 'watchJob',
      summary: 'A job as it changes, as server-sent events',
      description:
        'Each event holds the whole Job. It is named "progress", and the last one after the final state: "done", ' +
        '"cancelled" or "failed". An "error" event holds an Error. If the stream ends without these, connect again.',
      parameters: [JOB_ID],
      responses: { 200: answer('The events', TEXT, 'text/event-stream') },
    },
    handle: async (context) => {
      // An unknown job is refused while the status can still say so.
      const { id } = await api.client().get(jobIdOf(context));
      // Tells nginx not to hold events back.
      context.header('X-Accel-Buffering', 'no');
      const gone = new AbortController();
      context.env.outgoing.on('close', () => gone.abort());
      if (context.env.outgoing.closed) gone.abort();
      return streamSSE(context, (stream) => relay(api, id, stream, gone));
    },
  };
}

async function relay(
  { client, closing }: Api,
  id: string,
  stream: SSEStreamingApi,
  gone: AbortController,
): Promise<void> {
  const keepAlive = setInterval(() => stream.write(': still here\n\n'), KEEP_ALIVE_MS);
  // Frees a write that nobody will read.
  gone.signal.addEventListener('abort', () => stream.abort());
  const stop = (): void => gone.abort();
  closing.addEventListener('abort', stop);
  try {
    for await (const job of client().watch(id, gone.signal)) {
      await stream.writeSSE({ event: isFinished(job) ? job.state : 'progress', data: JSON.stringify(job) });
    }
  } catch (error) {
    if (!gone.signal.aborted) await stream.writeSSE({ event: 'error', data: JSON.stringify(errorBodyOf(error)) });
  } finally {
    clearInterval(keepAlive);
    closing.removeEventListener('abort', stop);
  }
}
