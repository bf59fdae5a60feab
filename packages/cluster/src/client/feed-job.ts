// Connects a job on a cluster to the dashboard's feed: progress, snapshots and the result.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Feed } from '@twintour/dashboard';
import { snapshotIntervalMs } from '@twintour/transport';
import { isFinished, type JobView } from '../protocol/views.js';
import type { JobClient } from './job-client.js';

/**
 * Keeps a dashboard's feed up to date until the job has finished or the signal aborts. It requests message samples,
 * but the caller subscribes to them, because they arrive both before this starts and after it ends.
 */
export async function feedJob(client: JobClient, id: string, feed: Feed, signal?: AbortSignal): Promise<void> {
  let view = await client.get(id);
  const over = new AbortController();
  client.requestMessageSamples(id, over.signal);
  // Only the abort ends this loop, because a failed request for a snapshot returns null.
  pollSnapshots(client, view, feed, over.signal).catch(() => {});
  try {
    for await (view of client.watch(id, signal)) {
      feed.timeOriginMs = Date.parse(view.startedAt ?? view.submittedAt);
      if (view.progress) feed.addProgress(view.progress);
    }
  } finally {
    over.abort();
  }
  if (view.state === 'failed') feed.fail();
  else if (isFinished(view)) {
    const { result, certificate } = await client.result(id);
    feed.end(result, { hasCertificate: certificate !== undefined });
  }
}

async function pollSnapshots(
  client: JobClient,
  { id, cities }: JobView,
  feed: Feed,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const snapshot = await client.snapshot(id);
    if (snapshot && !signal.aborted) feed.addSnapshot(snapshot);
    await sleep(snapshotIntervalMs(cities), null, { signal });
  }
}
