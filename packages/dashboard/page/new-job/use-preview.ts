// Asks the server how it reads a draft's file, again whenever a reading option changes.
import { useEffect, useState } from 'preact/hooks';
import type { Preview } from '../../src/preview.js';
import { errorMessageOf, fetchJson } from '../common/api-client.js';
import { type Draft, previewFormOf } from './draft.js';

export interface PreviewState {
  /** The latest preview that arrived. It stays on the page while the next one loads. */
  readonly preview: Preview | null;
  /** Why the file cannot be read, or why the request failed. */
  readonly error: string | null;
  readonly isLoading: boolean;
}

interface Loaded extends Omit<PreviewState, 'isLoading'> {
  readonly draft: Draft | null;
}

export function usePreview(draft: Draft): PreviewState {
  const [loaded, setLoaded] = useState<Loaded>({ draft: null, preview: null, error: null });
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    fetchJson<Preview>('dashboard/inputs/preview', { method: 'POST', body: previewFormOf(draft), signal }).then(
      (preview) => signal.aborted || setLoaded({ draft, preview, error: preview.error }),
      (error) => signal.aborted || setLoaded(({ preview }) => ({ draft, preview, error: errorMessageOf(error) })),
    );
    return () => controller.abort();
  }, [draft.reading, draft.stopsFile]);
  const isLoading = loaded.draft?.reading !== draft.reading || loaded.draft.stopsFile !== draft.stopsFile;
  return { preview: loaded.preview, error: loaded.error, isLoading };
}
