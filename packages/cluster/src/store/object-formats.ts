// The formats of the stored objects: a job's request, checkpoints and outcome. Each is a versioned MessagePack map.
import type { Checkpoint, JobOptions, Outcome } from '@twintour/actors';
import { fromV1Keys, pack, unpack } from '@twintour/actors/codec';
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

/** By earlier version: turns its content into today's. */
type Migrations<Content> = Readonly<Record<number, (content: unknown) => Content>>;

function format<Content>(what: string, version: number, migrations: Migrations<Content> = {}): Format<Content> {
  return {
    write: (content) => pack({ version, content }),
    read(bytes) {
      const stored = unpack(bytes) as { version: number; content: Content };
      if (Object.hasOwn(migrations, stored?.version)) return migrations[stored.version](stored.content);
      checkVersion(what, stored, version);
      return stored.content;
    },
  };
}

const REQUEST_V1 = format<StoredRequest>("The job's problem", 1);
const REQUEST_V2 = format<StoredRequest>("The job's problem", 2, { 1: (content) => content as StoredRequest });

/** Version 2 marks a problem that release 0.1.0 would solve wrongly. Any other stays readable during an upgrade. */
export const REQUEST: Format<StoredRequest> = {
  read: REQUEST_V2.read,
  write(request) {
    const { cities, labels, ends } = request.problem;
    return (labels || ends || cities.matrix?.includes(Infinity) ? REQUEST_V2 : REQUEST_V1).write(request);
  },
};
export const CHECKPOINT = format<Checkpoint>('A checkpoint', 2, {
  // Version 1 knew only the population stage, and spelled some keys differently.
  1: (content) => ({ ...(fromV1Keys(content) as Checkpoint), stage: 'population', earlier: null }),
});
export const OUTCOME = format<Outcome>("The job's result", 1);
