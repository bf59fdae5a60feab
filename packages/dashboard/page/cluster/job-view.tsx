// Shows one job of a cluster, with a button to cancel or remove it.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { errorMessageOf, request } from '../common/api-client.js';
import { RunView } from '../run/run-view.js';
import type { Job } from './use-cluster.js';

interface JobProps {
  readonly job: Job;
  onChange(): void;
  /** Opens the job's form again. Null unless this page still has the job's file. */
  readonly onEdit: (() => void) | null;
}

export function JobView({ job, onChange, onEdit }: JobProps): VNode {
  const { id, name, state, waitingFor, error } = job;
  const [actionError, setActionError] = useState<string | null>(null);
  const act = (method: string, path: string): void => {
    setActionError(null);
    request(path, { method }).then(onChange, (thrown) => setActionError(errorMessageOf(thrown)));
  };
  const remove = (): void => {
    if (confirm(`Remove ${name} with its input and result?`)) act('DELETE', `v1/jobs/${id}`);
  };
  return (
    <RunView
      path={`dashboard/jobs/${id}`}
      resultPath={`v1/jobs/${id}/result`}
      certificatePath={`v1/jobs/${id}/certificate`}
      waiting={waitingFor ? `Waiting for ${waitingFor}` : state === 'queued' ? 'Queued' : undefined}
      error={actionError ?? error?.message}
    >
      {onEdit && (
        <button type="button" onClick={onEdit}>
          Change and solve again
        </button>
      )}
      {state === 'queued' || state === 'running' ? (
        <button type="button" onClick={() => act('POST', `v1/jobs/${id}/cancel`)}>
          Cancel
        </button>
      ) : (
        <button type="button" class="danger" onClick={remove}>
          Remove
        </button>
      )}
    </RunView>
  );
}
