// The formats of the stored objects: a job's request, checkpoints and outcome. Each is a versioned MessagePack map.
import type { Checkpoint, JobOptions, Outcome } from '@twintour/actors';
import { fromV1Keys, pack, toV1Keys, unpack } from '@twintour/actors/codec';
import type { Problem } from '@twintour/formats';
import { checkVersion } from './job-record.js';

export interface StoredRequest {
  readonly problem: Problem;
  /** The options as the user gave them. The seed is in the job's record. */
  readonly options: JobOptions;
}

interface Format<Content> {
  write(content: Content): Uint8Array;
  read(bytes: Uint8Array): Content;
}

function format<Content>(what: string, version: number): Format<Content> {
  return {
    write: (content) => pack({ version, content }),
    read(bytes) {
      const stored = unpack(bytes) as { content: Content };
      checkVersion(what, stored, version);
      return stored.content;
    },
  };
}

export const REQUEST = format<StoredRequest>("The job's problem", 1);
const CHECKPOINT_V1 = format<unknown>('A checkpoint', 1);
export const CHECKPOINT: Format<Checkpoint> = {
  write: (checkpoint) => CHECKPOINT_V1.write(toV1Keys(checkpoint)),
  read: (bytes) => fromV1Keys(CHECKPOINT_V1.read(bytes)) as Checkpoint,
};
export const OUTCOME = format<Outcome>("The job's result", 1);
