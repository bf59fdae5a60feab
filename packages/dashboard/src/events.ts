// Applies trace events, or a cluster's message samples, to a run's history and message log.
import type { Endpoint, GenerationStats, ObservedMessage } from './frame.js';
import type { History, ProgressUpdate } from './history.js';
import type { MessageLog } from './message-log.js';

/** What the dashboard remembers of a run's events. */
export interface RunLog {
  readonly history: History;
  readonly messages: MessageLog;
}

type KnownEvent =
  | ({ event: 'deliver' | 'drop'; from: string; to: string } & Omit<ObservedMessage, 'dropped'>)
  | ({ event: 'generation'; atMs: number } & Omit<GenerationStats, 'seconds'>)
  | ({ event: 'progress' } & ProgressUpdate)
  | { event: 'place'; host: string; actors: number[] };

/** Events of other kinds are ignored. */
export function applyEvents({ history, messages }: RunLog, events: readonly { readonly event: string }[]): void {
  for (const each of events as readonly KnownEvent[]) {
    if (each.event === 'generation') history.add({ ...each, seconds: each.atMs / 1000 });
    else if (each.event === 'progress') history.add(each);
    else if (each.event === 'place') messages.place(each.host, each.actors);
    else if (each.event === 'deliver' || each.event === 'drop') {
      const { atMs, kind, generation, bytes } = each;
      const [from, to] = [endpointOf(each.from), endpointOf(each.to)];
      messages.add({ atMs, kind, from, to, generation, bytes, dropped: each.event === 'drop' });
    }
  }
}

function endpointOf(name: string): Endpoint {
  return name.startsWith('actor:') ? Number(name.slice('actor:'.length)) : name;
}
