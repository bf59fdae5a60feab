// Preloaded into each thread of a process, by gate.ts. It delays the reports that would end a generation, as a slow
// network might. All else goes on: heartbeats, placements, checkpoints, time limits and cancelling.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const LOOK_EVERY_MS = 10;
const { file, generation, cities } = JSON.parse(process.env.GATE);

const dist = new URL('../../dist/', import.meta.url);
const chunk = readdirSync(dist)
  .filter((name) => name.endsWith('.js'))
  .map((name) => new URL(name, dist))
  .find((url) => readFileSync(url, 'utf8').includes('var Coordinator = class'));
if (!chunk) throw new Error('The gate found no Coordinator in dist/.');

const { prototype } = (await import(chunk)).Coordinator;
const { receive, tick } = prototype;
const wakeAtMs = Object.getOwnPropertyDescriptor(prototype, 'wakeAtMs').get;
const delayed = new WeakMap();

function isHeld(coordinator) {
  if (coordinator.setup.job.cities.count < cities) return false;
  return coordinator.generation >= (file && existsSync(file) ? Number(readFileSync(file, 'utf8')) : generation);
}

prototype.receive = function (envelope) {
  if (envelope.message.kind !== 'report' || !(delayed.has(this) || isHeld(this))) return receive.call(this, envelope);
  if (!delayed.has(this)) delayed.set(this, []);
  delayed.get(this).push(envelope);
  return [];
};

prototype.tick = function (elapsedMs) {
  const sent = tick.call(this, elapsedMs);
  if (!delayed.has(this) || isHeld(this)) return sent;
  const reports = delayed.get(this);
  delayed.delete(this);
  return [...sent, ...reports.flatMap((report) => this.receive(report))];
};

Object.defineProperty(prototype, 'wakeAtMs', {
  get() {
    return Math.min(wakeAtMs.call(this), delayed.has(this) ? this.elapsedMs + LOOK_EVERY_MS : Infinity);
  },
});
