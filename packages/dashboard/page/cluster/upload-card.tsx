// The card that submits a file as a new job.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { errorMessageOf, fetchJson } from '../common/api-client.js';
import { Card, ErrorAlert } from '../common/components.js';

/** The build fills this in from the registry of methods. */
declare const METHOD_NAMES: string[];

/** The first of each is the API's default. */
const CHOICES = { method: METHOD_NAMES, effort: ['normal', 'quick', 'thorough'] };

export function UploadCard({ onSubmitted }: { onSubmitted(id: string): void }): VNode {
  const form = useRef<HTMLFormElement>(null);
  const [notes, setNotes] = useState<readonly string[]>([]);
  const [refusal, setRefusal] = useState<string | null>(null);

  const submit = async (files: readonly File[]): Promise<void> => {
    const options = [...new FormData(form.current as HTMLFormElement)].filter(([, value]) => value !== '');
    setRefusal(null);
    for (const file of files) {
      setNotes([`Sending ${file.name}…`]);
      const query = new URLSearchParams([['name', file.name], ...(options as string[][])]);
      const init = { method: 'POST', headers: { 'content-type': 'application/octet-stream' }, body: file };
      try {
        const job = await fetchJson<{ id: string; notes: string[] }>(`v1/jobs?${query}`, init);
        setNotes(job.notes);
        onSubmitted(job.id);
      } catch (error) {
        setNotes([]);
        setRefusal(errorMessageOf(error));
      }
    }
  };
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    submit([...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  };
  const isOver = useDrops(submit);

  return (
    <Card title="New job" area="upload">
      <Options form={form} />
      <label class={isOver ? 'drop over' : 'drop'}>
        <input type="file" multiple onChange={choose} />
        <b>Drop a file, or choose one</b>
        <span class="hint">TSPLIB, CSV, Excel, JSON, GeoJSON or GPX</span>
      </label>
      <ErrorAlert text={refusal} />
      {notes.length > 0 && <p class="hint">{notes.join(' ')}</p>}
    </Card>
  );
}

function Options({ form }: { readonly form: { current: HTMLFormElement | null } }): VNode {
  return (
    <form ref={form} class="hint" onSubmit={(event) => event.preventDefault()}>
      {Object.entries(CHOICES).map(([name, choices]) => (
        <label key={name}>
          {name}
          <select name={name}>
            {choices.map((choice) => (
              <option key={choice}>{choice}</option>
            ))}
          </select>
        </label>
      ))}
      <label>
        seed
        <input name="seed" inputMode="numeric" placeholder="any" />
      </label>
      <label>
        time limit, s
        <input name="timeLimit" inputMode="decimal" placeholder="none" />
      </label>
    </form>
  );
}

/** Takes files dropped anywhere on the page, and tells whether any are being dragged over it. */
function useDrops(onFiles: (files: File[]) => void): boolean {
  const [isOver, setOver] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const hear = (event: DragEvent): void => {
      event.preventDefault();
      setOver(event.type === 'dragover');
      if (event.type === 'drop') onFiles([...(event.dataTransfer?.files ?? [])]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const)
      addEventListener(type, hear, { signal: controller.signal });
    return () => controller.abort();
  }, [onFiles]);
  return isOver;
}
