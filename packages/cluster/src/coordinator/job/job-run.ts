import { once } from 'node:events';
import type { HostCapacity } from '@twintour/actors';
import { processTimeMs } from '@twintour/transport';
import type { Logger } from 'pino';
import { obstacleToPlacing } from '../scheduling/pending-reason.js';
import type { JobFailure, JobView } from '../../protocol/views.js';
import { type Posting, type Tracing, toJson } from '../../protocol/control-messages.js';
import { Inbox } from '../../protocol/message-bus.js';
import { mailbox, SUBJECTS } from '../../protocol/subjects.js';
import { hasCode } from '../../store/retry.js';
import { type JobRecord, viewOf } from '../../store/job-record.js';
import { Checkpoints } from './checkpointer.js';
import { Claim } from './fenced-job-writer.js';
import { CrashCount, FAILS_AT } from './crash-loop-detector.js';
import type { JobNews, Standing } from './thread-messages.js';
import type { Leadership } from '../context.js';
import { Placer } from '../scheduling/placement-reconciler.js';
import { hostsFor } from '../scheduling/schedule.js';
import type { JobThread } from './thread-pool.js';

/** A thread that has held a larger job is ended, which gives its memory back. */
const CITIES_FOR_REUSE = 10_000;

/** One job in one leader's hands: it joins the job's thread to the store, the broker and the workers. */
export class JobRun {
  readonly placer: Placer;
  /** Resolves once this leader has let go of the job, finished or not. */
  readonly ended: Promise<unknown>;
  private readonly leader: Leadership;
  private readonly log: Logger;
  private readonly claim: Claim;
  private readonly checkpoints: Checkpoints;
  private readonly ending = new AbortController();
  private readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  private readonly unsubscribes: (() => void)[] = [];
  private crashCount: CrashCount;
  /** Null before the job is loaded, and once it is over. */
  private thread: JobThread | null = null;
  /** Null until set-up is over. */
  private standing: Standing | null = null;
  private waitingFor: string | null = null;
  private isUnsaved = false;

  constructor(leader: Leadership, record: JobRecord) {
    this.leader = leader;
    this.log = leader.log.child({ job: record.id });
    this.ended = once(this.ending.signal, 'abort');
    this.claim = new Claim(leader.store, record, leader.term, this.ending.signal);
    this.checkpoints = new Checkpoints(this.claim, this.log, () => this.thread?.order({ kind: 'checkpoint' }));
    this.placer = new Placer(this.claim, (hosts) => this.place(hosts));
    this.crashCount = new CrashCount(record);
    this.attempt(this.start());
  }

  get view(): JobView {
    return viewOf({ ...this.claim.record, state: 'running', ...this.fields });
  }

  get isOnTrial(): boolean {
    return this.crashCount.isSuspect && this.placer.wantsHosts;
  }

  get posting(): Posting {
    const { id: job, cities, timeLimitMs, startedAtMs } = this.claim.record;
    const remainingMs = timeLimitMs === null || startedAtMs === null ? null : startedAtMs + timeLimitMs - Date.now();
    const hosts = this.thread ? this.placer.hosts : [];
    return { job, cities, remainingMs, epoch: this.placer.epoch, hosts, tracing: this.tracing };
  }

  /** Places the actors again if the workers have changed. */
  review(): void {
    if (!this.thread || !this.standing) return;
    const { workers } = this.leader.roster;
    const { actors } = this.standing.progress;
    const { isSuspect } = this.crashCount;
    const mustQueue = isSuspect && this.leader.isAnotherOnTrial(this);
    const waitingFor = obstacleToPlacing(actors, workers) ?? (mustQueue ? 'its turn to run alone after crashes' : null);
    this.attempt(this.placer.want(waitingFor ? [] : hostsFor(actors, workers, isSuspect)));
    if (waitingFor === this.waitingFor) return;
    this.waitingFor = waitingFor;
    if (waitingFor) this.log.warn(`The job is waiting for ${waitingFor}.`);
    this.announce();
    this.attempt(this.claim.write(() => this.fields));
  }

  /** Saves what is due. */
  beat(): void {
    if (!this.thread || !this.standing) return;
    if (this.checkpoints.isDue) this.attempt(this.checkpoints.save(this.standing.generation));
    if (this.isUnsaved) this.attempt(this.claim.write(() => this.fields));
    this.isUnsaved = false;
  }

  /** Hosts of the current epoch have failed. However many they are, it counts once. */
  crashed(cause: string): void {
    if (!this.thread || !this.placer.spoil()) return;
    this.crashCount.crashedIn(this.standing?.generation ?? 0);
    this.isUnsaved = true;
    this.log.warn({ cause, ...this.crashCount.fields }, 'The job has lost actors.');
    if (this.crashCount.isHopeless) this.attempt(this.giveUp(cause));
  }

  cancel(): void {
    Atomics.store(this.cancelled, 0, 1);
    this.thread?.order({ kind: 'cancel' });
  }

  /** Leaves the job so that the next leader repeats next to nothing. */
  handOver(): Promise<unknown> {
    const release = async (): Promise<void> => {
      if (this.thread && this.standing) await this.checkpoints.save(this.standing.generation);
      await this.claim.write(() => ({ ...this.fields, runner: null }));
      this.end();
    };
    this.attempt(release());
    return this.ended;
  }

  end(): void {
    this.stopThread(false);
    this.ending.abort();
  }

