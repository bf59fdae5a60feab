import { Feed } from '@twintour/dashboard';
import type { JobClient } from '../jobs/client.js';
import { isFinished, type JobView } from '../jobs/view.js';

/** How long a job is followed after a page last asked about it. */
const IDLE_MS = 30_000;
const MOST_FOLLOWED = 8;
const GLIMPSE_EVERY_MS = 200;
/** However many pages ask, glimpses take no more than one part in this many of the time. */
const REST_PER_GLIMPSE = 10;

/** Follows the jobs that pages are looking at, and no others. */
export class JobFeeds {
  private readonly client: () => JobClient;
  private readonly followers = new Map<string, Follower>();

  constructor(client: () => JobClient, closing: AbortSignal) {
    this.client = client;
    closing.addEventListener('abort', () => {
      for (const follower of this.followers.values()) follower.stop();
    });
  }

  async of(id: string): Promise<Feed> {
    const { followers } = this;
    const follower = followers.get(id) ?? new Follower(this.client(), id, () => followers.delete(id));
    // The map keeps them in the order in which they were last asked about.
    followers.delete(id);
    followers.set(id, follower);
    const feed = await follower.look();
    if (followers.size > MOST_FOLLOWED) followers.values().next().value?.stop();
    return feed;
  }
}

class Follower {
  private readonly client: JobClient;
  private readonly id: string;
  private readonly stopping = new AbortController();
  private readonly idle = setTimeout(() => this.stop(), IDLE_MS).unref();
  private readonly feed: Promise<Feed>;
  private state: JobView['state'] = 'queued';
  private glimpseAtMs = 0;

  constructor(client: JobClient, id: string, onStop: () => void) {
    this.client = client;
    this.id = id;
    this.stopping.signal.addEventListener('abort', onStop);
    this.feed = client.problem(id).then((problem) => new Feed(problem));
    // After a failure the page's next request starts afresh, and gets the error if it lasts.
    this.feed.then((feed) => this.follow(feed)).catch(() => this.stop());
  }

  async look(): Promise<Feed> {
    this.idle.refresh();
    const feed = await this.feed;
    // This throws if the job has been removed.
    if (isFinished({ state: this.state })) await this.client.get(this.id);
    else if (performance.now() >= this.glimpseAtMs) this.glimpse(feed).catch(() => this.stop());
    return feed;
  }

  stop(): void {
    clearTimeout(this.idle);
    this.stopping.abort();
  }

  private async follow(feed: Feed): Promise<void> {
    for await (const { state, progress } of this.client.watch(this.id, this.stopping.signal)) {
      this.state = state;
      if (progress) feed.addStanding(progress);
    }
    if (this.state === 'failed') feed.fail();
    else if (isFinished({ state: this.state })) feed.end((await this.client.result(this.id)).result);
  }

  private async glimpse(feed: Feed): Promise<void> {
    if (this.state !== 'running') return;
    const startMs = performance.now();
    this.glimpseAtMs = Infinity;
    const glimpse = await this.client.glimpse(this.id);
    const tookMs = glimpse ? performance.now() - startMs : 0;
    this.glimpseAtMs = performance.now() + Math.max(GLIMPSE_EVERY_MS, REST_PER_GLIMPSE * tookMs);
    if (glimpse && this.state === 'running') feed.addGlimpse(glimpse);
  }
}
