// The entry point of a worker thread that parses uploads and renders results, one task at a time.
import { parentPort } from 'node:worker_threads';
import { type PackedResult, unpackResult } from '@twintour/cluster';
import { TwintourError } from '@twintour/core';
import { type Layer, type OutputFormat, renderResult } from '@twintour/formats';
import { type SerializedError, serializeError } from '@twintour/transport';
import { previewSubmission, readSubmission } from '../submission/read-submission.js';

function writeResult(packed: PackedResult, format: OutputFormat, layers?: Layer[]): Promise<string | Uint8Array> {
  const { problem, result } = unpackResult(packed);
  return renderResult(format, problem, result, { layers });
}

function readCertificate(packed: PackedResult): string {
  const { certificate, result } = unpackResult(packed);
  if (certificate !== undefined) return certificate;
  const cause = result.optimal
    ? 'It was submitted without the option "certificate". Submit it again with that option'
    : 'Its tour was not proven optimal. Submit it with the option "certificate", and let the proof finish';
  throw new TwintourError('NO_CERTIFICATE', `The job has no certificate. ${cause}.`);
}

const TASKS = { previewSubmission, readCertificate, readSubmission, writeResult };

export type Tasks = typeof TASKS;
export type Reply = { readonly value: unknown } | { readonly thrown: SerializedError };

parentPort?.on('message', async ({ task, args }: { task: keyof Tasks; args: unknown[] }) => {
  try {
    parentPort?.postMessage({ value: await Reflect.apply(TASKS[task], null, args) } satisfies Reply);
  } catch (error) {
    parentPort?.postMessage({ thrown: serializeError(error) } satisfies Reply);
  }
});
