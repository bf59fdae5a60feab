// The form between choosing a file and solving it: check how the file was read, choose the route's ends, and submit.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { errorMessageOf, fetchJson } from '../common/api-client.js';
import { ErrorAlert } from '../common/components.js';
import { type Draft, submissionFormOf } from './draft.js';
import { useOptionSchemas, withFieldNames } from './option-fields.js';
import { ReadingCard } from './reading-card.js';
import { RouteCard } from './route-card.js';
import { usePreview } from './use-preview.js';

interface NewJobProps {
  readonly initial: Draft;
  onSubmitted(id: string, draft: Draft): void;
  onDiscard(): void;
}

export function NewJobView({ initial, onSubmitted, onDiscard }: NewJobProps): VNode {
  const [draft, setDraft] = useState(initial);
  const [isSending, setSending] = useState(false);
  const [submitError, setSubmitError] = useState<string | null>(null);
  const reading = usePreview(draft);
  const schemas = useOptionSchemas();
  const heading = useRef<HTMLElement>(null);
  // On a narrow screen the form is below the sidebar.
  useEffect(() => void heading.current?.scrollIntoView({ block: 'nearest' }), []);
  const change = (changes: Partial<Draft>): void => {
    setSubmitError(null);
    setDraft((current) => ({ ...current, ...changes }));
  };
  const submit = (event: Event): void => {
    event.preventDefault();
    setSending(true);
    fetchJson<{ id: string }>('v1/jobs', { method: 'POST', body: submissionFormOf(draft) })
      .then(
        ({ id }) => onSubmitted(id, draft),
        (error) => setSubmitError(withFieldNames(errorMessageOf(error))),
      )
      .finally(() => setSending(false));
  };
  return (
    <main>
      <form class="new-job" onSubmit={submit}>
        <header class="heading" ref={heading}>
          <h1>{draft.file.name}</h1>
          <p class="facts">Check how the file was read, then solve it.</p>
        </header>
        <ReadingCard {...reading} draft={draft} schemas={schemas} onChange={change} />
        <RouteCard draft={draft} preview={reading.preview} schemas={schemas} onChange={change} />
        <ErrorAlert text={submitError} />
        <div class="submit">
          <button type="submit" class="primary" disabled={isSending || reading.isLoading || reading.error !== null}>
            Solve
          </button>
          <button type="button" onClick={onDiscard}>
            Discard
          </button>
        </div>
      </form>
    </main>
  );
}
