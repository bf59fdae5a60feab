// The `jobs` command, which lists, shows, waits for, cancels and removes a cluster's jobs.
import type { JobClient, JobView } from '@twintour/cluster/client';
import { checkOutput } from '@twintour/formats';
import type { Command } from 'commander';
import { follow, withClient } from '../cluster-client.js';
import { addNatsFlags, type NatsFlags } from '../cluster-flags.js';
import { addOutputFlags, type OutputFlags } from '../flags.js';
import { jobSummary, jobTable } from '../job-text.js';

type JobsFlags = NatsFlags & OutputFlags & { readonly state?: JobView['state'] };
type Action = (client: JobClient, flags: JobsFlags, id: string) => Promise<void>;

export function addJobs(program: Command): void {
  const jobs = program.command('jobs').description("list, follow, cancel and remove a cluster's jobs");
  const add = (usage: string, description: string, action: Action): Command => {
    const command = jobs.command(usage).description(description);
    return command.action(() => {
      const flags = command.optsWithGlobals<JobsFlags>();
      return withClient(flags, (client) => action(client, flags, command.args[0]));
    });
  };
  add('list', 'every job, newest first', list).option(
    '--state <STATE>',
    'only those queued, running, done, cancelled or failed',
  );
  add('show <ID>', "a job's state and progress", async (client, flags, id) => show(await client.get(id), flags));
  addOutputFlags(add('wait <ID>', 'wait for a job, and give its result as solve does', wait));
  add('cancel <ID>', 'stop a job, and keep its best tour', cancel);
  add('remove <ID>', 'delete a job that is not running, and its result', remove);
  // On the parent, these may stand before the subcommand or after it.
  addNatsFlags(jobs.option('--json', 'print JSON'));
  for (const command of jobs.commands) command.configureHelp({ showGlobalOptions: true });
}

async function list(client: JobClient, { state, json }: JobsFlags): Promise<void> {
  const jobs: JobView[] = [];
  let after: string | undefined;
  do {
    const page = await client.list({ state, after, limit: 1000 });
    jobs.push(...page.jobs);
    after = page.next ?? undefined;
  } while (after);
  console.log(json ? JSON.stringify({ jobs }) : jobTable(jobs));
}

function show(job: JobView, { json }: JobsFlags): void {
  console.log(json ? JSON.stringify(job) : jobSummary(job));
}

async function wait(client: JobClient, flags: JobsFlags, id: string): Promise<void> {
  const { output = [], layers } = flags;
  if (output.length > 0) {
    const problem = await client.problem(id);
    for (const path of output) await checkOutput(path, problem, { inputs: [], layers });
  }
  await follow(client, id, flags);
}

/** A job stops within moments, unless there is no coordinator to stop it. */
const CANCEL_WAIT_MS = 5000;

async function cancel(client: JobClient, flags: JobsFlags, id: string): Promise<void> {
  let job = await client.cancel(id);
  for await (job of client.watch(id, AbortSignal.timeout(CANCEL_WAIT_MS)));
  show(job, flags);
  if (!job.finishedAt) console.error('The request is stored, and the job will stop as soon as it can.');
}

async function remove(client: JobClient, { json }: JobsFlags, id: string): Promise<void> {
  await client.remove(id);
  console.log(json ? JSON.stringify({ id, removed: true }) : `Removed job ${id}.`);
}
