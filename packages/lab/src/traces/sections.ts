// Puts a trace's summary into sentences and tables.
import { figure, type Table, textTable } from '../tables.js';
import type { TraceSummary } from './summary.js';
import type { KindSummary } from './traffic.js';

/** One part of a summary. The terminal and the HTML report show the same sections. */
export interface Section {
  readonly title: string;
  readonly sentences: readonly string[];
  readonly table: Table | null;
}

/** A section that does not apply to the run is null. */
export function sectionsOf(
  summary: TraceSummary,
): Record<'run' | 'messages' | 'hosts' | 'tasks' | 'offers', Section | null> {
  return {
    run: run(summary),
    messages: messages(summary),
    hosts: hosts(summary),
    tasks: summary.taskTimeline.length > 0 ? tasks(summary) : null,
    offers: hasPopulation(summary) ? offers(summary) : null,
  };
}

/** False for a job that ran only as tasks, whose actors exchange no messages. */
export function hasPopulation({ taskTimeline, kinds }: TraceSummary): boolean {
  return taskTimeline.length === 0 || 'report' in kinds;
}

export function summaryText(summary: TraceSummary): string {
  return Object.values(sectionsOf(summary))
    .filter((section) => section !== null)
    .map(({ sentences, table }) => [...sentences, ...(table ? [textTable(table)] : [])].join('\n'))
    .join('\n\n');
}

export function hostCount(hosts: number): string {
  return `${figure(hosts)} ${hosts === 1 ? 'host' : 'hosts'}`;
}

function run(summary: TraceSummary): Section {
  const { run, end, durationMs, generations, takeover, events } = summary;
  const where = { threads: 'on threads', nats: 'over NATS', simulator: 'simulated' }[run.setting] ?? run.setting;
  const span = `${figure(generations)} ${hasPopulation(summary) ? 'generations' : 'rounds'} and ${figure(durationMs)} ms`;
  const sentences = [
    `${run.name}: ${figure(run.cities)} cities, method ${run.method}, seed ${run.seed}, ${run.pace} pace, ${run.topology} topology, ${where}.`,
    end
      ? `It stopped (${end.stopReason}) after ${span}, at length ${figure(end.length)}.`
      : `The trace is cut short after ${span}.`,
    ...(hasPopulation(summary)
      ? [
          takeover
            ? `The best tour appeared in generation ${takeover.fromGeneration}, and took over in ${takeover.generations} more (${figure(takeover.ms)} ms).`
            : 'No tour took over the population.',
        ]
      : []),
    `The trace holds ${figure(events)} events${run.sample < 1 ? `, a sample of ${figure(100 * run.sample)}%. Counts are of the sample` : ''}.`,
  ];
  return { title: 'Run', sentences, table: null };
}

function messages({ messages: all, kinds, drops, broker }: TraceSummary): Section {
  const rowOf = ([kind, { sent, bytes, local, retries, delivered, dropped, latencyMs }]: [
    string,
    KindSummary,
  ]): string[] => [
    kind,
    ...[sent, bytes, local, retries, delivered, dropped, latencyMs?.p50, latencyMs?.p90, latencyMs?.p99].map(figure),
  ];
  const head = ['kind', 'sent', 'bytes', 'local', 'retries', 'delivered', 'dropped', 'p50 ms', 'p90 ms', 'p99 ms'];
  const reasons = Object.entries(drops).map(([reason, count]) => `${figure(count)} by ${reason}`);
  const sentences = [
    'Messages, with the latency from send to handling of those that left their host.',
    ...(broker
      ? [`The broker carried those as ${figure(broker.messages)} messages of ${figure(broker.bytes)} bytes in all.`]
      : []),
    ...(reasons.length > 0 ? [`Dropped: ${reasons.join(', ')}.`] : []),
  ];
  return { title: 'Messages', sentences, table: [head, ...Object.entries(kinds).map(rowOf), rowOf(['all', all])] };
}

function hosts({ hosts, crashes, partitions, scaling }: TraceSummary): Section {
  const crashed = crashes.map(({ host, atMs, recoveryMs }) => {
    const recovery = recoveryMs === null ? '' : ` Its work was placed elsewhere ${figure(recoveryMs)} ms later.`;
    return { atMs, sentence: `${host} crashed at ${figure(atMs)} ms.${recovery}` };
  });
  const partitioned = partitions.map(({ atMs, untilMs, isolated }) => ({
    atMs,
    sentence: `A partition cut off ${hostCount(isolated.length)} from ${figure(atMs)} to ${figure(untilMs)} ms.`,
  }));
  const scaled = scaling.map(({ atMs, fromHosts, toHosts }) => ({
    atMs,
    sentence: `At ${figure(atMs)} ms the job moved from ${hostCount(fromHosts)} to ${hostCount(toHosts)}.`,
  }));
  const sentences = [...crashed, ...partitioned, ...scaled]
    .sort((a, b) => a.atMs - b.atMs)
    .map(({ sentence }) => sentence);
  const rows = hosts.map(({ host, steps, tasks, busyMs, idle }) => [
    host,
    figure(steps),
    figure(tasks),
    figure(busyMs),
    `${Math.round(100 * idle)}%`,
  ]);
  return { title: 'Hosts', sentences, table: [['host', 'steps', 'tasks', 'busy ms', 'idle'], ...rows] };
}

function tasks({ tasks }: TraceSummary): Section {
  const rows = Object.entries(tasks).map(([kind, { finished, abandoned, handledMs }]) => [
    kind,
    ...[finished, abandoned, handledMs?.p50, handledMs?.p90, handledMs?.max].map(figure),
  ]);
  const sentences = ['Tasks, with the computing time of those that were finished.'];
  return {
    title: 'Tasks',
    sentences,
    table: [['kind', 'finished', 'abandoned', 'p50 ms', 'p90 ms', 'max ms'], ...rows],
  };
}

function offers({ improvements: { byOffer, byMutation, bestMates }, kinds }: TraceSummary): Section {
  const delivered = kinds.offer?.delivered ?? 0;
  const sentences = [
    `${figure(byOffer)} of ${figure(delivered)} offers shortened a tour. Mutations that did: ${figure(byMutation)}.`,
  ];
  const rows = bestMates.map(({ mate, offers, gain }) => [`actor:${mate}`, figure(offers), figure(gain)]);
  const head = ['most helpful mate', 'offers that helped', 'length gained'];
  return { title: 'Offers that helped', sentences, table: rows.length > 0 ? [head, ...rows] : null };
}
