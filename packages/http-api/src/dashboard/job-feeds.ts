// Keeps a dashboard feed for each job that a page is showing.
import type { JobClient, JobView } from '@twintour/cluster';
import { feedJob } from '@twintour/cluster';
import { Feed, History } from '@twintour/dashboard';

/** How long a job is followed after a page last asked about it. */
const IDLE_MS = 30_000;
const MAX_FOLLOWED = 8;
const MAX_HISTORIES = 200;
const CONNECT_EVERY_MS = 100;

interface Follower {
  readonly feed: Promise<Feed>;
  readonly idle: NodeJS.Timeout;
  stop(): void;
}

/** Follows the jobs that pages are looking at. Of the others it keeps only the history, which costs them nothing. */
export class JobFeeds {
  private readonly client: () => JobClient;
  private readonly closing: AbortSignal;
  /** Both maps are in the order of last use. */
  private readonly followers = new Map<string, Follower>();
  private readonly histories = new Map<string, History>();

  constructor(client: () => JobClient, closing: AbortSignal) {
    this.client = client;
    this.closing = closing;
    closing.addEventListener('abort', () => {
      for (const follower of this.followers.values()) follower.stop();
    });
    this.keepHistories();
  }

  async of(id: string): Promise<Feed> {
    const { followers } = this;
    const follower = touch(followers, id, () => this.follow(id));
    follower.idle.refresh();
    const feed = await follower.feed;
    if (followers.size > MAX_FOLLOWED) followers.values().next().value?.stop();
    // This throws if the job has been removed.
    if (feed.hasEnded) await this.client().get(id);
    return feed;
  }

  private follow(id: string): Follower {
    const client = this.client();
    const stopping = new AbortController();
    const stop = (): void => stopping.abort();
    const idle = setTimeout(stop, IDLE_MS).unref();
    stopping.signal.addEventListener('abort', () => {
      clearTimeout(idle);
      this.followers.delete(id);
    });
    const feed = client.problem(id).then((problem) => new Feed(problem, { history: this.historyOf(id) }));
    // After a failure the page's next request starts afresh, and gets the error if it lasts.
    feed.then((fed) => feedJob(client, id, fed, stopping.signal)).catch(stop);
    return { feed, idle, stop };
  }

  private keepHistories(): void {
    if (this.closing.aborted) return;
    const note = ({ id, progress }: JobView): unknown => progress && this.historyOf(id).add(progress);
    try {
      this.client().onProgress(note, this.closing);
    } catch {
      // There is no client until the service has first connected.
      setTimeout(() => this.keepHistories(), CONNECT_EVERY_MS).unref();
    }
  }

  private historyOf(id: string): History {
    const { histories } = this;
    const history = touch(histories, id, () => new History());
    if (histories.size > MAX_HISTORIES) histories.delete(histories.keys().next().value as string);
    return history;
  }
}

/** Finds or creates an entry, and moves it to the end. */
function touch<Value>(entries: Map<string, Value>, key: string, create: () => Value): Value {
  const value = entries.get(key) ?? create();
  entries.delete(key);
  entries.set(key, value);
  return value;
}
