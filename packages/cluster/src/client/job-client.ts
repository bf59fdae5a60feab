// The client of a cluster's job queue: submits, lists, follows, cancels and removes jobs.
import type { JobOptions } from '@twintour/actors';
import { unpack } from '@twintour/actors/codec';
import { TwintourError } from '@twintour/core';
import type { Problem } from '@twintour/formats';
import type { TraceOptions } from '@twintour/tracing';
import type { Snapshot } from '@twintour/transport';
import type { Broker } from '@twintour/transport/nats';
import { pendingReason } from '../coordinator/scheduling/pending-reason.js';
import { fromJson, isId } from '../protocol/control-messages.js';
import { SUBJECTS } from '../protocol/subjects.js';
import { isFinished, type JobPage, type JobQuery, type JobView, type WorkerView } from '../protocol/views.js';
import { JobIndex } from '../store/job-index.js';
import { type JobRecord, viewOf } from '../store/job-record.js';
import { JobStore } from '../store/job-store.js';
import { REQUEST } from '../store/object-formats.js';
import type { ObjectRef } from '../store/object-store.js';
import { hasCode, retryWhileUnavailable } from '../store/retry.js';
import type { TransferOptions, TransferProgress } from '../store/transfer.js';
import { onMessageSamples, onProgress, requestMessageSamples, type SampleListener } from './notifications.js';
import { pageOf } from './paging.js';
import { type PackedResult, type Solved, unpackResult } from './result.js';
import { type PreparedJob, prepareJob, type Submission, storeJob } from './submit.js';
import { TraceListener } from './trace-listener.js';
import { watchJob } from './watch.js';

export interface WaitOptions {
  readonly cancelOn?: AbortSignal;
  readonly onView?: (view: JobView) => void;
}

const LEADER_TIMEOUT_MS = 1500;
const SNAPSHOT_TIMEOUT_MS = 5000;
const NOTHING = new Uint8Array(0);

/**
 * Besides `InputError`, methods throw a `TwintourError` with the code NO_SUCH_JOB, NOT_FINISHED, JOB_FAILED,
 * JOB_RUNNING, KEY_REUSED, QUEUE_FULL, STORE_FULL, DAMAGED or UNAVAILABLE.
 */
export class JobClient {
  /** Receives the progress of uploads and downloads. It may throw to abort one. */
  onTransfer?: (progress: TransferProgress) => void;
  /** How many submissions were refused for lack of room, by error code. */
  readonly refusals: Record<string, number> = { QUEUE_FULL: 0, STORE_FULL: 0 };
  private readonly broker: Broker;
  private readonly retryForMs: number;
  private readonly store: JobStore;
  private readonly index: JobIndex;
  private readonly closing = new AbortController();
  /** The request that `submit` last stored. Decoding the result needs it again, and a download can take minutes. */
  private lastRequest: { sha256: string; bytes: Uint8Array } | null = null;

  /** `retryForMs` is how long each step of a call keeps trying while the store is unavailable. */
  constructor(broker: Broker, retryForMs: number) {
    this.broker = broker;
    this.retryForMs = retryForMs;
    this.store = new JobStore(broker);
    this.index = new JobIndex(this.store.records);
  }

  /** Creates the buckets if they are missing, so that a job can be submitted before any coordinator has run. */
  open(): Promise<void> {
    return this.withRetry(() => this.store.ensure());
  }

  /** Resolves once the job is stored. */
  async submit(problem: Problem, options: JobOptions, submission: Submission = {}): Promise<JobView> {
    const prepared = prepareJob(problem, options);
    const record = await this.enqueue(prepared, submission);
    this.lastRequest = { sha256: record.request.sha256, bytes: prepared.request };
    return viewOf(record);
  }

  async submitPrepared(prepared: PreparedJob, submission: Submission = {}): Promise<JobView> {
    return viewOf(await this.enqueue(prepared, submission));
  }

  listenForTrace(options: TraceOptions): TraceListener {
    return new TraceListener(this.broker, options);
  }

  async list(query: JobQuery = {}): Promise<JobPage> {
    await this.withRetry(() => this.index.refresh(true));
    const { records, next } = pageOf(this.index.records, query);
    return { jobs: await this.viewsOf(records), next };
  }

  async get(id: string): Promise<JobView> {
    return (await this.viewsOf([await this.record(id)]))[0];
  }

  /** Yields the job's current view and every change, across outages, until the job finishes or the signal aborts. */
  watch(id: string, signal?: AbortSignal): AsyncGenerator<JobView> {
    return watchJob(this.broker, id, () => this.get(id), signal);
  }

  /** Waits for the result through any outage. When `cancelOn` aborts, the job is cancelled and gives its best tour. */
  async wait(id: string, { cancelOn, onView }: WaitOptions = {}): Promise<Solved> {
    for await (const view of this.watch(id, cancelOn)) onView?.(view);
    if (cancelOn?.aborted) {
      await retryWhileUnavailable(() => this.cancel(id));
      for await (const view of this.watch(id)) onView?.(view);
    }
    return retryWhileUnavailable(() => this.result(id));
  }

