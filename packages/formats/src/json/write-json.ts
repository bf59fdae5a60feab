// Writes the result object as JSON.
import type { OutputWriter } from '../output/writer.js';

const RESULT_VERSION = 1;

export const JSON_OUTPUT: OutputWriter<'json'> = {
  name: 'json',
  contentType: 'application/json',
  supports: () => true,
  fitsAnySize: true,
  write: (_problem, result) => `${JSON.stringify({ version: RESULT_VERSION, ...result })}\n`,
};
