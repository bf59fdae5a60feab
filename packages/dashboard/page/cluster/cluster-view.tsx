// The page of a coordinator: a sidebar with the jobs and workers, beside the selected job or a new one.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { errorMessageOf, HttpError } from '../common/api-client.js';
import { Brand, ErrorAlert } from '../common/components.js';
import { type Draft, newDraft } from '../new-job/draft.js';
import { NewJobView } from '../new-job/new-job-view.js';
import { UploadCard } from '../new-job/upload-card.js';
import { JobView } from './job-view.js';
import { JobsCard, WorkersCard } from './lists.js';
import { TokenForm } from './token-form.js';
import { useCluster } from './use-cluster.js';

const JOBS_AT_FIRST = 25;
const MAX_JOBS = 1000;

/** The last job that this page submitted. Its draft is kept, so that the user can change it and solve again. */
interface Submitted {
  readonly id: string;
  readonly draft: Draft;
}

export function ClusterView(): VNode {
  const [limit, setLimit] = useState(JOBS_AT_FIRST);
  const [chosenId, setChosenId] = useState<string | null>(null);
  // Files that were chosen together are prepared one after another.
  const [drafts, setDrafts] = useState<readonly Draft[]>([]);
  const [submitted, setSubmitted] = useState<Submitted | null>(null);
  const { cluster, failure, isStale, refresh } = useCluster(limit);
  if (failure instanceof HttpError && failure.status === 401) {
    return <TokenForm reason={failure.hadToken ? failure.message : null} onToken={refresh} />;
  }

  const [draft] = drafts;
  // Until the list has been fetched again, another job must not be shown in place of one that was just submitted.
  const isPending = cluster !== null && isStale;
  const job = cluster?.jobs.find(({ id }) => id === chosenId) ?? (isPending ? undefined : cluster?.jobs[0]);
  const nextDraft = (): void => setDrafts((queue) => queue.filter((other) => other !== draft));
  const showSubmitted = (id: string, sent: Draft): void => {
    setSubmitted({ id, draft: sent });
    setChosenId(id);
    nextDraft();
    refresh();
  };
  const showJob = (id: string): void => {
    setDrafts([]);
    setChosenId(id);
  };
  const editorOf = (id: string): (() => void) | null =>
    submitted?.id === id ? () => setDrafts([submitted.draft]) : null;
  const showOlder = (): void => setLimit(Math.min(MAX_JOBS, 2 * limit));
  return (
    <div class="cluster">
      <aside>
        <Brand />
        <ErrorAlert text={failure ? errorMessageOf(failure) : null} />
        <UploadCard onFiles={(files) => files.length > 0 && setDrafts(files.map(newDraft))} />
        {cluster && (
          <>
            <JobsCard
              jobs={cluster.jobs}
              shownId={draft ? undefined : job?.id}
              onChoose={showJob}
              onOlder={cluster.hasOlderJobs && limit < MAX_JOBS ? showOlder : null}
            />
            <WorkersCard workers={cluster.workers} />
          </>
        )}
      </aside>
      {draft ? (
        <NewJobView key={draft.key} initial={draft} onSubmitted={showSubmitted} onDiscard={nextDraft} />
      ) : job ? (
        <JobView key={job.id} job={job} onChange={refresh} onEdit={editorOf(job.id)} />
      ) : (
        <p class="empty">
          {cluster && !isPending ? 'There is no job yet. Drop a file of stops on this page.' : 'Loading…'}
        </p>
      )}
    </div>
  );
}
