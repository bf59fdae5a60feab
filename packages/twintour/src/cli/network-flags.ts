// The flags that describe the simulated cluster: its hosts, its network and its faults.
import type { Conditions } from '@twintour/simulator';
import { type Command, InvalidArgumentError } from 'commander';
import { number } from './flags.js';

export type NetworkFlags = Partial<Conditions>;

const WHOLE = String.raw`(\d+)`;
const DECIMAL = String.raw`(\d+(?:\.\d+)?)`;

export function addNetworkFlags(command: Command): Command {
  const partition = pairs(`${DECIMAL}:${DECIMAL}`, '100:400', (fromMs, toMs) => ({ fromMs, toMs }));
  const hostAtTime = pairs(`${WHOLE}@${DECIMAL}`, '1@250', (host, atMs) => ({ host, atMs }));
  const slow = pairs(`${WHOLE}:${DECIMAL}`, '1:4', (host, factor) => ({ host, factor }));
  return command
    .optionsGroup('The simulated network:')
    .option('--hosts <H>', 'machines of one thread each, numbered from 0; 4 by default', number)
    .option('--latency <MS>', 'the delay from one machine to another; 0.2 by default', number)
    .option('--jitter <MS>', 'up to this much more delay, which reorders messages', number)
    .option('--loss <P>', 'the probability that a message between machines is lost', number)
    .option('--duplicate <P>', 'the probability that it arrives twice', number)
    .option('--bandwidth <MBIT>', "megabits a second on each machine's link; 10000 by default", number)
    .option(
      '--broker-bandwidth <MBIT>',
      "megabits a second on the broker's link, which all messages cross; --bandwidth by default",
      number,
    )
    .option('--mailbox <N>', 'the most messages that wait at a machine; 65536 by default', number)
    .option('--partition <FROM_MS:TO_MS>', 'cut off the upper half of the hosts for a while; repeatable', partition)
    .option('--crash <HOST@MS>', 'stop a host for good; repeatable', hostAtTime)
    .option('--join <HOST@MS>', 'keep a host out of the cluster until this time; repeatable', hostAtTime)
    .option('--slow <HOST:FACTOR>', 'make a host compute this many times slower; repeatable', slow)
    .option(
      '--failure-timeout <MS>',
      'how long a host is unreachable before its work is moved; 1000 by default',
      number,
    )
    .option('--retry-timeout <MS>', "the coordinator's shortest timeout before a retry; 20 by default", number);
}

/** Returns the parser of a repeatable flag whose value is two numbers. */
function pairs<Fault>(pattern: string, example: string, faultOf: (first: number, second: number) => Fault) {
  return (text: string, earlier: Fault[] = []): Fault[] => {
    const match = new RegExp(`^${pattern}$`).exec(text);
    if (!match) throw new InvalidArgumentError(`It must be two numbers, as in ${example}.`);
    return [...earlier, faultOf(Number(match[1]), Number(match[2]))];
  };
}
