import { isFinished, type JobView } from '../../protocol/views.js';
import { type Crash, type Heartbeat, type Roll, readCrash, readHeartbeat, toJson } from '../../protocol/control-messages.js';
import { SUBJECTS } from '../../protocol/subjects.js';
import { BEAT_MS } from '../../protocol/timing.js';
import { JobIndex } from '../../store/job-index.js';
import { Janitor } from '../garbage-collector.js';
import { JobRun } from '../job/job-run.js';
import type { Leadership, Office } from '../context.js';
import { Roster } from '../scheduling/membership.js';
import { jobsToStart } from '../scheduling/schedule.js';

/** The coordinator that holds the lease, for one term. It knows the workers, and takes up the jobs in the store. */
export class Leader {
  readonly term: number;
  readonly roster = new Roster();
  readonly index: JobIndex;
  private readonly office: Leadership;
  private readonly janitor: Janitor;
  private readonly runs = new Map<string, JobRun>();
  private readonly unsubscribes: (() => void)[];
  private readonly timer = setInterval(() => this.beat(), BEAT_MS);
  private reading: 'idle' | 'busy' | 'again' = 'idle';
  private takesJobs = true;

  constructor(office: Office, term: number) {
    const { broker } = office;
    this.term = term;
    this.office = {
      ...office,
      term,
      roster: this.roster,
      callRoll: () => this.callRoll(),
      isAnotherOnTrial: (own) => [...this.runs.values()].some((run) => run !== own && run.isOnTrial),
    };
    this.index = new JobIndex(office.store.records);
    this.janitor = new Janitor(office, this.index);
    this.unsubscribes = [
      broker.subscribe(SUBJECTS.heartbeat, (bytes) => this.hearHeartbeat(readHeartbeat(bytes))),
      broker.subscribe(SUBJECTS.crash, (bytes) => this.hearCrash(readCrash(bytes))),
      // Hearing its own roll proves that a silent worker's heartbeats could have been heard too.
      broker.subscribe(SUBJECTS.roll, () => this.dropSilentWorkers()),
      broker.subscribe(SUBJECTS.nudge, () => void this.readQueue()),
      broker.subscribe(SUBJECTS.workers, (_bytes, _subject, replyTo) => {
        if (replyTo) broker.publish(replyTo, toJson(this.roster.workers.map(({ hosts, ...view }) => view)));
      }),
    ];
    this.beat();
  }

  get running(): JobView[] {
    return Array.from(this.runs.values(), ({ view }) => view);
  }

  async handOver(): Promise<void> {
    this.takesJobs = false;
    await Promise.all(Array.from(this.runs.values(), (run) => run.handOver()));
    this.standDown();
  }

  standDown(): void {
    this.takesJobs = false;
    clearInterval(this.timer);
    for (const unsubscribe of this.unsubscribes.splice(0)) unsubscribe();
    for (const run of this.runs.values()) run.end();
    this.runs.clear();
  }

  private beat(): void {
    this.callRoll();
    for (const id of this.roster.doubtful) void this.lookFor(id);
    for (const run of this.runs.values()) run.beat();
    // In case a nudge was lost.
    void this.readQueue();
    this.janitor.sweepIfDue(Date.now()).catch((error) => this.noteOutage(error));
  }

  private callRoll(): void {
    const jobs = Array.from(this.runs.values(), ({ posting }) => posting).filter(({ hosts }) => hosts.length > 0);
    this.office.broker.publish(SUBJECTS.roll, toJson({ term: this.term, jobs } satisfies Roll));
  }

  private hearHeartbeat(heartbeat: Heartbeat): void {
    const change = this.roster.hear(heartbeat);
    if (!change) return;
    this.office.log.info({ worker: heartbeat.worker, machine: heartbeat.machine }, `A worker has ${change}.`);
    this.review();
    void this.readQueue();
  }

  private hearCrash({ job, epoch, cause }: Crash): void {
    const run = this.runs.get(job);
    if (run?.placer.epoch !== epoch) return;
    run.crashed(`a host failed with ${cause}`);
    this.review();
  }

  /** A killed worker's connection closes at once, so it need not be waited for as long as a frozen one. */
  private async lookFor(worker: string): Promise<void> {
    if (!(await this.office.broker.isDeserted(SUBJECTS.presence(worker), BEAT_MS))) return;
    this.roster.disconnected(worker);
    this.dropSilentWorkers();
  }

  private dropSilentWorkers(): void {
    const lost = this.roster.listened(performance.now());
    for (const { id, machine, hosts } of lost) {
      this.office.log.warn({ worker: id, machine }, 'A worker has gone silent.');
      for (const run of this.runs.values()) {
        if (!hosts.some(({ address }) => run.placer.hosts.includes(address))) continue;
        run.crashed(`the worker on ${machine} went silent, as one does that is killed for want of memory`);
      }
    }
    this.review();
  }

  private review(): void {
    for (const run of this.runs.values()) run.review();
  }

  /** However many calls come during one reading, one more reading answers them all. */
  private async readQueue(): Promise<void> {
    const wasIdle = this.reading === 'idle';
    this.reading = 'again';
    if (!wasIdle) return;
    while (this.reading === 'again' && this.takesJobs) {
      this.reading = 'busy';
      await this.index.refresh(false).then(
        () => this.takeUpJobs(),
        (error) => this.noteOutage(error),
      );
    }
    this.reading = 'idle';
  }

  private takeUpJobs(): void {
    if (!this.takesJobs) return;
    const { runs, roster, office } = this;
    const unfinished = this.index.records.filter((record) => !isFinished(record) && record.term <= this.term);
    for (const record of jobsToStart(unfinished, (id) => runs.has(id), roster.workers, office.maxJobs)) {
      const run = new JobRun(office, record);
      runs.set(record.id, run);
      void run.ended.then(() => this.forget(record.id));
    }
    for (const { id, cancelRequested } of unfinished) if (cancelRequested) runs.get(id)?.cancel();
  }

  private async forget(id: string): Promise<void> {
    if (!this.runs.delete(id) || !this.takesJobs) return;
    this.callRoll();
    const record = await this.office.store.find(id).catch(() => undefined);
    if (record === null) this.index.byId.delete(id);
    // A job that was let go unfinished waits for the next beat, so that a lasting fault cannot spin.
    else if (record && isFinished(record)) await this.readQueue();
  }

  private noteOutage(error: Error): void {
    this.office.log.debug({ cause: error.message }, 'The queue could not be read.');
  }
}
