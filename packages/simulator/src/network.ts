// The simulated network: a star with the broker at its centre. It delays, drops and duplicates messages.
import type { Envelope } from '@twintour/actors';
import { Random } from '@twintour/core';
import type { DropReason } from '@twintour/tracing';
import type { Conditions, MachineProfile } from './conditions.js';
import type { EventQueue } from './event-queue.js';
import { Link } from './link.js';
import type { MessageDelay, NetworkModel } from './user-functions.js';

/** A machine as the network sees it. */
export interface Endpoint {
  readonly id: number | 'coordinator';
  readonly profile: MachineProfile;
  readonly uplink: Link;
  readonly downlink: Link;
  /** Puts a message into the machine's mailbox. Returns false if the mailbox is full. */
  accept(envelope: Envelope): boolean;
  /** Tells the machine's tracer that a message for it was dropped. */
  recordDrop(envelope: Envelope, reason: DropReason): void;
}

/** A broadcast counts once for each receiver. Messages between actors of one host do not count. */
export interface NetworkCounts {
  sent: number;
  duplicated: number;
  readonly dropped: Record<DropReason, number>;
}

interface Packet {
  readonly envelope: Envelope;
  readonly bytes: number;
  readonly sender: Endpoint;
}

/** These distinguish the network's random streams from those of the actors and the matchmaker. */
const FAULT_STREAM = -2;
const MODEL_STREAM = -3;

/**
 * A message crosses the sender's uplink and the broker's downlink. When the broker has all of it, one copy for each
 * receiver crosses the broker's uplink and that receiver's downlink. So all machines share the broker's bandwidth.
 */
export class Network {
  readonly counts: NetworkCounts = {
    sent: 0,
    duplicated: 0,
    dropped: { loss: 0, partition: 0, crash: 0, overflow: 0 },
  };
  private readonly queue: EventQueue;
  private readonly conditions: Conditions;
  private readonly random: Random;
  private readonly intoBroker: Link;
  private readonly outOfBroker: Link;
  private readonly extraDelay: MessageDelay | undefined;

  constructor(queue: EventQueue, conditions: Conditions, seed: number, model?: NetworkModel) {
    this.queue = queue;
    this.conditions = conditions;
    this.random = new Random(seed, FAULT_STREAM);
    this.intoBroker = new Link(conditions.brokerBandwidth);
    this.outOfBroker = new Link(conditions.brokerBandwidth);
    const modelRandom = new Random(seed, MODEL_STREAM);
    this.extraDelay = model?.({ hosts: conditions.hosts, random: () => modelRandom.fraction() });
  }

  /** The time for which the busier direction of the broker's link has been sending. */
  get brokerBusyMs(): number {
    return Math.max(this.intoBroker.busyMs, this.outOfBroker.busyMs);
  }

  send(envelope: Envelope, bytes: number, sender: Endpoint, receivers: readonly Endpoint[]): void {
    const { queue, intoBroker } = this;
    const { nowMs } = queue;
    this.counts.sent += receivers.length;
    const failure = nowMs >= sender.profile.crashAtMs ? 'crash' : sender.uplink.isFull(nowMs) ? 'overflow' : null;
    if (failure) {
      for (const receiver of receivers) this.drop(envelope, receiver, failure);
      return;
    }
    const firstByteAtMs = sender.uplink.enqueue(bytes, nowMs);
    const lastByteAtMs = sender.uplink.freeAtMs;
    queue.schedule(firstByteAtMs, () => {
      intoBroker.enqueue(bytes, firstByteAtMs);
      queue.schedule(Math.max(lastByteAtMs, intoBroker.freeAtMs), () => {
        for (const receiver of receivers) this.forward({ envelope, bytes, sender }, receiver);
      });
    });
  }

  drop(envelope: Envelope, receiver: Endpoint, reason: DropReason): void {
    this.counts.dropped[reason]++;
    receiver.recordDrop(envelope, reason);
  }

  /** The broker sends one copy. Latency, loss and duplication for the whole path are applied here. */
  private forward(packet: Packet, receiver: Endpoint): void {
    const { queue, conditions, random, outOfBroker } = this;
    const { envelope, bytes, sender } = packet;
    const firstByteAtMs = outOfBroker.enqueue(bytes, queue.nowMs);
    const extraMs = this.extraDelay
      ? this.extraDelay({ from: sender.id, to: receiver.id, kind: envelope.message.kind, bytes, atMs: queue.nowMs })
      : 0;
    if (extraMs === null || random.chance(conditions.loss)) {
      this.drop(envelope, receiver, 'loss');
      return;
    }
    const copies = random.chance(conditions.duplicate) ? 2 : 1;
    this.counts.duplicated += copies - 1;
    for (let copy = 0; copy < copies; copy++) {
      const delayMs = conditions.latency + conditions.jitter * random.fraction() + extraMs;
      const lastByteAtMs = outOfBroker.freeAtMs + delayMs;
      queue.schedule(firstByteAtMs + delayMs, () => this.arrive(packet, receiver, lastByteAtMs));
    }
  }

  /** The first byte has reached the receiver's downlink. */
  private arrive({ envelope, bytes, sender }: Packet, receiver: Endpoint, lastByteAtMs: number): void {
    const { queue } = this;
    const { nowMs } = queue;
    const isPartitioned =
      sender.profile.isPartitionable !== receiver.profile.isPartitionable &&
      this.conditions.partition.some(({ fromMs, toMs }) => nowMs >= fromMs && nowMs < toMs);
    if (isPartitioned) this.drop(envelope, receiver, 'partition');
    else if (receiver.downlink.isFull(nowMs)) this.drop(envelope, receiver, 'overflow');
    else {
      receiver.downlink.enqueue(bytes, nowMs);
      queue.schedule(Math.max(lastByteAtMs, receiver.downlink.freeAtMs), () => {
        if (queue.nowMs >= receiver.profile.crashAtMs) this.drop(envelope, receiver, 'crash');
        else if (!receiver.accept(envelope)) this.drop(envelope, receiver, 'overflow');
      });
    }
  }
}
