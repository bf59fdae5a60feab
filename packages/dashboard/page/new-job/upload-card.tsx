// The sidebar's card for choosing a file. A file can also be dropped anywhere on the page.
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { Card } from '../common/components.js';

export function UploadCard({ onFiles }: { onFiles(files: File[]): void }): VNode {
  const isDragging = useDrops(onFiles);
  const choose = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    onFiles([...(currentTarget.files ?? [])]);
    currentTarget.value = '';
  };
  return (
    <Card title="New job" area="upload">
      <label class={isDragging ? 'drop over' : 'drop'}>
        <input type="file" multiple onChange={choose} />
        <b>Drop a file, or choose one</b>
        <span class="hint">A spreadsheet or map of stops, or a table of distances</span>
      </label>
    </Card>
  );
}

/** Takes files dropped anywhere on the page, and returns whether any are being dragged over it. */
function useDrops(onFiles: (files: File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false);
  useEffect(() => {
    const controller = new AbortController();
    const onDrag = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(event.type === 'dragover');
      if (event.type === 'drop') onFiles([...event.dataTransfer.files]);
    };
    for (const type of ['dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, onDrag, { signal: controller.signal });
    }
    return () => controller.abort();
  }, [onFiles]);
  return isDragging;
}
