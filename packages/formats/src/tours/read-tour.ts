import { idOf } from '@twintour/geometry';
import type { Problem } from '../problem.js';
import { placeOf, readBytes, unpacked } from '../read/bytes.js';
import { parseTsplib } from '../tsplib/document.js';

export async function readTour(path: string, problem: Problem): Promise<string[]> {
  return parseTour(await readBytes(path), placeOf(path), problem);
}

export async function parseTour(bytes: Uint8Array, fileName: string, problem: Problem): Promise<string[]> {
  const text = await unpacked(bytes, fileName);
  if (text[0] === 0x7b) return JSON.parse(text.toString()).tour;
  return (parseTsplib(text, fileName).tour ?? []).map((number) => idOf(problem, number - 1));
}
