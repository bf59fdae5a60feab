import { expect, test } from 'vitest';
import { BEAT_MS, WORKER_SILENCE_MS } from '../../protocol/timing.js';
import { Roster } from './membership.js';

function rosterOfOne() {
  const roster = new Roster();
  roster.listened(0);
  roster.hear({ worker: 'a', machine: 'm', actors: 0, hosts: [{ address: 'host:a.0', maxActors: 1 }] });
  return roster;
}

test('a silent worker is lost', () => {
  const roster = rosterOfOne();
  for (let nowMs = 0; nowMs < WORKER_SILENCE_MS; nowMs += BEAT_MS) expect(roster.listened(nowMs)).toEqual([]);
  expect(roster.listened(WORKER_SILENCE_MS)).toMatchObject([{ id: 'a' }]);
});

test('a worker without a connection is lost sooner, but not while its heartbeats come', () => {
  const roster = rosterOfOne();
  roster.disconnected('a');
  expect([...roster.listened(2 * BEAT_MS), ...roster.listened(3 * BEAT_MS)]).toEqual([]);
  expect(roster.doubtful).toEqual(['a']);
  roster.disconnected('a');
  expect(roster.listened(3 * BEAT_MS)).toMatchObject([{ id: 'a' }]);
});

test('an outage in which the leader heard nothing loses nobody', () => {
  expect(rosterOfOne().listened(100 * WORKER_SILENCE_MS)).toEqual([]);
});
