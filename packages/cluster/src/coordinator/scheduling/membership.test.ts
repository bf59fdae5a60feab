import { expect, test } from 'vitest';
import { HEARTBEAT_MS, WORKER_TIMEOUT_MS } from '../../protocol/timing.js';
import { Membership } from './membership.js';

function oneWorker() {
  const membership = new Membership();
  membership.advanceClock(0);
  membership.onHeartbeat({ worker: 'a', machine: 'm', actors: 0, hosts: [{ address: 'host:a.0', maxActors: 1 }] });
  return membership;
}

test('a silent worker is lost', () => {
  const membership = oneWorker();
  for (let nowMs = 0; nowMs < WORKER_TIMEOUT_MS; nowMs += HEARTBEAT_MS)
    expect(membership.advanceClock(nowMs)).toEqual([]);
  expect(membership.advanceClock(WORKER_TIMEOUT_MS)).toMatchObject([{ id: 'a' }]);
});

test('a worker without a connection is lost sooner, but not while its heartbeats come', () => {
  const membership = oneWorker();
  membership.disconnected('a');
  expect([...membership.advanceClock(2 * HEARTBEAT_MS), ...membership.advanceClock(3 * HEARTBEAT_MS)]).toEqual([]);
  expect(membership.overdue).toEqual(['a']);
  membership.disconnected('a');
  expect(membership.advanceClock(3 * HEARTBEAT_MS)).toMatchObject([{ id: 'a' }]);
});

test('an outage in which the leader heard nothing loses nobody', () => {
  expect(oneWorker().advanceClock(100 * WORKER_TIMEOUT_MS)).toEqual([]);
});
