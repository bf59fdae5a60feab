import { between, checkOption, wholeNumber } from '@twintour/actors';
import { InputError } from '@twintour/core';

/** The simulated machines, their network and all that goes wrong. The names and units are those of the flags. */
export interface Conditions {
  readonly hosts: number;
  /** Milliseconds one way. */
  readonly latency: number;
  /** Each message takes up to this many milliseconds more, drawn evenly. */
  readonly jitter: number;
  readonly loss: number;
  readonly duplicate: number;
  /** Megabits a second, into and out of each machine. */
  readonly bandwidth: number;
  /** The most messages that wait at one machine. */
  readonly mailbox: number;
  /** Milliseconds for which a host is out of reach before its actors are moved. */
  readonly failureTimeout: number;
  /** The shortest silence, in milliseconds, after which the coordinator repeats itself. */
  readonly retryTimeout: number;
  /** Each cuts the upper half of the hosts off from the others and from the coordinator. */
  readonly partition: readonly { readonly fromMs: number; readonly toMs: number }[];
  readonly crash: readonly { readonly host: number; readonly atMs: number }[];
  readonly slow: readonly { readonly host: number; readonly factor: number }[];
}

/** A calm local network. */
export const CALM: Conditions = {
  hosts: 4,
  latency: 0.2,
  jitter: 0,
  loss: 0,
  duplicate: 0,
  bandwidth: 10_000,
  mailbox: 65_536,
  failureTimeout: 1000,
  retryTimeout: 20,
  partition: [],
  crash: [],
  slow: [],
};

const HOUR_MS = 3_600_000;

const DURATION = between('a number of milliseconds', 0, HOUR_MS);
const RULES = {
  hosts: wholeNumber(1, 1024),
  latency: DURATION,
  jitter: DURATION,
  // Where every message is lost, no run could end.
  loss: between('a probability', 0, 0.99),
  duplicate: between('a probability', 0, 1),
  bandwidth: between('a number of megabits a second', 0.001, 1e9),
  mailbox: wholeNumber(1),
  failureTimeout: DURATION,
  retryTimeout: between('a number of milliseconds', 1, HOUR_MS),
};

/** Fills in what is not given, and refuses what could not be simulated to an end. */
export function conditionsOf(given: Partial<Conditions>): Conditions {
  const names = Object.keys(CALM) as (keyof Conditions)[];
  const conditions = Object.fromEntries(
    names.map((name) => [name, given[name] ?? CALM[name]]),
  ) as unknown as Conditions;
  for (const [name, rule] of Object.entries(RULES)) checkOption(name, conditions[name as keyof typeof RULES], rule);

  const { hosts, partition, crash, slow } = conditions;
  const refuse = (message: string): never => {
    throw new InputError(message, 'BAD_OPTION');
  };
  for (const { fromMs, toMs } of partition) {
    if (!(fromMs < toMs && toMs <= HOUR_MS))
      refuse(`--partition ${fromMs}:${toMs} must end after it starts, and within an hour.`);
  }
  for (const [flag, faults] of Object.entries({ crash, slow })) {
    const absent = faults.find(({ host }) => host >= hosts);
    if (absent) refuse(`--${flag} names host ${absent.host}, but the hosts are 0 to ${hosts - 1}. Raise --hosts.`);
  }
  for (const { factor } of slow) checkOption('slow', factor, between('a host and a factor', 0.001, 1000));
  if (new Set(crash.map(({ host }) => host)).size === hosts) {
    refuse('--crash would leave no host to finish the run. Spare one, or raise --hosts.');
  }
  return conditions;
}

export function crashTimeOf({ crash }: Conditions, host: number): number {
  return Math.min(...crash.filter((fault) => fault.host === host).map(({ atMs }) => atMs));
}

export function slownessOf({ slow }: Conditions, host: number): number {
  return slow.findLast((fault) => fault.host === host)?.factor ?? 1;
}

/** Whether a partition separates this host from the coordinator. */
export function isAcrossTheCut({ hosts }: Conditions, host: number): boolean {
  return host >= Math.floor(hosts / 2);
}
