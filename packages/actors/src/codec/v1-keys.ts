// Version 1 of the messages and checkpoints spells some keys differently from the code. This module translates them
// at the edge, so that stored checkpoints still open and the bytes on the wire stay as released.

const V1_KEYS: ReadonlyMap<string, string> = new Map([
  ['spec', 'kit'],
  ['hasSpec', 'hasKit'],
  ['instance', 'space'],
  ['fixedEdges', 'locks'],
  ['hasDummy', 'hasGap'],
  ['geneCounts', 'census'],
  ['evaluationBudget', 'allowance'],
  ['pause', 'hold'],
  ['pausedIn', 'heldIn'],
  ['state', 'course'],
  ['nextParams', 'orders'],
  ['stagnationLimit', 'patience'],
  ['allowsTakeover', 'adopts'],
]);
const CODE_KEYS: ReadonlyMap<string, string> = new Map([...V1_KEYS].map(([code, v1]) => [v1, code]));

/** Only these keys lead to objects with translated keys. A method's own data is never touched. */
const CONTAINERS = new Set([
  'spec',
  'kit',
  'instance',
  'space',
  'plan',
  'phases',
  'state',
  'course',
  'nextParams',
  'orders',
]);

/** A copy of a message or a checkpoint with the keys of version 1. */
export function toV1Keys(value: unknown): unknown {
  return renameKeys(value, V1_KEYS);
}

/** The inverse of `toV1Keys`. */
export function fromV1Keys(value: unknown): unknown {
  return renameKeys(value, CODE_KEYS);
}

function renameKeys(value: unknown, names: ReadonlyMap<string, string>): unknown {
  if (Array.isArray(value)) return value.map((item) => renameKeys(item, names));
  if (typeof value !== 'object' || value === null) return value;
  const renamed: Record<string, unknown> = {};
  for (const [key, field] of Object.entries(value)) {
    renamed[names.get(key) ?? key] = CONTAINERS.has(key) ? renameKeys(field, names) : field;
  }
  return renamed;
}
