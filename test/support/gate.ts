// Holds jobs open by delaying their reports on the way to the coordinator, so
// that no test depends on how long a job takes. A gate's `env` goes to the process that coordinates.
import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from './command.js';

/** A job of at least this many cities starts this generation, and cannot end it. Smaller jobs pass. */
export const HELD = { cities: 300, generation: 3 };

function envOf(file, changes = {}) {
  const preload = new URL('gate-preload.js', import.meta.url);
  return { NODE_OPTIONS: `--import ${preload}`, GATE: JSON.stringify({ ...HELD, ...changes, file }) };
}

/** Only cancelling or a time limit ends a job behind this one. */
export const SHUT_GATE = { env: envOf(null) };

/** `changes` replaces fields of `HELD`, and its `heldKind` names the messages to hold in place of reports. */
export function newGate(changes = {}) {
  const file = join(scratchFolder(), 'generation');
  const moveTo = (generation) => {
    writeFileSync(`${file}.next`, String(generation));
    renameSync(`${file}.next`, file);
  };
  return { env: envOf(file, changes), moveTo, open: () => moveTo(Infinity) };
}
