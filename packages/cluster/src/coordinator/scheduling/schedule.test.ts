import { expect, test } from 'vitest';
import { NEW_JOB } from '../../store/job-record.js';
import { hostsFor, jobsToStart } from './schedule.js';

const worker = (address, maxActors) => ({ maxActors, memoryBytes: null, hosts: [{ address, maxActors }] });
const job = (id, fields = {}) => ({ ...NEW_JOB, id, cities: 100, actors: null, minWorkers: 1, ...fields });
const started = (jobs, workers) =>
  jobsToStart(jobs, () => false, workers, { maxJobs: 1, memoryBytes: 2 ** 30 }).map(({ id }) => id);

test('each class of size has a queue of its own', () => {
  const jobs = [job('a', { cities: 50_000 }), job('b', { cities: 90_000 }), job('c'), job('d')];
  expect(started(jobs, [worker('host:a', 10)])).toEqual(['a', 'c']);
});

test('a job that cannot advance keeps no other out', () => {
  const jobs = [job('a', { state: 'running', waitingFor: 'room' }), job('b', { actors: 11 }), job('c')];
  expect(started(jobs, [worker('host:a', 10)])).toEqual(['a', 'c']);
});

test('without workers, only running and cancelled jobs are taken up', () => {
  const jobs = [job('a'), job('b', { state: 'running' }), job('c', { cancelRequested: true })];
  expect(started(jobs, [])).toEqual(['b', 'c']);
});

test('a job that may crash workers gets as few as have room for it', () => {
  const workers = ['host:a', 'host:b', 'host:c'].map((address) => worker(address, 4));
  expect([false, true].map((isQuarantined) => hostsFor(5, workers, isQuarantined).length)).toEqual([3, 2]);
});
