// Follows one job until it finishes.
import type { Broker } from '@twintour/transport/nats';
import { fromJson, isId } from '../protocol/control-messages.js';
import { SUBJECTS } from '../protocol/subjects.js';
import { isFinished, JOB_STATES, type JobView } from '../protocol/views.js';
import { hasCode } from '../store/retry.js';

const POLL_MS = 1000;

/**
 * Yields the leader's status notifications. They can be lost, so it reads the record when none arrives for a second.
 */
export async function* watchJob(
  broker: Broker,
  id: string,
  read: () => Promise<JobView>,
  signal?: AbortSignal,
): AsyncGenerator<JobView> {
  let pushed: JobView | null = null;
  let wake = (): void => {};
  const onAbort = (): void => wake();
  const onMessage = (bytes: Uint8Array): void => {
    const view = fromJson(bytes) as JobView | undefined;
    if (view?.id !== id || !JOB_STATES.includes(view.state)) return;
    pushed = view;
    wake();
  };
  const unsubscribe = isId(id) ? broker.subscribe(SUBJECTS.jobStatus(id), onMessage) : () => {};
  signal?.addEventListener('abort', onAbort);
  try {
    let last: JobView | null = null;
    while (!signal?.aborted) {
      const latest: JobView | null = pushed;
      pushed = null;
      const view: JobView = latest ?? (await read().catch((error) => duringOutage(error, last)));
      const next = withLatestProgress(view, last);
      if (JSON.stringify(next) !== JSON.stringify(last)) yield next;
      if (isFinished(next)) return;
      last = next;
      if (pushed || signal?.aborted) continue;
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_MS);
        wake = () => resolve(clearTimeout(timer));
      });
    }
  } finally {
    unsubscribe();
    signal?.removeEventListener('abort', onAbort);
  }
}

function duringOutage(error: unknown, last: JobView | null): JobView {
  if (!last || !hasCode(error, 'UNAVAILABLE')) throw error;
  return { ...last, waitingFor: 'the broker' };
}

/** The record lags behind the notifications. This keeps the progress from going backwards. */
function withLatestProgress(view: JobView, last: JobView | null): JobView {
  const isOlder = (view.progress?.seconds ?? -1) < (last?.progress?.seconds ?? -1);
  return last && isOlder && !isFinished(view) ? { ...view, progress: last.progress } : view;
}
