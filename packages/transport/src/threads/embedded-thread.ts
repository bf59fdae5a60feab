// The entry of a thread in an embedded run. Every thread runs a host, and one runs the coordinator too.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Coordinator, Host, type Job, setUp } from '@twintour/actors';
import { CoordinatorDriver } from '../drivers/coordinator-driver.js';
import { HostDriver } from '../drivers/host-driver.js';
import { glimpser } from '../glimpse.js';
import { availableMemoryBytes } from '../machine.js';
import { processTimeMs } from '../port.js';
import type { ThreadBrief, ThreadNews } from './embedded.js';
import { hostOfThread, Mesh } from './mesh.js';
import { thrownOf } from './thrown.js';

const PROGRESS_EVERY_MS = 50;

const { thread, ports, job, startedAtMs, timeLimitMs, traceSample, watched, cancelled } = workerData as ThreadBrief;
const parent = parentPort as MessagePort;
const tell = (news: ThreadNews): void => parent.postMessage(news);
const clock = (): number => processTimeMs() - startedAtMs;
const isCancelled = (): boolean => Atomics.load(cancelled, 0) !== 0;

process.on('uncaughtException', (error) => tell({ kind: 'failure', thrown: thrownOf(error) }));

const taps =
  traceSample === null
    ? null
    : new (await import('../trace/taps.js')).Taps(clock, {
        sample: traceSample,
        // Text crosses between threads several times faster than objects do.
        onEvents: (batch) => tell({ kind: 'events', json: JSON.stringify(batch) }),
      });
const host = new Host(hostOfThread(thread), () => isCancelled() || clock() >= timeLimitMs);
const hostDriver = new HostDriver(host, clock, (envelopes) => mesh.send(envelopes), taps?.onHost(host));
const mesh: Mesh = new Mesh(
  ports,
  (actor) => host.hostOf(actor),
  (envelopes) => {
    hostDriver.deliver(envelopes.filter(({ to }) => to !== 'coordinator'));
    coordinatorDriver?.deliver(envelopes.filter(({ to }) => to === 'coordinator'));
  },
);
const coordinatorDriver = job && coordinate(job);

parent.on('message', (order: 'cancel' | 'flush') => {
  if (order === 'cancel') coordinatorDriver?.cancel();
  else {
    mesh.drain();
    taps?.flush();
    tell({ kind: 'flushed' });
  }
});

function coordinate(job: Job): CoordinatorDriver {
  const resources = { threads: ports.length, memoryBytes: availableMemoryBytes(), elapsedMs: clock };
  const coordinator = new Coordinator(setUp(job, { ...resources, shouldStop: isCancelled }), { retryMs: Infinity });
  const tellGlimpse = glimpser(coordinator, job, (glimpse) => tell({ kind: 'glimpse', glimpse }));
  let toldAtMs = -Infinity;
  const tellProgress = (): void => {
    if (clock() < toldAtMs + PROGRESS_EVERY_MS && !coordinator.outcome) return;
    toldAtMs = clock();
    tell({ kind: 'progress', progress: coordinator.progress });
    if (watched) tellGlimpse();
  };
  const driver = new CoordinatorDriver(
    coordinator,
    clock,
    (envelopes) => mesh.send(envelopes),
    {
      onGeneration: tellProgress,
      onOutcome: (outcome) => tell({ kind: 'outcome', outcome }),
    },
    taps?.onCoordinator(coordinator),
  );
  const hosts = ports.map((_, index) => ({ address: hostOfThread(index), maxActors: Infinity }));
  driver.place(hosts, 1);
  if (watched) tellGlimpse();
  return driver;
}
