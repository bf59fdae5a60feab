// Keeps a dashboard feed for each job that a page is showing. It also records the progress and message samples of all
// recent jobs, so that a job which ended before a page opened it still has charts and messages.
import { feedJob, type JobClient } from '@twintour/cluster';
import { applyEvents, Feed, History, MessageLog, type RunLog } from '@twintour/dashboard';

/** How long a job is followed after a page last asked about it. */
const IDLE_MS = 30_000;
const MAX_FOLLOWED = 8;
const MAX_HISTORIES = 200;
const MAX_MESSAGE_LOGS = 50;
const SUBSCRIBE_RETRY_MS = 20;

interface Follower {
  readonly feed: Promise<Feed>;
  readonly log: RunLog;
  readonly idle: NodeJS.Timeout;
  stop(): void;
}

export class JobFeeds {
  /** These maps are in the order of last use. */
  private readonly followers = new Map<string, Follower>();
  private readonly histories = new Map<string, History>();
  private readonly messageLogs = new Map<string, MessageLog>();

  constructor(
    private readonly client: () => JobClient,
    private readonly closing: AbortSignal,
  ) {
    closing.addEventListener('abort', () => {
      for (const follower of this.followers.values()) follower.stop();
    });
    this.subscribe();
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
    const log = this.logOf(id);
    const feed = client.problem(id).then((problem) => new Feed(problem, { log }));
    // After a failure the page's next request starts again, and gets the error if it persists.
    feed.then((created) => feedJob(client, id, created, stopping.signal)).catch(stop);
    return { feed, log, idle, stop };
  }

  private subscribe(): void {
    const { closing } = this;
    if (closing.aborted) return;
    try {
      const client = this.client();
      client.onProgress(({ id, progress }) => progress && this.logOf(id).history.add(progress), closing);
      client.onMessageSamples('*', (batch, id) => applyEvents(this.logOf(id), batch), closing);
    } catch {
      // There is no client until the service has first connected.
      setTimeout(() => this.subscribe(), SUBSCRIBE_RETRY_MS).unref();
    }
  }

  /** A job that a page is showing keeps its log, however many other jobs run meanwhile. */
  private logOf(id: string): RunLog {
    const followed = this.followers.get(id)?.log;
    return {
      history: touch(this.histories, id, () => followed?.history ?? new History(), MAX_HISTORIES),
      messages: touch(this.messageLogs, id, () => followed?.messages ?? new MessageLog(), MAX_MESSAGE_LOGS),
    };
  }
}

/** Finds or creates an entry and marks it as the most recently used. Past `maxSize`, the oldest entry is evicted. */
function touch<Value>(entries: Map<string, Value>, key: string, create: () => Value, maxSize = Infinity): Value {
  const value = entries.get(key) ?? create();
  entries.delete(key);
  entries.set(key, value);
  if (entries.size > maxSize) entries.delete(entries.keys().next().value as string);
  return value;
}
