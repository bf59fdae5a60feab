// Counts a trace's messages, bytes, drops and latencies.
import type { DeliverEvent, DropEvent, PublishEvent, SendEvent } from '@twintour/tracing';
import { LatencyHistogram, type Percentiles } from './latency-histogram.js';
import { entryOf, increase } from './maps.js';

export interface KindSummary {
  sent: number;
  bytes: number;
  /** Those sent between actors of one host. */
  local: number;
  /** Those sent only because an answer was overdue. */
  retries: number;
  delivered: number;
  dropped: number;
  /** From send to handling, for messages that left their host. */
  readonly latencyMs: Percentiles | null;
}

export interface TrafficSummary {
  readonly messages: KindSummary;
  readonly kinds: Record<string, KindSummary>;
  readonly drops: Record<string, number>;
  /** What the broker carried. Null for a run that had none. */
  readonly broker: { readonly messages: number; readonly bytes: number } | null;
  /** Deliveries, by the host that sent and the host that received. */
  readonly links: { readonly from: string; readonly to: string; readonly messages: number }[];
}

class KindCounter {
  readonly counts = { sent: 0, bytes: 0, local: 0, retries: 0, delivered: 0, dropped: 0 };
  readonly latency = new LatencyHistogram();

  add(event: SendEvent | DeliverEvent | DropEvent, isLocal: boolean): void {
    const { counts } = this;
    if (event.event === 'drop') counts.dropped++;
    else if (event.event === 'deliver') {
      counts.delivered++;
      if (!isLocal) this.latency.add(event.queuedMs);
    } else {
      counts.sent++;
      counts.bytes += event.bytes;
      if (event.local) counts.local++;
      if (event.retry) counts.retries++;
    }
  }

  get summary(): KindSummary {
    return { ...this.counts, latencyMs: this.latency.percentiles };
  }
}

/** Counts messages by kind, by the reason for a drop, and by who sent to whom. */
export class Traffic {
  private readonly total = new KindCounter();
  private readonly kinds = new Map<string, KindCounter>();
  private readonly drops = new Map<string, number>();
  private readonly links = new Map<string, Map<string, number>>();
  private broker: TrafficSummary['broker'] = null;

  addPublication({ messages, bytes }: PublishEvent): void {
    this.broker = { messages: (this.broker?.messages ?? 0) + messages, bytes: (this.broker?.bytes ?? 0) + bytes };
  }

  add(event: SendEvent | DeliverEvent | DropEvent): void {
    const origin = originOf(event.id);
    for (const counter of [this.total, entryOf(this.kinds, event.kind, () => new KindCounter())]) {
      counter.add(event, origin === event.host);
    }
    if (event.event === 'drop') increase(this.drops, event.reason);
    if (event.event === 'deliver')
      increase(
        entryOf(this.links, origin, () => new Map()),
        event.host,
      );
  }

  get summary(): TrafficSummary {
    return {
      messages: this.total.summary,
      kinds: Object.fromEntries([...this.kinds].map(([kind, counter]) => [kind, counter.summary] as const).sort()),
      drops: Object.fromEntries(this.drops),
      broker: this.broker,
      links: [...this.links].flatMap(([from, row]) => [...row].map(([to, messages]) => ({ from, to, messages }))),
    };
  }
}

/** A message's id begins with the host that sent it. */
export function originOf(id: string): string {
  return id.slice(0, id.lastIndexOf('#'));
}
