// Records a host's messages, steps, tasks and improvements in a trace.
import type { Assign, Envelope, Host, HostEntry, JobSpec, Report } from '@twintour/actors';
import { lengthOfCost } from '@twintour/geometry';
import type { Recorder } from './recorder.js';
import { TaskTracker } from './task-tracker.js';

/** A message that a step may have waited for. */
interface Arrival {
  readonly id: string | null;
  readonly from: Envelope['from'];
  readonly generation: number;
  readonly order: number;
}

/** Wraps a host for its driver. It does not change what the host receives or sends, apart from the stamps. */
export class HostTap implements HostEntry {
  readonly recorder: Recorder;
  private readonly host: Host;
  private readonly entry: HostEntry;
  private readonly tasks: TaskTracker;
  private spec: JobSpec | null = null;
  private epoch = -1;
  /** The two newest `advance` messages. Solvers that are a generation behind still use the older one. */
  private advances: Arrival[] = [];
  private arrivals = 0;
  /** By actor: the offers that it has yet to use, and the length of its individual. */
  private readonly offers = new Map<number, Arrival[]>();
  private readonly lengths = new Map<number, number>();

  constructor(host: Host, recorder: Recorder, entry: HostEntry = host) {
    this.entry = entry;
    this.host = host;
    this.recorder = recorder;
    this.tasks = new TaskTracker(recorder);
  }

  receive(envelope: Envelope): Envelope[] {
    const answers = this.recorder.delivered(envelope, this.entry);
    const { message, stamp } = envelope;
    this.tasks.checkAgainst(this.host.currentTask);
    if (message.kind === 'task') this.tasks.delivered(message, stamp?.id ?? null, envelope.generation);
    else if (message.kind === 'assign') this.noteAssignment(envelope.epoch, message);
    else if (envelope.epoch === this.epoch) this.noteArrival(envelope);

    const reminds = message.kind === 'advance' && !message.pause;
    const repeats = message.kind === 'sync' || (message.kind === 'ask' && this.spec?.pace === 'lockstep');
    const isRetry = (answer: Envelope): boolean =>
      repeats || (reminds && message.overdue.includes(answer.from as number));
    const sent = this.recorder.sent(answers, { cause: stamp?.id ?? null, isRetry, isLocal: this.isLocal });
    if (this.host.halted) this.recorder.stopBatching();
    return sent;
  }

  step(): Envelope[] {
    const { recorder } = this;
    const atMs = recorder.nowMs();
    const task = this.host.currentTask;
    const sent = this.entry.step();
    if (task) {
      this.tasks.ranSlice(task, atMs, sent.length > 0);
      return recorder.sent(sent, { cause: this.tasks.causeOf(task) });
    }
    // A host that has failed sends nothing.
    if (sent.length === 0) return sent;
    const { from, generation, message } = sent.at(-1) as Envelope<Report>;
    const actor = from as number;
    const offers = this.takeOffers(actor, generation);
    const advance = this.advances.find((arrival) => arrival.generation === generation);
    const waitedFor = this.spec?.pace === 'lockstep' && (advance?.order ?? 0) > (offers.at(-1)?.order ?? 0);
    const cause = (waitedFor ? advance : offers.at(-1))?.id ?? null;
    const before = this.lengths.get(actor) ?? message.length;
    this.lengths.set(actor, message.length);

    if (recorder.drawsSample()) {
      const { host } = recorder;
      recorder.record({ event: 'step', atMs, host, actor, generation, handledMs: recorder.msSince(atMs), cause });
      if (message.length < before && this.spec) {
        const { mate } = message;
        const length = lengthOfCost(this.spec.instance, message.length);
        const gain = lengthOfCost(this.spec.instance, before) - length;
        const offer = offers.find((arrival) => arrival.from === mate)?.id ?? null;
        recorder.record({
          event: 'improve',
          atMs: recorder.nowMs(),
          host,
          actor,
          generation,
          length,
          gain,
          mate,
          cause: offer,
        });
      }
    }
    return recorder.sent(sent, { cause, isLocal: this.isLocal });
  }

  private readonly isLocal = ({ to }: Envelope): boolean =>
    typeof to === 'number' && this.host.hostOf(to) === this.host.address;

  private noteAssignment(epoch: number, { spec, individuals }: Assign): void {
    this.spec ??= spec;
    if (epoch <= this.epoch || !this.spec) return;
    this.epoch = epoch;
    this.advances = [];
    this.offers.clear();
    this.lengths.clear();
    const { actors } = this.host;
    for (const [index, { length }] of individuals.entries()) this.lengths.set(actors[index], length);
  }

  private noteArrival({ from, to, generation, message, stamp }: Envelope): void {
    const arrival = { id: stamp?.id ?? null, from, generation, order: ++this.arrivals };
    if (message.kind === 'advance' && generation > (this.advances[0]?.generation ?? -1)) {
      this.advances = [arrival, ...this.advances.slice(0, 1)];
    }
    if (message.kind !== 'offer' || typeof to !== 'number') return;
    const offers = this.offers.get(to) ?? [];
    const isRepeat = offers.some((offer) => offer.from === from && offer.generation === generation);
    if (!isRepeat) this.offers.set(to, [...offers, arrival]);
  }

  private takeOffers(actor: number, generation: number): Arrival[] {
    const offers = this.offers.get(actor) ?? [];
    this.offers.set(
      actor,
      offers.filter((offer) => offer.generation > generation),
    );
    return offers.filter((offer) => offer.generation === generation);
  }
}
