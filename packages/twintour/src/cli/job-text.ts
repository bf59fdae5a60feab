// Formats a cluster's jobs as text for the terminal.
import type { JobView } from '@twintour/cluster/client';
import { counted, grouped, printable } from './text.js';

const NAME_WIDTH = 30;

export function jobTable(jobs: readonly JobView[]): string {
  if (jobs.length === 0) return 'There are no jobs.';
  const rows = jobs.map(({ id, name, cities, state, progress, submittedAt, waitingFor }) => [
    id,
    printable(name).slice(0, NAME_WIDTH),
    grouped(cities),
    progress ? grouped(progress.best) : '',
    submittedAt.replace(/\.\d+/, ''),
    waitingFor ? `${state}, waiting for ${waitingFor}` : state,
  ]);
  const table = [['ID', 'NAME', 'CITIES', 'BEST', 'SUBMITTED', 'STATE'], ...rows];
  const widths = table[0].map((_, column) => table.reduce((width, row) => Math.max(width, row[column].length), 0));
  const lineOf = (row: string[]): string => row.map((cell, column) => cell.padEnd(widths[column])).join('  ');
  return table.map((row) => lineOf(row).trimEnd()).join('\n');
}

export function jobSummary(job: JobView): string {
  const { id, name, cities, method, seed, state, waitingFor, progress, error } = job;
  const lines = [
    `Job ${id} ${state === 'failed' ? 'has' : 'is'} ${state}${waitingFor ? `, and waiting for ${waitingFor}` : ''}.`,
    error && printable(error.message),
    `${printable(name)}: ${counted(cities, 'city', 'cities')}, with method ${method} and seed ${seed}.`,
    progress &&
      `After ${counted(progress.generation, 'generation')} and ${progress.seconds.toFixed(1)} s the best length is ` +
        `${grouped(progress.best)}, with ${progress.distinct} distinct of ${counted(progress.actors, 'individual')}.`,
    `It was submitted at ${job.submittedAt}${job.finishedAt ? `, and finished at ${job.finishedAt}` : ''}.`,
  ];
  return lines.filter(Boolean).join('\n');
}
