// GET /v1/jobs/{id}/events: streams a job's progress as server-sent events.
import { isFinished } from '@twintour/cluster';
import { type SSEStreamingApi, streamSSE } from 'hono/streaming';
import { TEXT } from '../openapi/schemas.js';
import { errorBodyOf } from '../server/errors.js';
import { type Route, responseOf } from '../server/route.js';
import { type ApiContext, JOB_ID, jobIdOf } from './context.js';

/** Proxies drop idle connections, so the stream of a queued job sends a comment this often. */
const KEEP_ALIVE_MS = 15_000;

export function eventsRoute(api: ApiContext): Route {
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
      responses: { 200: responseOf('The events', TEXT, 'text/event-stream') },
    },
    handle: async (context) => {
      // Look the job up before the stream starts, so that an unknown id gets a 404.
      const { id } = await api.client().get(jobIdOf(context));
      // Turns off nginx's response buffering.
      context.header('X-Accel-Buffering', 'no');
      const disconnected = new AbortController();
      context.env.outgoing.on('close', () => disconnected.abort());
      if (context.env.outgoing.closed) disconnected.abort();
      return streamSSE(context, (stream) => relay(api, id, stream, disconnected));
    },
  };
}

async function relay(
  { client, closing }: ApiContext,
  id: string,
  stream: SSEStreamingApi,
  disconnected: AbortController,
): Promise<void> {
  const keepAlive = setInterval(() => stream.write(': keep-alive\n\n'), KEEP_ALIVE_MS);
  // Unblocks a pending write when the client disconnects.
  disconnected.signal.addEventListener('abort', () => stream.abort());
  const stop = (): void => disconnected.abort();
  closing.addEventListener('abort', stop);
  try {
    for await (const job of client().watch(id, disconnected.signal)) {
      await stream.writeSSE({ event: isFinished(job) ? job.state : 'progress', data: JSON.stringify(job) });
    }
  } catch (error) {
    if (!disconnected.signal.aborted)
      await stream.writeSSE({ event: 'error', data: JSON.stringify(errorBodyOf(error)) });
  } finally {
    clearInterval(keepAlive);
    closing.removeEventListener('abort', stop);
  }
}
