import type { Phase } from '@twintour/genetics';
import type { Advance, Assign, Envelope, HostAddress } from '../protocol/messages.js';
import { FreeSolver } from './free-solver.js';
import { LockstepSolver } from './lockstep-solver.js';
import { Patience } from './patience.js';
import type { Solver } from './solver.js';
import { Workshop } from './workshop.js';

/**
 * Runs some of one job's solvers on one thread. `receive` is quick. The breeding happens in `step`, one actor at a
 * time, so that whoever drives the host can move messages in between. Every message leaves through the return
 * values, even one for an actor of the same host.
 */
export class Host {
  readonly address: HostAddress;
  /** Set once the coordinator has ended the job. */
  halted = false;
  private readonly shouldStop: () => boolean;
  private readonly patience = new Patience();
  private workshop: Workshop | null = null;
  private assignment: Envelope<Assign> | null = null;
  private solvers = new Map<number, Solver>();
  /** The solvers that can step, in the order in which they became able to. */
  private readonly runnable = new Set<Solver>();

  constructor(address: HostAddress, shouldStop: () => boolean) {
    this.address = address;
    this.shouldStop = shouldStop;
  }

  get actors(): number[] {
    return [...this.solvers.keys()];
  }

  get canStep(): boolean {
    return this.runnable.size > 0;
  }

  /** That of its latest step. */
  get phase(): Phase | undefined {
    return this.workshop?.phase;
  }

  /** What its steps have cost so far. */
  get spent(): Workshop['spent'] {
    return { evaluations: 0, work: 0, ...this.workshop?.spent };
  }

  /** When a tick is next needed. Only free pace needs any. */
  get wakeAtMs(): number {
    if (this.workshop?.kit.pace !== 'free') return Infinity;
    let wakeAtMs = Infinity;
    for (const solver of this.solvers.values()) {
      if (solver instanceof FreeSolver) wakeAtMs = Math.min(wakeAtMs, solver.wakeAtMs);
    }
    return wakeAtMs;
  }

  /** Where an actor lives, as of this host's epoch. */
  hostOf(actor: number): HostAddress | undefined {
    return this.assignment?.message.hosts[this.assignment.message.placement[actor]];
  }

  /** Tells the time, on any clock that does not go back. */
  tick(nowMs: number): void {
    this.patience.nowMs = nowMs;
    if (this.workshop?.kit.pace === 'free') for (const solver of this.solvers.values()) this.review(solver);
  }

  receive(envelope: Envelope): Envelope[] {
    const { from, to, epoch, generation, message } = envelope;
    const currentEpoch = this.assignment?.epoch ?? -1;
    if (this.halted || epoch < currentEpoch) return [];
    if (message.kind === 'halt') return this.halt();
    if (message.kind === 'assign') return this.assign({ ...envelope, message });
    if (epoch > currentEpoch) return [];
    if (message.kind === 'advance') return this.advance({ ...envelope, message });

    const solver = typeof to === 'number' ? this.solvers.get(to) : undefined;
    if (!solver || typeof from !== 'number') return [];
    if (message.kind === 'ask') return solver.onAsk(from, generation);
    if (message.kind === 'offer') solver.onOffer(from, generation, message);
    this.review(solver);
    return [];
  }

  /** Runs one generation of one actor. Its report is the last message. */
  step(): Envelope[] {
    const [solver] = this.runnable;
    this.runnable.delete(solver);
    const sent = solver.step();
    this.review(solver);
    return sent;
  }

  private assign(assignment: Envelope<Assign>): Envelope[] {
    const { epoch, generation, message } = assignment;
    if (message.kit) this.workshop ??= new Workshop(message.kit, this.shouldStop);
    const { workshop } = this;
    if (workshop && epoch !== this.assignment?.epoch) {
      this.assignment = { ...assignment, message: { ...message, kit: null, individuals: [] } };
      workshop.reset(generation);
      this.runnable.clear();
      this.solvers = new Map();
      for (let actor = 0; actor < message.placement.length; actor++) {
        if (this.hostOf(actor) !== this.address) continue;
        const seat = { actor, epoch, generation, individual: message.individuals[this.solvers.size] ?? null };
        const free = workshop.kit.pace === 'free';
        this.solvers.set(
          actor,
          free ? new FreeSolver(workshop, seat, this.patience) : new LockstepSolver(workshop, seat),
        );
      }
    }
    const ready = { kind: 'ready', hasKit: workshop !== null } as const;
    return [{ from: this.address, to: 'coordinator', epoch, generation, message: ready }];
  }

  private advance(orders: Envelope<Advance>): Envelope[] {
    const workshop = this.workshop as Workshop;
    const isFirst = workshop.briefing === null;
    if (!workshop.briefingFor(orders.generation) && !workshop.follow(orders)) return [];

    const overdue = new Set(orders.message.overdue);
    const sent: Envelope[] = [];
    for (const solver of this.solvers.values()) {
      if (isFirst) sent.push(...solver.start());
      if (overdue.has(solver.actor)) sent.push(...solver.remind(orders.generation));
      this.review(solver);
    }
    return sent;
  }

  private halt(): Envelope[] {
    this.halted = true;
    this.workshop = null;
    this.solvers.clear();
    this.runnable.clear();
    return [];
  }

  private review(solver: Solver): void {
    if (solver.canStep) this.runnable.add(solver);
    else this.runnable.delete(solver);
  }
}
