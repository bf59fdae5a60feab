// The routes that the dashboard page reads, on a real cluster.
import { expect, test } from 'vitest';
import { randomPoints } from '../support/nats-cluster.js';
import { formOf, PATIENCE, sharedCluster } from './support.js';

const cluster = sharedCluster();

test('a preview describes a file, or why it cannot be read, and stores no job', async () => {
  const { api } = cluster;
  const file = new File(['name,x,y,east\na,0,0,7\nb,3,4,soon\n'], 'stops.csv');
  const preview = (options) => api.json('/dashboard/inputs/preview', { body: formOf({ file, ...options }) });
  expect(await preview({})).toMatchObject({ error: null, cities: 2, chosen: { id: 1, x: 2, y: 3 } });
  expect((await preview({ x: '4', y: '3' })).error).toMatch(/^stops\.csv line 3: "soon"/);
  expect((await api.json('/v1/jobs')).jobs).toEqual([]);
});

test('a job that ended before any page opened it still shows its actors, messages and generations', async () => {
  const { api } = cluster;
  const { id } = await api.submit({ points: randomPoints(100), options: { seed: 1, actors: 8 } });
  const result = await api.result(id);
  const frame = () => api.json(`/dashboard/jobs/${id}/frame?actor=3`);
  await expect.poll(frame, PATIENCE).toMatchObject({
    stopReason: result.stopReason,
    messagesSent: result.messages.sent,
    placement: { hostOfActor: Array(8).fill(0) },
    history: expect.arrayContaining([0, 1].map((generation) => expect.objectContaining({ generation }))),
    messages: {
      ofActor: expect.arrayContaining(['offer', 'report'].map((kind) => expect.objectContaining({ kind }))),
    },
  });
  const { stops } = await api.json(`/dashboard/jobs/${id}/stops`);
  expect(stops.map((stop) => stop.name)).toEqual([...result.tour, result.tour[0]]);
  expect(stops.at(-1).distance).toBeCloseTo(result.length, 6);
});
