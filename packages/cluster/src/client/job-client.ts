import type { JobOptions } from '@twintour/actors';
import { unpack } from '@twintour/actors/codec';
import { TwintourError } from '@twintour/core';
import type { Problem } from '@twintour/formats';
import type { TraceOptions } from '@twintour/tracing';
import type { Snapshot } from '@twintour/transport';
import type { Broker } from '@twintour/transport/nats';
import type { Sighting } from '../protocol/message-sampler.js';
import { fromJson, isId } from '../protocol/control-messages.js';
import { SUBJECTS } from '../protocol/subjects.js';
import { REQUEST } from '../store/object-formats.js';
import { JobIndex } from '../store/job-index.js';
import { JobStore } from '../store/job-store.js';
import { hasCode, throughOutages } from '../store/retry.js';
import { type JobRecord, viewOf } from '../store/job-record.js';
import { hearProgress, hearSightings } from './notifications.js';
import { obstacleToStart } from '../coordinator/scheduling/pending-reason.js';
import { pageOf } from './paging.js';
import { type PackedResult, type Solved, solvedOf } from './result.js';
import { type Draft, draftOf, type Submission, storing } from './submit.js';
import { TraceListener } from './trace-listener.js';
import { isFinished, type JobPage, type JobQuery, type JobView, type WorkerView } from '../protocol/views.js';
import { watchJob } from './watch.js';

export interface Waiting {
  readonly cancelOn?: AbortSignal;
  readonly onView?: (view: JobView) => void;
}

const LEADER_TIMEOUT_MS = 1500;
const GLIMPSE_TIMEOUT_MS = 5000;
const NOTHING = new Uint8Array(0);

/**
 * The job queue as its users see it. Besides `InputError`, methods throw a `TwintourError` with the code NO_SUCH_JOB,
 * NOT_FINISHED, JOB_FAILED, JOB_RUNNING, KEY_REUSED, QUEUE_FULL, STORE_FULL, DAMAGED or UNAVAILABLE.
 */
export class JobClient {
  private readonly broker: Broker;
  private readonly patienceMs: number;
  private readonly store: JobStore;
  private readonly index: JobIndex;
  private readonly closing = new AbortController();

  /** `patienceMs` is how long a call keeps trying while the store is unavailable. */
  constructor(broker: Broker, patienceMs: number) {
    this.broker = broker;
    this.patienceMs = patienceMs;
    this.store = new JobStore(broker);
    this.index = new JobIndex(this.store.records);
  }

  /** Makes sure of the buckets, so that a job can be submitted before any coordinator has run. */
  open(): Promise<void> {
    return this.patiently(() => this.store.ensure());
  }

  /** Resolves once the job is stored. */
  async submit(problem: Problem, options: JobOptions, submission: Submission = {}): Promise<JobView> {
    return this.submitDraft(draftOf(problem, options), submission);
  }

  async submitDraft(draft: Draft, submission: Submission = {}): Promise<JobView> {
    const record = await this.patiently(await storing(this.store, this.index, draft, submission));
    this.broker.publish(SUBJECTS.nudge, NOTHING);
    return viewOf(record);
  }

  listenForTrace(options: TraceOptions): TraceListener {
    return new TraceListener(this.broker, options);
  }

  async list(query: JobQuery = {}): Promise<JobPage> {
    await this.patiently(() => this.index.refresh(true));
    const { records, next } = pageOf(this.index.records, query);
    return { jobs: await this.explain(records), next };
  }

  async get(id: string): Promise<JobView> {
    return (await this.explain([await this.record(id)]))[0];
  }

  /** The job now and as it changes, through any outage, until it has finished or the signal aborts. */
  watch(id: string, signal?: AbortSignal): AsyncGenerator<JobView> {
    return watchJob(this.broker, id, () => this.get(id), signal);
  }

  /** Waits for the result through any outage. When `cancelOn` aborts, the job is cancelled and gives its best tour. */
  async wait(id: string, { cancelOn, onView }: Waiting = {}): Promise<Solved> {
    for await (const view of this.watch(id, cancelOn)) onView?.(view);
    if (cancelOn?.aborted) {
      await throughOutages(() => this.cancel(id));
      for await (const view of this.watch(id)) onView?.(view);
    }
    return throughOutages(() => this.result(id));
  }

