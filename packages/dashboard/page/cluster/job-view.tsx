import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { RunView } from '../run/run-view.js';
import { ask, reasonOf } from '../server.js';
import type { Job } from './use-cluster.js';

export function JobView({ job, onChange }: { readonly job: Job; onChange(): void }): VNode {
  const { id, name, state, waitingFor, error } = job;
  const [refusal, setRefusal] = useState<string | null>(null);
  const act = (method: string, path: string): void => {
    setRefusal(null);
    ask(path, { method }).then(onChange, (thrown) => setRefusal(reasonOf(thrown)));
  };
  const remove = (): void => {
    if (confirm(`Remove ${name} with its input and result?`)) act('DELETE', `v1/jobs/${id}`);
  };
  return (
    <RunView
      path={`dashboard/jobs/${id}`}
      resultPath={`v1/jobs/${id}/result`}
      waiting={waitingFor ? `Waiting for ${waitingFor}` : state === 'queued' ? 'Queued' : undefined}
      trouble={refusal ?? error?.message}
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
