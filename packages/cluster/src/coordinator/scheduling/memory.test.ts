import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fitToMemory, reservationsOf, SERVICE_BYTES, workerBytesFor } from './memory.js';
import { placementPendingReason } from './pending-reason.js';

const needs = fc.record({ hostBytes: fc.nat(1000), actorBytes: fc.nat(20) });
const actorCounts = fc.integer({ min: 1, max: 100 });

function workerOf(id, threads, memoryBytes) {
  const hosts = Array.from({ length: threads }, (_, thread) => ({ address: `host:${id}.${thread}`, maxActors: 1000 }));
  return { id: `${id}`, hosts, maxActors: 1000 * threads, memoryBytes };
}

test('a job fits on a worker of exactly the size that it needs, and on none smaller', () => {
  fc.assert(
    fc.property(needs, actorCounts, (need, actors) => {
      const fits = (bytes) => fitToMemory([workerOf(0, 4, bytes)], actors, need) !== null;
      const bytes = workerBytesFor(1, actors, need);
      expect([fits(bytes), fits(bytes - 1)]).toEqual([true, false]);
    }),
  );
});

test('a job either waits with a reason or is placed within the memory of every worker', () => {
  const sizes = fc.array(fc.tuple(fc.integer({ min: 1, max: 4 }), fc.nat(3000)), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(needs, actorCounts, sizes, (need, actors, sizes) => {
      const workers = sizes.map(([threads, bytes], id) => workerOf(id, threads, SERVICE_BYTES + bytes));
      const fitted = fitToMemory(workers, actors, need);
      expect(placementPendingReason(actors, need, workers) === null).toBe(fitted !== null);
      const reserved = reservationsOf(fitted?.flatMap(({ hosts }) => hosts) ?? [], workers, actors, need);
      for (const [id, bytes] of reserved) expect(bytes).toBeLessThanOrEqual(sizes[id][1]);
    }),
  );
});
