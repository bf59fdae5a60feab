import type { Broker } from '@twintour/transport/nats';
import { fromJson, isId } from '../protocol/control-messages.js';
import { SUBJECTS } from '../protocol/subjects.js';
import { hasCode } from '../store/retry.js';
import { isFinished, JOB_STATES, type JobView } from '../protocol/views.js';

const POLL_MS = 1000;

/** Follows the leader's news of a job. News may be lost, so a silence is filled by reading the record. */
export async function* watchJob(
  broker: Broker,
  id: string,
  read: () => Promise<JobView>,
  signal?: AbortSignal,
): AsyncGenerator<JobView> {
  let news: JobView | null = null;
  let wake = (): void => {};
  const rouse = (): void => wake();
  const hear = (bytes: Uint8Array): void => {
    const view = fromJson(bytes) as JobView | undefined;
    if (view?.id !== id || !JOB_STATES.includes(view.state)) return;
    news = view;
    wake();
  };
  const unsubscribe = isId(id) ? broker.subscribe(SUBJECTS.news(id), hear) : () => {};
  signal?.addEventListener('abort', rouse);
  try {
    let last: JobView | null = null;
    while (!signal?.aborted) {
      const heard: JobView | null = news;
      news = null;
      const view: JobView = heard ?? (await read().catch((error) => duringOutage(error, last)));
      const next = withLatestProgress(view, last);
      if (JSON.stringify(next) !== JSON.stringify(last)) yield next;
      if (isFinished(next)) return;
      last = next;
      if (news || signal?.aborted) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_MS);
        wake = () => resolve(clearTimeout(timer));
      });
    }
  } finally {
    unsubscribe();
    signal?.removeEventListener('abort', rouse);
  }
}

function duringOutage(error: unknown, last: JobView | null): JobView {
  if (!last || !hasCode(error, 'UNAVAILABLE')) throw error;
  return { ...last, waitingFor: 'the broker' };
}

/** The record lags behind the news, and must not make a job seem to go back. */
function withLatestProgress(view: JobView, last: JobView | null): JobView {
  const isOlder = (view.progress?.seconds ?? -1) < (last?.progress?.seconds ?? -1);
  return last && isOlder && !isFinished(view) ? { ...view, progress: last.progress } : view;
}