  async problem(id: string): Promise<Problem> {
    const { request } = await this.record(id);
    return REQUEST.read(await this.download(request)).problem;
  }

  /** Returns the result of a job that is done or cancelled. */
  async result(id: string): Promise<Solved> {
    return unpackResult(await this.packedResult(id));
  }

  /** Returns the result as stored. `unpackResult` decodes it, which takes time in proportion to the cities. */
  async packedResult(id: string): Promise<PackedResult> {
    const { state, error, request, outcome, seed } = await this.record(id);
    if (error) throw new TwintourError('JOB_FAILED', `Job ${id} failed. ${error.message}`);
    if (!outcome) throw new TwintourError('NOT_FINISHED', `Job ${id} is ${state}. Wait for it, or cancel it.`);
    const packed = { request: await this.download(request), outcome: await this.download(outcome), seed };
    if (this.lastRequest?.sha256 === request.sha256) this.lastRequest = null;
    return packed;
  }

  /** Returns the best tour and the placement, or null unless the job is running and past its set-up. */
  async snapshot(id: string): Promise<Snapshot | null> {
    const answer = isId(id) ? await this.broker.ask(SUBJECTS.snapshot(id), SNAPSHOT_TIMEOUT_MS) : null;
    return answer && (unpack(answer) as Snapshot);
  }

  onProgress(listener: (view: JobView) => void, signal: AbortSignal): void {
    onProgress(this.broker, listener, signal);
  }

  onMessageSamples(id: string, listener: SampleListener, signal?: AbortSignal): void {
    if (id === '*' || isId(id)) onMessageSamples(this.broker, id, listener, signal);
  }

  requestMessageSamples(id: string, signal: AbortSignal): void {
    if (isId(id)) requestMessageSamples(this.broker, id, signal);
  }

  /** Asks the job to stop with its best tour, and does not wait for that. */
  async cancel(id: string): Promise<JobView> {
    const request = (record: JobRecord): Partial<JobRecord> | null =>
      isFinished(record) ? null : { cancelRequested: true };
    const { record } = await this.withRetry(() => this.store.update(id, request));
    this.broker.publish(SUBJECTS.queueChanged, NOTHING);
    return (await this.viewsOf([record]))[0];
  }

  /** Deletes a job that is not running, with its objects. */
  async remove(id: string): Promise<void> {
    const record = await this.record(id).catch((error) => (hasCode(error, 'DAMAGED') ? null : Promise.reject(error)));
    if (record?.state === 'running') throw new TwintourError('JOB_RUNNING', `Job ${id} is running. Cancel it first.`);
    await this.withRetry(() => this.store.remove(id));
  }

  async workers(): Promise<WorkerView[]> {
    return (await this.requestWorkers()) ?? [];
  }

  /** Closes the connection. Calls under way throw CLOSED. */
  async close(): Promise<void> {
    this.closing.abort();
    await this.broker.close();
  }

  private get transfer(): TransferOptions {
    return { retry: (action) => this.withRetry(action), onProgress: this.onTransfer };
  }

  private async enqueue(prepared: PreparedJob, submission: Submission): Promise<JobRecord> {
    const record = await storeJob(this.store, this.index, prepared, submission, this.transfer).catch((error) => {
      if (hasCode(error, ...Object.keys(this.refusals))) this.refusals[error.code]++;
      throw error;
    });
    this.broker.publish(SUBJECTS.queueChanged, NOTHING);
    return record;
  }

  private async download(ref: ObjectRef): Promise<Uint8Array> {
    return this.lastRequest?.sha256 === ref.sha256
      ? this.lastRequest.bytes
      : this.store.objects.get(ref, this.transfer);
  }

  private record(id: string): Promise<JobRecord> {
    return this.withRetry(() => this.store.get(id));
  }

  /** Adds the pending reasons. A record holds one only while its job is running and a leader is there to write it. */
  private async viewsOf(records: JobRecord[]): Promise<JobView[]> {
    const workers = records.every(isFinished) ? [] : await this.requestWorkers();
    return records.map((record) => {
      if (isFinished(record) || (workers && record.state === 'running')) return viewOf(record);
      if (!workers) return { ...viewOf(record), waitingFor: 'a coordinator' };
      return { ...viewOf(record), waitingFor: record.cancelRequested ? null : pendingReason(record, workers) };
    });
  }

  private async requestWorkers(): Promise<WorkerView[] | null> {
    const answer = await this.broker.ask(SUBJECTS.workers, LEADER_TIMEOUT_MS);
    const workers = answer && fromJson(answer);
    return Array.isArray(workers) ? workers : null;
  }

  private withRetry<Answer>(action: () => Promise<Answer>): Promise<Answer> {
    const attempt = (): Promise<Answer> => {
      if (this.closing.signal.aborted) throw new TwintourError('CLOSED', 'The connection to the cluster was closed.');
      return action();
    };
    return retryWhileUnavailable(attempt, AbortSignal.timeout(this.retryForMs));
  }
}
