import { basename } from 'node:path';
import { problemOfPoints } from '../json/points.js';
import { withMetric } from '../metric.js';
import type { Problem } from '../problem.js';
import { looksLikeTsplib } from '../tsplib/document.js';
import { readTsplib } from '../tsplib/read-tsplib.js';
import { placeOf, readBytes, unpacked } from './bytes.js';
import { checkReadOptions, type ReadOptions } from './options.js';

export async function readProblem(path: string, options?: ReadOptions): Promise<Problem> {
  return parseProblem(await readBytes(path), placeOf(path), options);
}

export async function parseProblem(bytes: Uint8Array, fileName: string, given?: ReadOptions): Promise<Problem> {
  const options = checkReadOptions(given);
  const text = await unpacked(bytes, fileName);
  const read = looksLikeTsplib(text.toString('utf8', 0, 65536))
    ? readTsplib(text, fileName)
    : problemOfPoints(
        text
          .toString()
          .split('\n')
          .filter((line) => /^[-\d]/.test(line))
          .map((line) => line.split(',').slice(-2).map(Number)),
      );
  const problem = { ...read, name: read.name || basename(fileName) };
  return options.metric ? withMetric(problem, options.metric) : problem;
}
