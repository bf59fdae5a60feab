// Shows one job of a cluster, with a button to cancel or remove it.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { errorMessageOf, request } from '../common/api-client.js';
import { RunView } from '../run/run-view.js';
import type { Job } from './use-cluster.js';

export function JobView({ job, onChange }: { readonly job: Job; onChange(): void }): VNode {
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
      waiting={waitingFor ? `Waiting for ${waitingFor}` : state === 'queued' ? 'Queued' : undefined}
      error={actionError ?? error?.message}
    >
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
