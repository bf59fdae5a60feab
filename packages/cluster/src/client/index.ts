// The entry point for programs that only submit and follow jobs. It loads none of the services' code.
import { addressOf, Broker, type NatsSecurity } from '@twintour/transport/nats';
import { JobClient } from './job-client.js';

export type { JobPage, JobQuery, JobView } from '../protocol/views.js';
export type { TransferProgress } from '../store/transfer.js';
export { feedJob } from './feed-job.js';
export type { Submission } from './submit.js';
export { tapCluster } from './tap.js';
export type { JobClient, NatsSecurity };

const FIRST_CONNECTION_MS = 5000;
/** Long enough for a cluster of brokers to elect a leader. */
const OUTAGE_MS = 15_000;

export async function connectClient(url: string, security?: NatsSecurity): Promise<JobClient> {
  const broker = await Broker.connect(addressOf(url, security), {
    name: 'twintour client',
    timeoutMs: FIRST_CONNECTION_MS,
  });
  const client = new JobClient(broker, OUTAGE_MS);
  try {
    await broker.jetStream.checkEnabled();
    await client.open();
    return client;
  } catch (error) {
    await client.close();
    throw error;
  }
}
