// Every NATS subject that twintour uses outside JetStream. Ids are hexadecimal, so no user's text reaches a subject.
// Some subjects keep the spelling of their first release.
import type { Address, HostAddress } from '@twintour/actors';

const ROOT = 'twintour.v1';

export const SUBJECTS = {
  /** Workers to the leader. */
  heartbeat: `${ROOT}.heartbeat`,
  crash: `${ROOT}.crash`,
  /** The leader to workers. */
  assignments: `${ROOT}.roll`,
  /** A worker subscribes here and never replies. A "no responders" reply tells the leader that it has disconnected. */
  presence: (worker: string) => `${ROOT}.presence.${worker}`,
  /** Clients to the leader: a notification, and two requests. */
  queueChanged: `${ROOT}.nudge`,
  workers: `${ROOT}.workers`,
  snapshot: (job: string) => `${ROOT}.job.${job}.glimpse`,
  /** The leader to clients. */
  jobStatus: (job: string) => `${ROOT}.job.${job}.news`,
  /** A dashboard's request to a job's hosts and coordinator, and the samples that they publish. */
  enableSampling: (job: string) => `${ROOT}.job.${job}.alert`,
  messageSamples: (job: string) => `${ROOT}.job.${job}.sightings`,
  /** A traced job's hosts and coordinator to the client that listens. */
  trace: (listener: string) => `${ROOT}.trace.${listener}`,
} as const;

/** The subject on which an actor, a host, all hosts or the coordinator of a job listens. */
export function mailboxSubject(job: string, address: Address): string {
  const name = typeof address === 'number' ? `actor.${address}` : address.replace(':', '.');
  return `${ROOT}.job.${job}.${name}`;
}

/** The wildcard that matches one worker's hosts in every job. */
export function hostMailboxPattern(worker: string): string {
  return mailboxSubject('*', `host:${worker}.*`);
}

export function hostAddress(worker: string, thread: number): HostAddress {
  return `host:${worker}.${thread}`;
}
