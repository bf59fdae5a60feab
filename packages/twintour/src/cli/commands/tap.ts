// `twintour tap`: prints the messages of a live cluster as JSON Lines.
import { once } from 'node:events';
import type { Command } from 'commander';
import { addNatsFlags, brokerOf, type NatsFlags } from '../cluster-flags.js';
import { examples } from '../help.js';
import { exitSoon } from '../serve.js';
import { counted } from '../text.js';

interface TapFlags extends NatsFlags {
  readonly job?: string;
}

/** Beyond this much unwritten output, messages are skipped, so that a slow reader cannot slow the broker down. */
const MAX_BUFFERED_BYTES = 16 * 2 ** 20;

export function addTap(program: Command): void {
  const command = program
    .command('tap')
    .description("print a live cluster's messages, decoded, as JSON Lines, until Ctrl-C")
    .option('--job <ID>', 'only the messages of this job')
    .addHelpText('after', examples('tap --nats nats://127.0.0.1:4222'));
  addNatsFlags(command).action(tap);
}

async function tap(flags: TapFlags): Promise<void> {
  const { url, security } = brokerOf(flags);
  const { tapCluster } = await import('@twintour/cluster/client');
  const { stdout } = process;
  let skipped = 0;
  try {
    const close = await tapCluster(url, {
      security,
      job: flags.job,
      onNotice: (notice) => console.error(notice),
      onMessage: (message) => {
        if (stdout.writableLength > MAX_BUFFERED_BYTES) skipped++;
        else stdout.write(`${JSON.stringify(message)}\n`);
      },
    });
    // The output closes when a reader such as `head` has had enough.
    const ended = [once(process, 'SIGINT'), once(process, 'SIGTERM'), once(stdout, 'error')];
    console.error('Listening. Press Ctrl-C to stop.');
    await Promise.race(ended);
    await close();
    if (skipped > 0) console.error(`Skipped ${counted(skipped, 'message')}, because the output was read too slowly.`);
  } finally {
    exitSoon();
  }
}
