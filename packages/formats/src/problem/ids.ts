// Decides whether a column of labels can serve as the cities' ids.

import { quoted } from './messages.js';
import { type Problem, withFindings } from './problem.js';

/**
 * The problem with the labels as its ids, if each is there and distinct. Otherwise the cities are numbered, so that no
 * row is lost, and the labels are kept for `--start` and `--end`.
 */
export function withIds(problem: Problem, labels: readonly string[]): Problem {
  const unfit = firstUnfitId(labels);
  if (unfit === undefined) return { ...problem, ids: labels, labels: undefined };
  const cause = unfit === '' ? 'A city has no id' : `The id ${quoted(unfit)} is repeated`;
  const sentence = `${cause}, so the cities are numbered from 1 in the order of the input.`;
  // Row numbers in the result would pass for ids where the ids are numbers too.
  const confusable = labels.some((label) => /^[1-9]\d*$/.test(label) && Number(label) <= labels.length);
  const findings = confusable
    ? { warnings: [`${sentence} The tour lists those numbers, not the ids. --id chooses another column.`] }
    : { notes: [sentence] };
  return withFindings({ ...problem, ids: null, labels }, findings);
}

function firstUnfitId(labels: readonly string[]): string | undefined {
  // Ascending ids, the usual case, need no set, which takes over a second for a million strings.
  if (labels.every((id, row) => comesAfter(id, row > 0 ? labels[row - 1] : ''))) return undefined;
  const seen = new Set<string>();
  return labels.find((id) => id === '' || seen.size === seen.add(id).size);
}

function comesAfter(id: string, before: string): boolean {
  return id.length === before.length ? id > before : id.length > before.length;
}
