import type { Envelope } from '@twintour/actors';
import { Random } from '@twintour/core';
import type { DropReason } from '@twintour/tracing';
import type { Agenda } from './agenda.js';
import type { Conditions } from './conditions.js';

/** A machine as the network sees it. */
export interface Terminal {
  readonly isAcrossTheCut: boolean;
  readonly crashAtMs: number;
  /** When its two links will have carried all that they have been given. */
  readonly busyUntilMs: { up: number; down: number };
  /** Returns false if there is no room. */
  accept(envelope: Envelope): boolean;
  /** A message for this machine will never reach it. */
  miss(envelope: Envelope, reason: DropReason): void;
}

/** A message to every host counts once for each. Those between actors of one host do not count. */
export interface NetworkCounts {
  sent: number;
  duplicated: number;
  readonly dropped: Record<DropReason, number>;
}

/** Sets this stream apart from those of the actors and the matchmaker. */
const STREAM = -2;
/** What a link may have waiting, as a NATS server allows by default. */
const BACKLOG_BYTES = 64 * 2 ** 20;

/** A switch with one link to each machine. A message for several receivers is sent once, and copied at the switch. */
export class Network {
  readonly counts: NetworkCounts = {
    sent: 0,
    duplicated: 0,
    dropped: { loss: 0, partition: 0, crash: 0, overflow: 0 },
  };
  private readonly agenda: Agenda;
  private readonly conditions: Conditions;
  private readonly random: Random;
  private readonly msPerByte: number;

  constructor(agenda: Agenda, conditions: Conditions, seed: number) {
    this.agenda = agenda;
    this.conditions = conditions;
    this.random = new Random(seed, STREAM);
    this.msPerByte = 8 / (1000 * conditions.bandwidth);
  }

  carry(envelope: Envelope, bytes: number, sender: Terminal, receivers: readonly Terminal[]): void {
    const { agenda, conditions, random } = this;
    const crashed = agenda.nowMs >= sender.crashAtMs;
    const startMs = crashed ? null : this.occupy(sender, 'up', bytes);
    for (const receiver of receivers) {
      this.counts.sent++;
      if (startMs === null) this.drop(envelope, receiver, crashed ? 'crash' : 'overflow');
      else if (random.chance(conditions.loss)) this.drop(envelope, receiver, 'loss');
      else {
        const copies = random.chance(conditions.duplicate) ? 2 : 1;
        this.counts.duplicated += copies - 1;
        for (let copy = 0; copy < copies; copy++) {
          const atMs = startMs + conditions.latency + conditions.jitter * random.fraction();
          agenda.schedule(atMs, () => this.descend(envelope, bytes, sender, receiver));
        }
      }
    }
  }

  drop(envelope: Envelope, receiver: Terminal, reason: DropReason): void {
    this.counts.dropped[reason]++;
    receiver.miss(envelope, reason);
  }

  /** The first byte has reached the receiver's link. */
  private descend(envelope: Envelope, bytes: number, sender: Terminal, receiver: Terminal): void {
    const { nowMs } = this.agenda;
    const isCut = this.conditions.partition.some(({ fromMs, toMs }) => nowMs >= fromMs && nowMs < toMs);
    if (isCut && sender.isAcrossTheCut !== receiver.isAcrossTheCut) this.drop(envelope, receiver, 'partition');
    else if (this.occupy(receiver, 'down', bytes) === null) this.drop(envelope, receiver, 'overflow');
    else {
      this.agenda.schedule(receiver.busyUntilMs.down, () => {
        if (this.agenda.nowMs >= receiver.crashAtMs) this.drop(envelope, receiver, 'crash');
        else if (!receiver.accept(envelope)) this.drop(envelope, receiver, 'overflow');
      });
    }
  }

  /** Returns when the link starts on these bytes, or null if too many are waiting. */
  private occupy({ busyUntilMs }: Terminal, link: 'up' | 'down', bytes: number): number | null {
    const startMs = Math.max(this.agenda.nowMs, busyUntilMs[link]);
    if (startMs - this.agenda.nowMs > BACKLOG_BYTES * this.msPerByte) return null;
    busyUntilMs[link] = startMs + bytes * this.msPerByte;
    return startMs;
  }
}
