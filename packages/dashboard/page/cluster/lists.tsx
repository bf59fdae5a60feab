// The sidebar's lists of jobs and workers.
import type { VNode } from 'preact';
import { Card } from '../common/components.js';
import { formatCount, formatNumber } from '../common/format.js';
import type { Job, WorkerProcess } from './use-cluster.js';

interface JobsProps {
  readonly jobs: readonly Job[];
  readonly shownId: string | undefined;
  onChoose(id: string): void;
  readonly onOlder: (() => void) | null;
}

export function JobsCard({ jobs, shownId, onChoose, onOlder }: JobsProps): VNode {
  return (
    <Card title="Jobs" area="list">
      {jobs.length === 0 && <p class="hint">None yet.</p>}
      <ul>
        {jobs.map(({ id, name, cities, state, progress }) => (
          <li key={id}>
            <button type="button" class="entry" title={id} aria-current={id === shownId} onClick={() => onChoose(id)}>
              <b>{name}</b>
              <span class={`state ${state}`}>{state}</span>
              <span class="hint">
                {formatCount(cities, 'city', 'cities')}
                {progress && ` · length ${formatNumber(progress.best)}`}
              </span>
            </button>
          </li>
        ))}
      </ul>
      {onOlder && (
        <button type="button" onClick={onOlder}>
          Show older jobs
        </button>
      )}
    </Card>
  );
}

export function WorkersCard({ workers }: { readonly workers: readonly WorkerProcess[] }): VNode {
  return (
    <Card title="Workers" area="list" aside={<p class="hint">{workers.length}</p>}>
      {workers.length === 0 && <p class="hint">None. Jobs wait until one joins.</p>}
      <ul>
        {workers.map(({ id, machine, threads, actors }) => (
          <li key={id} class="entry">
            <b>{id}</b>
            <span class="hint">{actors > 0 ? formatCount(actors, 'actor') : 'idle'}</span>
            <span class="hint">
              {formatCount(threads, 'thread')} on {machine}
            </span>
          </li>
        ))}
      </ul>
    </Card>
  );
}
