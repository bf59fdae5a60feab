import type { Conditions } from '@twintour/simulator';
import { type Command, InvalidArgumentError } from 'commander';
import { number } from './flags.js';

export type NetworkFlags = Partial<Conditions>;

const WHOLE = String.raw`(\d+)`;
const DECIMAL = String.raw`(\d+(?:\.\d+)?)`;

export function addNetworkFlags(command: Command): Command {
  const partition = pairs(`${DECIMAL}:${DECIMAL}`, '100:400', (fromMs, toMs) => ({ fromMs, toMs }));
  const crash = pairs(`${WHOLE}@${DECIMAL}`, '1@250', (host, atMs) => ({ host, atMs }));
  const slow = pairs(`${WHOLE}:${DECIMAL}`, '1:4', (host, factor) => ({ host, factor }));
  return command
    .optionsGroup('The simulated network:')
    .option('--hosts <H>', 'machines of one thread each, numbered from 0; 4 by default', number)
    .option('--latency <MS>', 'the delay one way; 0.2 by default', number)
    .option('--jitter <MS>', 'up to this much more delay, which reorders messages', number)
    .option('--loss <P>', 'the chance that a message between machines is lost', number)
    .option('--duplicate <P>', 'the chance that it arrives twice', number)
    .option('--bandwidth <MBIT>', 'megabits a second on each link; 10000 by default', number)
    .option('--mailbox <N>', 'the most messages that wait at a machine; 65536 by default', number)
    .option('--partition <FROM_MS:TO_MS>', 'cut off the upper half of the hosts for a while; repeatable', partition)
    .option('--crash <HOST@MS>', 'stop a host for good; repeatable', crash)
    .option('--slow <HOST:FACTOR>', 'make a host compute this many times slower; repeatable', slow)
    .option('--failure-timeout <MS>', 'how long a host is missed before its actors move; 1000 by default', number)
    .option(
      '--retry-timeout <MS>',
      'the shortest silence after which the coordinator repeats itself; 20 by default',
      number,
    );
}

function pairs<Fault>(pattern: string, example: string, faultOf: (first: number, second: number) => Fault) {
  return (text: string, earlier: Fault[] = []): Fault[] => {
    const match = new RegExp(`^${pattern}$`).exec(text);
    if (!match) throw new InvalidArgumentError(`It must be two numbers, as in ${example}.`);
    return [...earlier, faultOf(Number(match[1]), Number(match[2]))];
  };
}
