// The settings of the simulated cluster: its hosts, its network and its faults, with their defaults and validation.
import { between, checkOption, type OptionRule, wholeNumber } from '@twintour/actors';
import { InputError } from '@twintour/core';
import * as v from 'valibot';

/** The names and units are those of the flags of `twintour simulate`. */
export interface Conditions {
  /** Machines of one thread each, numbered from 0. The default is 4. */
  readonly hosts: number;
  /** Milliseconds from one machine to another. The default is 0.2. */
  readonly latency: number;
  /** Each message takes up to this many milliseconds more, drawn uniformly. */
  readonly jitter: number;
  /** The probability that a message between machines is lost. */
  readonly loss: number;
  /** The probability that it arrives twice. */
  readonly duplicate: number;
  /** Megabits a second, into and out of each machine. The default is 10,000. */
  readonly bandwidth: number;
  /** Megabits a second into and out of the broker, which all messages cross. The default is `bandwidth`. */
  readonly brokerBandwidth: number;
  /** The most messages that can wait at one machine. The default is 65,536. */
  readonly mailbox: number;
  /** Milliseconds for which a host must be unreachable before its work is moved. The default is 1,000. */
  readonly failureTimeout: number;
  /** The coordinator's shortest timeout before a retry, in milliseconds. The default is 20. */
  readonly retryTimeout: number;
  /** Each partition cuts the upper half of the hosts off from the others and from the coordinator. */
  readonly partition: readonly { readonly fromMs: number; readonly toMs: number }[];
  /** Hosts that stop for good. */
  readonly crash: readonly { readonly host: number; readonly atMs: number }[];
  /** Hosts that are absent at the start, and join later. */
  readonly join: readonly { readonly host: number; readonly atMs: number }[];
  /** Hosts that compute `factor` times slower. */
  readonly slow: readonly { readonly host: number; readonly factor: number }[];
}

const HOUR_MS = 3_600_000;
const DURATION = between('a number of milliseconds', 0, HOUR_MS);
const BANDWIDTH = between('a number of megabits a second', 0.001, 1e9);
const HOST = wholeNumber(0).schema;
const TIME = v.pipe(v.number(), v.finite(), v.minValue(0));
const HOSTS_AT_TIMES: OptionRule = {
  expected: 'a list of { host, atMs }',
  schema: v.array(v.object({ host: HOST, atMs: TIME })),
};

/** Each setting's rule and default. The defaults describe a local network without faults. */
const SETTINGS: { readonly [Name in keyof Conditions]: readonly [OptionRule, Conditions[Name]] } = {
  hosts: [wholeNumber(1, 1024), 4],
  latency: [DURATION, 0.2],
  jitter: [DURATION, 0],
  // If every message were lost, no run could end.
  loss: [between('a probability', 0, 0.99), 0],
  duplicate: [between('a probability', 0, 1), 0],
  bandwidth: [BANDWIDTH, 10_000],
  brokerBandwidth: [BANDWIDTH, 10_000],
  mailbox: [wholeNumber(1), 65_536],
  failureTimeout: [DURATION, 1000],
  retryTimeout: [between('a number of milliseconds', 1, HOUR_MS), 20],
  partition: [{ expected: 'a list of { fromMs, toMs }', schema: v.array(v.object({ fromMs: TIME, toMs: TIME })) }, []],
  crash: [HOSTS_AT_TIMES, []],
  join: [HOSTS_AT_TIMES, []],
  slow: [{ expected: 'a list of { host, factor }', schema: v.array(v.object({ host: HOST, factor: v.number() })) }, []],
};

export const CONDITION_NAMES = Object.keys(SETTINGS) as (keyof Conditions)[];

/** Fills in the defaults, and rejects settings under which a run could not end. It ignores other keys. */
export function conditionsOf(given: Partial<Conditions>): Conditions {
  const chosen = { ...given, brokerBandwidth: given.brokerBandwidth ?? given.bandwidth };
  const entries = CONDITION_NAMES.map((name) => {
    const [rule, fallback] = SETTINGS[name];
    const value = chosen[name] ?? fallback;
    checkOption(name, value, rule);
    return [name, value];
  });
  const conditions = Object.fromEntries(entries) as Conditions;
  checkFaults(conditions);
  return conditions;
}

function checkFaults({ hosts, partition, crash, join, slow }: Conditions): void {
  const reject = (message: string): never => {
    throw new InputError(message, 'BAD_OPTION');
  };
  for (const { fromMs, toMs } of partition) {
    if (fromMs >= toMs || toMs > HOUR_MS) {
      reject(`--partition ${fromMs}:${toMs} must end after it starts, and within an hour.`);
    }
  }
  for (const [flag, faults] of Object.entries({ crash, join, slow })) {
    const absent = faults.find(({ host }) => host >= hosts);
    if (absent) reject(`--${flag} names host ${absent.host}, but the hosts are 0 to ${hosts - 1}. Raise --hosts.`);
  }
  for (const { factor } of slow) checkOption('slow', factor, between('a host and a factor', 0.001, 1000));
  if (new Set(crash.map(({ host }) => host)).size === hosts) {
    reject('--crash would leave no host to finish the run. Crash fewer, or raise --hosts.');
  }
}

/** What the conditions say about one machine. */
export interface MachineProfile {
  readonly joinAtMs: number;
  readonly crashAtMs: number;
  /** The factor by which its computing takes longer. */
  readonly slowness: number;
  /** Whether a partition separates it from the coordinator. */
  readonly isPartitionable: boolean;
}

export const COORDINATOR_PROFILE: MachineProfile = {
  joinAtMs: 0,
  crashAtMs: Infinity,
  slowness: 1,
  isPartitionable: false,
};

export function hostProfile({ hosts, join, crash, slow }: Conditions, host: number): MachineProfile {
  const isOwn = (fault: { host: number }): boolean => fault.host === host;
  return {
    joinAtMs: join.findLast(isOwn)?.atMs ?? 0,
    crashAtMs: Math.min(...crash.filter(isOwn).map(({ atMs }) => atMs)),
    slowness: slow.findLast(isOwn)?.factor ?? 1,
    isPartitionable: host >= Math.floor(hosts / 2),
  };
}