  async problem(id: string): Promise<Problem> {
    const { request } = await this.record(id);
    return REQUEST.read(await this.patiently(() => this.store.objects.get(request))).problem;
  }

  /** Of a job that is done or cancelled. */
  async result(id: string): Promise<Solved> {
    return solvedOf(await this.packedResult(id));
  }

  /** Leaves the unpacking, which takes time in proportion to the cities, to `solvedOf`. */
  async packedResult(id: string): Promise<PackedResult> {
    const { state, error, request, outcome, seed } = await this.record(id);
    if (error) throw new TwintourError('JOB_FAILED', `Job ${id} failed. ${error.message}`);
    if (!outcome) throw new TwintourError('NOT_FINISHED', `Job ${id} is ${state}. Wait for it, or cancel it.`);
    const [requestBytes, outcomeBytes] = await Promise.all(
      [request, outcome].map((ref) => this.patiently(() => this.store.objects.get(ref))),
    );
    return { request: requestBytes, outcome: outcomeBytes, seed };
  }

  /** Null unless the job is running and past its set-up. */
  async glimpse(id: string): Promise<Snapshot | null> {
    const answer = isId(id) ? await this.broker.ask(SUBJECTS.glimpse(id), GLIMPSE_TIMEOUT_MS) : null;
    return answer && (unpack(answer) as Snapshot);
  }

  hearProgress(listener: (view: JobView) => void, signal: AbortSignal): void {
    hearProgress(this.broker, listener, signal);
  }

  hearSightings(id: string, listener: (batch: Sighting[]) => void, signal: AbortSignal): void {
    if (isId(id)) hearSightings(this.broker, id, listener, signal);
  }

  /** Asks the job to stop with its best tour, and does not wait for that. */
  async cancel(id: string): Promise<JobView> {
    const request = (record: JobRecord): Partial<JobRecord> | null =>
      isFinished(record) ? null : { cancelRequested: true };
    const record = await this.patiently(() => this.store.update(id, request));
    this.broker.publish(SUBJECTS.nudge, NOTHING);
    return (await this.explain([record]))[0];
  }

  /** Forgets a job that is not running. */
  async remove(id: string): Promise<void> {
    const record = await this.record(id).catch((error) => (hasCode(error, 'DAMAGED') ? null : Promise.reject(error)));
    if (record?.state === 'running') throw new TwintourError('JOB_RUNNING', `Job ${id} is running. Cancel it first.`);
    await this.patiently(() => this.store.remove(id));
  }

  async workers(): Promise<WorkerView[]> {
    return (await this.askLeader()) ?? [];
  }

  /** Closes the connection. Calls under way throw CLOSED. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.broker.close();
  }

  private record(id: string): Promise<JobRecord> {
    return this.patiently(() => this.store.get(id));
  }

  /** Only a running job's record says what it waits for, and only while a coordinator is there to write it. */
  private async explain(records: JobRecord[]): Promise<JobView[]> {
    const workers = records.every(isFinished) ? [] : await this.askLeader();
    return records.map((record) => {
      if (isFinished(record) || (workers && record.state === 'running')) return viewOf(record);
      if (!workers) return { ...viewOf(record), waitingFor: 'a coordinator' };
      return { ...viewOf(record), waitingFor: record.cancelRequested ? null : obstacleToStart(record, workers) };
    });
  }

  private async askLeader(): Promise<WorkerView[] | null> {
    const answer = await this.broker.ask(SUBJECTS.workers, LEADER_TIMEOUT_MS);
    const workers = answer && fromJson(answer);
    return Array.isArray(workers) ? workers : null;
  }

  private patiently<Answer>(action: () => Promise<Answer>): Promise<Answer> {
    const attempt = (): Promise<Answer> => {
      if (this.closing.signal.aborted) throw new TwintourError('CLOSED', 'The connection to the cluster was closed.');
      if (this.broker.connected) return action();
      throw new TwintourError('UNAVAILABLE', `The broker at ${this.broker.label} is out of reach. Try again later.`);
    };
    return throughOutages(attempt, AbortSignal.timeout(this.patienceMs));
  }
}
