// Every subject that twintour uses outside JetStream. Ids are hexadecimal, so no user's text reaches a subject.
import type { Address, HostAddress } from '@twintour/actors';

const ROOT = 'twintour.v1';

export const SUBJECTS = {
  /** Workers to the leader. */
  heartbeat: `${ROOT}.heartbeat`,
  crash: `${ROOT}.crash`,
  /** The leader to workers. */
  roll: `${ROOT}.roll`,
  /** A worker listens here and never answers, so that the broker can tell the leader when it is gone. */
  presence: (worker: string) => `${ROOT}.presence.${worker}`,
  /** Clients to the leader: the queue has changed; which workers are there? */
  nudge: `${ROOT}.nudge`,
  workers: `${ROOT}.workers`,
  glimpse: (job: string) => `${ROOT}.job.${job}.glimpse`,
  /** The leader to clients. */
  news: (job: string) => `${ROOT}.job.${job}.news`,
  /** A dashboard to a job's hosts and coordinator, and what they tell it in return. */
  alert: (job: string) => `${ROOT}.job.${job}.alert`,
  sightings: (job: string) => `${ROOT}.job.${job}.sightings`,
  /** A traced job's hosts and coordinator to the client that listens. */
  trace: (listener: string) => `${ROOT}.trace.${listener}`,
} as const;

/** The subject on which an actor, a host, all hosts or the coordinator of a job listens. */
export function mailbox(job: string, address: Address): string {
  const name = typeof address === 'number' ? `actor.${address}` : address.replace(':', '.');
  return `${ROOT}.job.${job}.${name}`;
}

/** The mailboxes of one worker's hosts, in every job. */
export function hostMailboxes(worker: string): string {
  return mailbox('*', `host:${worker}.*`);
}

export function hostAddress(worker: string, thread: number): HostAddress {
  return `host:${worker}.${thread}`;
}
