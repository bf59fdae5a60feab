// Parses one input, so that the thread of the library's caller stays free.
import { parentPort, workerData } from 'node:worker_threads';
import { type Problem, parseProblem, type ReadOptions } from '@twintour/formats';
import { type SerializedError, serializeError } from '@twintour/transport';

export interface ReadingBrief {
  readonly bytes: Uint8Array;
  readonly place: string;
  readonly options: ReadOptions;
}

export type ReadingAnswer = { readonly problem: Problem } | { readonly thrown: SerializedError };

const { bytes, place, options } = workerData as ReadingBrief;
const answer: ReadingAnswer = await parseProblem(bytes, place, options).then(
  (problem) => ({ problem }),
  (error) => ({ thrown: serializeError(error) }),
);
parentPort?.postMessage(answer);
