// The buttons that download a finished run's result, and its proof if it has one.
import type { VNode } from 'preact';
import type { Frame } from '../../src/frame.js';
import { download, errorMessageOf } from '../common/api-client.js';

export interface DownloadPaths {
  readonly resultPath: string;
  /** Only a coordinator serves certificates. */
  readonly certificatePath?: string;
}

interface DownloadProps extends DownloadPaths {
  readonly frame: Frame;
  onError(reason: string | null): void;
}

export function Downloads({ frame, resultPath, certificatePath, onError }: DownloadProps): VNode {
  const { name, downloads, hasCertificate } = frame;
  const save = (path: string, fileName: string): Promise<void> =>
    download(path, fileName).then(
      () => onError(null),
      (error) => onError(errorMessageOf(error)),
    );
  return (
    <div class="downloads">
      <span>Download</span>
      {downloads.map((format) => (
        <button
          key={format}
          type="button"
          aria-label={`Download ${format}`}
          onClick={() => save(`${resultPath}?format=${format}`, `${name}-tour.${format}`)}
        >
          .{format}
        </button>
      ))}
      {hasCertificate && certificatePath && (
        <button
          type="button"
          aria-label="Download certificate"
          onClick={() => save(certificatePath, `${name}.proof.json`)}
        >
          certificate
        </button>
      )}
    </div>
  );
}
