import { setTimeout as sleep } from 'node:timers/promises';
import type { Feed } from '@twintour/dashboard';
import { snapshotIntervalMs } from '@twintour/transport';
import type { Sighting } from '../protocol/message-sampler.js';
import type { JobClient } from './job-client.js';
import { isFinished, type JobView } from '../protocol/views.js';

/** Keeps a dashboard's feed up to date until the job has finished or the signal aborts. */
export async function feedJob(client: JobClient, id: string, feed: Feed, signal?: AbortSignal): Promise<void> {
  let view = await client.get(id);
  const over = new AbortController();
  const hear = (batch: Sighting[]): void => {
    const startedAtMs = Date.parse(view.startedAt ?? view.submittedAt);
    feed.addEvents(batch.map((sighting) => ({ ...sighting, atMs: sighting.atMs - startedAtMs })));
  };
  client.hearSightings(id, hear, over.signal);
  // Only the abort ends this loop, since a glimpse that fails is null.
  keepGlimpsing(client, view, feed, over.signal).catch(() => {});
  try {
    for await (view of client.watch(id, signal)) if (view.progress) feed.addProgress(view.progress);
  } finally {
    over.abort();
  }
  if (view.state === 'failed') feed.fail();
  else if (isFinished(view)) feed.end((await client.result(id)).result);
}

async function keepGlimpsing(
  client: JobClient,
  { id, cities }: JobView,
  feed: Feed,
  signal: AbortSignal,
): Promise<void> {
  while (!signal.aborted) {
    const glimpse = await client.glimpse(id);
    if (glimpse && !signal.aborted) feed.addSnapshot(glimpse);
    await sleep(snapshotIntervalMs(cities), null, { signal });
  }
}