  private get tracing(): Tracing | undefined {
    const { trace, startedAtMs } = this.claim.record;
    return trace && startedAtMs !== null ? { ...trace, startedAtMs } : undefined;
  }

  private get fields(): Partial<JobRecord> {
    const progress = this.standing?.progress ?? this.claim.record.progress;
    return { progress, waitingFor: this.waitingFor, ...this.crashCount.fields };
  }

  private async start(): Promise<void> {
    const { claim, leader, cancelled } = this;
    await claim.take(leader.id);
    this.crashCount = new CrashCount(claim.record);
    if (this.crashCount.isHopeless) return this.giveUp('its coordinator went silent');
    const [request, checkpoint] = await Promise.all([claim.readRequest(), claim.readCheckpoint(this.log)]);
    if (this.ending.signal.aborted) return;

    const { id, seed, cities, cancelRequested } = claim.record;
    const startedAtMs = processTimeMs() - (Date.now() - (claim.record.startedAtMs as number));
    const threads = Math.max(1, leader.roster.workers.flatMap(({ hosts }) => hosts).length);
    const thread = leader.pool.take((news) => this.hear(news));
    const inbox = new Inbox((parcel) => thread.order({ kind: 'mail', parcel }));
    this.thread = thread;
    this.unsubscribes.push(
      leader.post.forward(mailbox(id, 'coordinator'), () => inbox),
      leader.broker.subscribe(SUBJECTS.alert(id), () => thread.order({ kind: 'alert' })),
      leader.broker.subscribe(SUBJECTS.glimpse(id), (_bytes, _subject, replyTo) => {
        if (replyTo && this.standing) thread.order({ kind: 'glimpse', replyTo });
        else if (replyTo) leader.broker.publish(replyTo, new Uint8Array(0));
      }),
    );
    if (cancelRequested) Atomics.store(cancelled, 0, 1);
    thread.order({
      kind: 'start',
      id,
      seed,
      request,
      checkpoint,
      startedAtMs,
      threads,
      cancelled,
      tracing: this.tracing,
    });
    if (cancelled[0]) this.cancel();
    this.log.info({ cities }, checkpoint ? 'Resumed the job from a checkpoint.' : 'Started the job.');
    this.announce();
  }

  private place(hosts: readonly HostCapacity[]): void {
    const { epoch } = this.placer;
    if (!this.thread) return;
    // The roll goes first, since a worker takes mail only for the hosts that it names.
    this.leader.callRoll();
    this.thread.order({ kind: 'place', hosts, epoch });
    if (hosts.length > 0)
      this.log.info({ epoch, hosts: hosts.length, actors: this.standing?.progress.actors }, 'Placed the actors.');
  }

  private hear(news: JobNews): void {
    const { post, broker } = this.leader;
    if (news.kind === 'mail') post.send(news.parcel);
    else if (news.kind === 'standing') this.stand(news.standing);
    else if (news.kind === 'events') broker.publish(news.subject, news.bytes);
    else if (news.kind === 'dropped') post.dropped(this.log, news.subject, news.cause);
    else if (news.kind === 'checkpoint') this.checkpoints.receive(news.bytes);
    else if (news.kind === 'glimpse') broker.publish(news.replyTo, news.bytes);
    else if (news.kind === 'failure') this.attempt(this.fail(news.thrown));
    else this.attempt(this.finish({ state: news.cancelled ? 'cancelled' : 'done' }, news.bytes));
  }

  private stand(standing: Standing): void {
    const { totals } = this.leader;
    const before = this.standing ?? standing;
    totals.generations += standing.generation - before.generation;
    totals.retries += standing.retries - before.retries;
    this.standing = standing;
    this.isUnsaved = true;
    this.crashCount.reached(standing.generation);
    this.announce();
    this.review();
  }

  private announce(view = this.view): void {
    this.leader.broker.publish(SUBJECTS.news(view.id), toJson(view));
  }

  private giveUp(cause: string): Promise<void> {
    const message = `It crashed ${FAILS_AT} times in a row without getting any further. The last time, ${cause}.`;
    return this.fail({ code: 'KEEPS_CRASHING', message });
  }

  private fail({ code, message }: JobFailure): Promise<void> {
    return this.finish({ state: 'failed', error: { code, message } });
  }

  private async finish(fields: Partial<JobRecord>, outcome?: Uint8Array): Promise<void> {
    this.stopThread(outcome !== undefined && this.claim.record.cities <= CITIES_FOR_REUSE);
    await this.claim.finish({ ...this.fields, ...fields }, outcome);
    const { state, error, progress } = this.claim.record;
    this.announce(viewOf(this.claim.record));
    this.log[error ? 'error' : 'info']({ state, best: progress?.best, cause: error?.message }, 'The job has finished.');
    this.end();
  }

  private stopThread(reusable: boolean): void {
    for (const unsubscribe of this.unsubscribes.splice(0)) unsubscribe();
    this.checkpoints.receive(null);
    this.thread?.release(reusable);
    this.thread = null;
  }

  /** Whatever else goes wrong, the job stays in the store, and a leader takes it up again. */
  private attempt(work: Promise<void>): void {
    work
      .catch((error) => (hasCode(error, 'DAMAGED') ? this.fail(error) : Promise.reject(error)))
      .catch((error) => {
        if (!this.ending.signal.aborted) this.log.warn({ cause: error.message }, 'Let go of the job.');
        this.end();
      });
  }
}
