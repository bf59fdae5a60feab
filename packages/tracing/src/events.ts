// The types of the records in a trace, which docs/traces.md describes. Events are flat, so that they fit one table.
import type { Address, Message, Pace, StopReason } from '@twintour/actors';

export const TRACE_FORMAT = 'twintour-trace';
/** Raised when a field changes its meaning. New fields and events keep the version, so readers must skip unknown ones. */
export const TRACE_VERSION = 1;

/** The first line of a trace file. Traces from release 0.1 end at `topology`. */
export interface TraceHeader {
  readonly event: 'header';
  readonly format: typeof TRACE_FORMAT;
  readonly version: number;
  readonly setting: 'threads' | 'simulator' | 'nats';
  /** The share of messages and steps that was recorded. */
  readonly sample: number;
  readonly name: string;
  readonly cities: number;
  readonly method: string;
  readonly seed: number;
  readonly pace: Pace;
  readonly topology: string;
  /** The job's options, including the seed. An initial tour is part of `input`. */
  readonly options?: Readonly<Record<string, unknown>>;
  /** Every setting of the simulated network. Real runs have none. */
  readonly network?: Readonly<Record<string, unknown>>;
  /** The names of the options that were given as functions, and so could not be stored. */
  readonly functions?: readonly string[];
  readonly input?: TraceInput;
}

/** The problem that a traced run solved: its origin, and the problem itself if it is small enough. */
export interface TraceInput {
  /** Identifies the cities and the initial tour. */
  readonly sha256: string;
  /** The cities, their ids, the input's own ends and the initial tour, as MessagePack that is deflated and then encoded in Base64. */
  readonly data?: string;
  /** The input file, and the flags with which it was read. */
  readonly file?: string;
  readonly flags?: Readonly<Record<string, string>>;
}

export type TraceEvent =
  | SendEvent
  | DeliverEvent
  | DropEvent
  | PublishEvent
  | StepEvent
  | ImproveEvent
  | TaskEvent
  | GenerationEvent
  | PlaceEvent
  | CrashEvent
  | PartitionEvent
  | EndEvent;

export interface TraceOptions {
  /** The share of messages and steps to record, above 0 and up to 1. A message gets all its events or none. */
  readonly sample: number;
  /** A batch holds the events of one host, in the order in which they were recorded. */
  readonly onEvents: (batch: readonly TraceEvent[]) => void;
  /** Replaces `onEvents` for a batch that arrives from another thread as a JSON array, to avoid parsing it. */
  readonly onJson?: (batch: string) => void;
}

interface BaseEvent {
  /** Milliseconds since the job started. */
  readonly atMs: number;
  /** Where it happened: a host's address, or `coordinator`. */
  readonly host: string;
}

interface BaseMessageEvent extends BaseEvent {
  readonly id: string;
  readonly kind: Message['kind'];
  /** `actor:7`, `host:2`, `hosts` or `coordinator`. */
  readonly from: string;
  readonly to: string;
  readonly generation: number;
  /** The size of the payload: tours, gene counts and task data. */
  readonly bytes: number;
}

/** A message was sent. */
export interface SendEvent extends BaseMessageEvent {
  readonly event: 'send';
  readonly epoch: number;
  /** The id of the message that led to this one. */
  readonly cause: string | null;
  /** True between actors of one host, where a message does not cross the network. */
  readonly local: boolean;
  /** True if it was sent only because an answer was overdue. */
  readonly retry: boolean;
}

/** A receiver handled a message. */
export interface DeliverEvent extends BaseMessageEvent {
  readonly event: 'deliver';
  /** The time from the send until the receiver began to handle it. */
  readonly queuedMs: number;
  readonly handledMs: number;
}

export type DropReason = 'loss' | 'partition' | 'crash' | 'overflow';

/** The simulated network dropped a message for `host`. */
export interface DropEvent extends BaseMessageEvent {
  readonly event: 'drop';
  readonly reason: DropReason;
}

/** A host or the coordinator published to NATS. Messages that leave together for one receiver share a NATS message. */
export interface PublishEvent extends BaseEvent {
  readonly event: 'publish';
  /** The number of NATS messages, and their total size. */
  readonly messages: number;
  readonly bytes: number;
}

/** One actor ran one generation. */
export interface StepEvent extends BaseEvent {
  readonly event: 'step';
  readonly actor: number;
  readonly generation: number;
  readonly handledMs: number;
  /** The id of the last message that the step had to wait for. */
  readonly cause: string | null;
}

/** A step shortened the actor's tour. */
export interface ImproveEvent extends BaseEvent {
  readonly event: 'improve';
  readonly actor: number;
  readonly generation: number;
  readonly length: number;
  readonly gain: number;
  /** The actor whose offer gave the gain, or null for a mutation. */
  readonly mate: number | null;
  /** The id of the mate's offer. */
  readonly cause: string | null;
}

/** A host ran a task, such as one region of a large job, from `atMs` to `untilMs`. */
export interface TaskEvent extends BaseEvent {
  readonly event: 'task';
  /** The task's id. A task that ran on several hosts has several events. */
  readonly id: string;
  readonly kind: string;
  readonly label: string;
  /** For a region, its round. */
  readonly generation: number;
  readonly untilMs: number;
  /** The time spent computing. */
  readonly handledMs: number;
  /** False if the host dropped the task, because another host had finished it or the job had ended. */
  readonly finished: boolean;
  /** The id of the message that brought the task. */
  readonly cause: string | null;
}

/** The coordinator closed a generation, or a round of regions. */
export interface GenerationEvent extends BaseEvent {
  readonly event: 'generation';
  readonly generation: number;
  readonly phase: string;
  readonly best: number;
  readonly mean: number;
  /** The number of different individuals in the population. */
  readonly distinct: number;
}

/** From this epoch on, `host` works for the job and runs these actors. The list is empty while the job runs as tasks. */
export interface PlaceEvent extends BaseEvent {
  readonly event: 'place';
  readonly epoch: number;
  readonly actors: readonly number[];
}

/** A simulated host crashed. */
export interface CrashEvent extends BaseEvent {
  readonly event: 'crash';
}

/** A simulated network partition began. */
export interface PartitionEvent extends BaseEvent {
  readonly event: 'partition';
  readonly untilMs: number;
  /** The hosts that are cut off from the coordinator and the other hosts. */
  readonly isolated: readonly string[];
}

/** The run stopped. */
export interface EndEvent extends BaseEvent {
  readonly event: 'end';
  readonly stopReason: StopReason;
  readonly length: number;
}

/** An address as a trace spells it. It is always a string, so that its column has one type. */
export function nameOf(address: Address): string {
  return typeof address === 'number' ? `actor:${address}` : address;
}
