// The buttons that download a finished run's result.
import type { VNode } from 'preact';
import { download, errorMessageOf } from '../common/api-client.js';

interface DownloadProps {
  readonly path: string;
  readonly name: string;
  readonly formats: readonly string[];
  onError(reason: string | null): void;
}

export function Downloads({ path, name, formats, onError }: DownloadProps): VNode {
  const save = (format: string): Promise<void> =>
    download(`${path}?format=${format}`, `${name}-tour.${format}`).then(
      () => onError(null),
      (error) => onError(errorMessageOf(error)),
    );
  return (
    <div class="downloads">
      <span>Download</span>
      {formats.map((format) => (
        <button key={format} type="button" aria-label={`Download ${format}`} onClick={() => save(format)}>
          .{format}
        </button>
      ))}
    </div>
  );
}
