// Runs a coordinator and its hosts in one thread, with the test in control of every message.
import { Coordinator, Host, jobOf, setUp } from '@twintour/actors';
import { generateCities } from '@twintour/geometry';

export const RETRY_MS = 100;
const RESOURCES = { threads: 1, memoryBytes: Infinity, elapsedMs: () => 0, shouldStop: () => false };

export function smallJob(options = {}, count = 60) {
  const problem = { name: 'small', ids: null, cities: generateCities(count, 'uniform', 1) };
  return jobOf(problem, { method: 'triangles', actors: 6, ...options }, 1);
}

export const ofKind = (envelopes, kind) => envelopes.filter(({ message }) => message.kind === kind);

/** A coordinator and its hosts, between which the test delivers the messages. */
export class Stage {
  mail = [];
  /** Every message so far, delivered or not. */
  sent = [];

  constructor(options = {}, { hosts = 2, checkpoint = undefined, count = 60 } = {}) {
    this.job = smallJob(options, count);
    this.coordinator = new Coordinator(setUp(this.job, RESOURCES, checkpoint), { retryMs: RETRY_MS, checkpoint });
    this.hosts = Array.from({ length: hosts }, (_, index) => new Host(`host:${index}`, () => false));
    this.place(this.hosts, 1);
  }

  place(hosts, epoch) {
    this.post(
      this.coordinator.place(
        hosts.map(({ address }) => ({ address, maxActors: Infinity })),
        epoch,
      ),
    );
  }

  post(envelopes) {
    this.mail.push(...envelopes);
    this.sent.push(...envelopes);
    return envelopes;
  }

  /** Delivers and steps until the run is over or nothing moves. Returns the messages that `holds` kept back. */
  run(holds = (_envelope) => false) {
    const held = [];
    while (!this.coordinator.outcome) {
      const envelope = this.mail.shift();
      if (envelope && holds(envelope)) held.push(envelope);
      else if (envelope) this.deliver(envelope);
      else if (this.hosts.some((host) => host.canStep)) {
        for (const host of this.hosts) if (host.canStep) this.post(host.step());
      } else break;
    }
    return held;
  }

  /** Runs up to a generation, and returns the message that starts it. */
  runTo(generation) {
    return this.run((envelope) => envelope.message.kind === 'advance' && envelope.generation === generation)[0];
  }

  deliver(envelope) {
    const { to } = envelope;
    if (to === 'coordinator') return this.post(this.coordinator.receive(envelope));
    const address = typeof to === 'number' ? this.coordinator.hostOf(to) : to;
    const receivers = this.hosts.filter((host) => to === 'hosts' || host.address === address);
    return this.post(receivers.flatMap((host) => host.receive(envelope)));
  }

  /** Advances the coordinator's clock to its next timeout. */
  wait() {
    return this.post(this.coordinator.tick(this.coordinator.wakeAtMs));
  }
}
