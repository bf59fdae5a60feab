// The page of a coordinator: a sidebar with the jobs and workers, beside the selected job.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { errorMessageOf, HttpError } from '../common/api-client.js';
import { Brand, ErrorAlert } from '../common/components.js';
import { JobView } from './job-view.js';
import { JobsCard, WorkersCard } from './lists.js';
import { TokenForm } from './token-form.js';
import { UploadCard } from './upload-card.js';
import { useCluster } from './use-cluster.js';

const JOBS_AT_FIRST = 25;
const MAX_JOBS = 1000;

export function ClusterView(): VNode {
  const [limit, setLimit] = useState(JOBS_AT_FIRST);
  const [chosenId, setChosenId] = useState<string | null>(null);
  const { cluster, failure, refresh } = useCluster(limit);
  if (failure instanceof HttpError && failure.status === 401) {
    return <TokenForm reason={failure.hadToken ? failure.message : null} onToken={refresh} />;
  }

  const job = cluster?.jobs.find(({ id }) => id === chosenId) ?? cluster?.jobs[0];
  const show = (id: string): void => {
    setChosenId(id);
    refresh();
  };
  const showOlder = (): void => setLimit(Math.min(MAX_JOBS, 2 * limit));
  return (
    <div class="cluster">
      <aside>
        <Brand />
        <ErrorAlert text={failure ? errorMessageOf(failure) : null} />
        <UploadCard onSubmitted={show} />
        {cluster && (
          <>
            <JobsCard
              jobs={cluster.jobs}
              shownId={job?.id}
              onChoose={setChosenId}
              onOlder={cluster.hasOlderJobs && limit < MAX_JOBS ? showOlder : null}
            />
            <WorkersCard workers={cluster.workers} />
          </>
        )}
      </aside>
      {job ? (
        <JobView key={job.id} job={job} onChange={refresh} />
      ) : (
        <p class="empty">{cluster ? 'There is no job yet. Drop a file of cities on this page.' : 'Loading…'}</p>
      )}
    </div>
  );
}
