import { quoted } from '../problem.js';

/** The ids if each is there and distinct. Otherwise cities are numbered, so that no row is lost, and a note says so. */
export function distinctIds(ids: string[]): { ids: string[] | null; notes: string[] } {
  // Row numbers are the usual ids, and a set of a million strings takes over a second.
  if (ids.every((id, row) => comesAfter(id, row > 0 ? ids[row - 1] : ''))) return { ids, notes: [] };
  const seen = new Set<string>();
  for (const id of ids) {
    const before = seen.size;
    if (id !== '' && seen.add(id).size > before) continue;
    const cause = id === '' ? 'A city has no id' : `The id ${quoted(id)} is repeated`;
    return { ids: null, notes: [`${cause}, so the cities are numbered from 1 in the order of the input.`] };
  }
  return { ids, notes: [] };
}

function comesAfter(id: string, before: string): boolean {
  return id.length === before.length ? id > before : id.length > before.length;
}
