// The records of a trace, as docs/traces.md describes them. They are flat, so that a data frame can hold them.
import type { Address, Message, Pace, StopReason } from '@twintour/actors';

export const TRACE_FORMAT = 'twintour-trace';
/** Rises when a field changes its meaning. New fields and events leave it alone, so readers skip what they do not know. */
export const TRACE_VERSION = 1;

/** The first line of a file. */
export interface TraceHeader {
  readonly event: 'header';
  readonly format: typeof TRACE_FORMAT;
  readonly version: number;
  readonly setting: 'threads' | 'simulator' | 'nats';
  readonly sample: number;
  readonly name: string;
  readonly cities: number;
  readonly method: string;
  readonly seed: number;
  readonly pace: Pace;
  readonly topology: string;
}

export type TraceEvent =
  | SendEvent
  | DeliverEvent
  | DropEvent
  | PublishEvent
  | StepEvent
  | ImproveEvent
  | GenerationEvent
  | PlaceEvent
  | CrashEvent
  | EndEvent;

export interface TraceOptions {
  /** The share of messages and steps to record, above 0 and up to 1. A message is recorded whole or not at all. */
  readonly sample: number;
  /** A batch holds the events of one host, in the order in which they were recorded. */
  readonly onEvents: (batch: readonly TraceEvent[]) => void;
  /** Takes the place of `onEvents` for a batch that comes from another thread as a JSON array, and spares parsing it. */
  readonly onJson?: (batch: string) => void;
}

interface Happening {
  /** Since the job started. */
  readonly atMs: number;
  /** Where it happened: a host's address, or `coordinator`. */
  readonly host: string;
}

interface MessageEvent extends Happening {
  readonly id: string;
  readonly kind: Message['kind'];
  /** `actor:7`, `host:2`, `hosts` or `coordinator`. */
  readonly from: string;
  readonly to: string;
  readonly generation: number;
  readonly bytes: number;
}

export interface SendEvent extends MessageEvent {
  readonly event: 'send';
  readonly epoch: number;
  /** The id of the message that led to this one. */
  readonly cause: string | null;
  /** Between actors of one host, and so never on the network. */
  readonly local: boolean;
  /** Sent only because something was overdue. */
  readonly retry: boolean;
}

export interface DeliverEvent extends MessageEvent {
  readonly event: 'deliver';
  /** From the send until the receiver took it up. */
  readonly queuedMs: number;
  readonly handledMs: number;
}

export type DropReason = 'loss' | 'partition' | 'crash' | 'overflow';

export interface DropEvent extends MessageEvent {
  readonly event: 'drop';
  readonly reason: DropReason;
}

/** On NATS, where messages that leave together for one receiver travel as one of the broker's. */
export interface PublishEvent extends Happening {
  readonly event: 'publish';
  /** The broker's messages, and their whole payload. */
  readonly messages: number;
  readonly bytes: number;
}

/** One actor ran one generation. */
export interface StepEvent extends Happening {
  readonly event: 'step';
  readonly actor: number;
  readonly generation: number;
  readonly handledMs: number;
  /** The last message that it had to wait for. */
  readonly cause: string | null;
}

/** A step shortened the actor's tour. */
export interface ImproveEvent extends Happening {
  readonly event: 'improve';
  readonly actor: number;
  readonly generation: number;
  readonly length: number;
  readonly gain: number;
  /** Null when mutation did it. */
  readonly mate: number | null;
  /** The mate's offer. */
  readonly cause: string | null;
}

export interface GenerationEvent extends Happening {
  readonly event: 'generation';
  readonly generation: number;
  readonly phase: string;
  readonly best: number;
  readonly mean: number;
  readonly distinct: number;
}

/** From this epoch on, these actors live on `host`. */
export interface PlaceEvent extends Happening {
  readonly event: 'place';
  readonly epoch: number;
  readonly actors: readonly number[];
}

export interface CrashEvent extends Happening {
  readonly event: 'crash';
}

export interface EndEvent extends Happening {
  readonly event: 'end';
  readonly stopReason: StopReason;
  readonly length: number;
}

/** Always text, so that a column has one type. */
export function nameOf(address: Address): string {
  return typeof address === 'number' ? `actor:${address}` : address;
}
