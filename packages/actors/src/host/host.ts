// The host actor. It runs some of one job's solver actors, or its tasks, on one thread.
import type { Phase } from '@twintour/genetics';
import type { Advance, Assign, Envelope, HostAddress, Message, TaskMessage } from '../protocol/messages.js';
import { AdaptiveTimeout } from '../solver/adaptive-timeout.js';
import { FreeSolver } from '../solver/free-solver.js';
import { LockstepSolver } from '../solver/lockstep-solver.js';
import type { MatingRules } from '../solver/mating-rules.js';
import type { Solver } from '../solver/solver.js';
import { SolverContext } from '../solver/solver-context.js';
import type { WorkCounts } from '../tasks/task.js';
import { TASK_KINDS } from '../tasks/task-kinds.js';
import { TaskRunner } from '../tasks/task-runner.js';

/**
 * `receive` is quick. The computing happens in `step`, one actor at a
 * time, so that whoever drives the host can move messages in between. Every message leaves through the return
 * values, even one for an actor of the same host.
 */
export class Host {
  readonly address: HostAddress;
  /** Set once the coordinator has ended the job. */
  halted = false;
  private readonly shouldStop: () => boolean;
  private readonly rules: MatingRules;
  private readonly timeout = new AdaptiveTimeout();
  private readonly tasks = new TaskRunner(TASK_KINDS);
  /** The newest epoch and generation in which the coordinator has written about tasks. */
  private taskEpoch = { epoch: -1, generation: 0 };
  private context: SolverContext | null = null;
  private assignment: Envelope<Assign> | null = null;
  private solvers = new Map<number, Solver>();
  /** The solvers that can step, in the order in which they became able to. */
  private readonly runnable = new Set<Solver>();

  constructor(address: HostAddress, shouldStop: () => boolean, rules: MatingRules = {}) {
    this.address = address;
    this.shouldStop = shouldStop;
    this.rules = rules;
  }

  get actors(): number[] {
    return [...this.solvers.keys()];
  }

  get canStep(): boolean {
    return this.tasks.canStep || this.runnable.size > 0;
  }

  /** The task that the next step advances, if it is a task's turn. */
  get currentTask(): TaskMessage | undefined {
    return this.tasks.canStep ? this.tasks.current : undefined;
  }

  /** Set while a task waits for its code to load. The host can step again once that settles. */
  get loading(): Promise<void> | null {
    return this.tasks.loading;
  }

  /** The phase of its latest step. */
  get phase(): Phase | undefined {
    return this.context?.phase;
  }

  /** What its steps have cost so far. */
  get spent(): WorkCounts {
    const { evaluations, work } = this.tasks.spent;
    const bred = this.context?.spent;
    return { evaluations: evaluations + (bred?.evaluations ?? 0), work: work + (bred?.work ?? 0) };
  }

  /** When a tick is next needed. Only free pace needs any. */
  get wakeAtMs(): number {
    if (this.context?.spec.pace !== 'free') return Infinity;
    let wakeAtMs = Infinity;
    for (const solver of this.solvers.values()) {
      if (solver instanceof FreeSolver) wakeAtMs = Math.min(wakeAtMs, solver.wakeAtMs);
    }
    return wakeAtMs;
  }

  /** Which host runs an actor, as of this host's epoch. */
  hostOf(actor: number): HostAddress | undefined {
    return this.assignment?.message.hosts[this.assignment.message.placement[actor]];
  }

  /** Tells the time, on any clock that does not go back. */
  tick(nowMs: number): void {
    this.timeout.nowMs = nowMs;
    this.tasks.nowMs = nowMs;
    if (this.context?.spec.pace === 'free') for (const solver of this.solvers.values()) this.review(solver);
  }

  receive(envelope: Envelope): Envelope[] {
    const { from, to, epoch, generation, message } = envelope;
    const currentEpoch = this.assignment?.epoch ?? -1;
    if (this.halted || epoch < Math.max(currentEpoch, this.taskEpoch.epoch)) return [];
    if (message.kind === 'halt') return this.halt();
    if (message.kind === 'assign') return this.assign({ ...envelope, message });
    if (message.kind === 'task' || message.kind === 'sync') {
      this.taskEpoch = { epoch, generation };
      return this.toCoordinator(message.kind === 'task' ? this.tasks.accept(message) : this.tasks.sync(message));
    }
    if (epoch > currentEpoch) return [];
    if (message.kind === 'advance') return this.advance({ ...envelope, message });

    const solver = typeof to === 'number' ? this.solvers.get(to) : undefined;
    if (!solver || typeof from !== 'number') return [];
    if (message.kind === 'ask') return solver.onAsk(from, generation);
    if (message.kind === 'offer') solver.onOffer(from, generation, message);
    this.review(solver);
    return [];
  }

  /** Runs one slice of a task, or else one generation of one actor, whose report is then the last message. */
  step(): Envelope[] {
    if (this.tasks.canStep) return this.toCoordinator(this.tasks.step());
    const [solver] = this.runnable;
    this.runnable.delete(solver);
    const sent = solver.step();
    this.review(solver);
    return sent;
  }

  private toCoordinator(messages: readonly Message[]): Envelope[] {
    return messages.map((message) => ({ from: this.address, to: 'coordinator', ...this.taskEpoch, message }));
  }

  private assign(assignment: Envelope<Assign>): Envelope[] {
    const { epoch, generation, message } = assignment;
    if (message.spec) this.context ??= new SolverContext(message.spec, this.shouldStop, this.rules);
    const { context } = this;
    if (context && epoch !== this.assignment?.epoch) {
      this.assignment = { ...assignment, message: { ...message, spec: null, individuals: [] } };
      context.reset(generation);
      this.runnable.clear();
      this.solvers = new Map();
      for (let actor = 0; actor < message.placement.length; actor++) {
        if (this.hostOf(actor) !== this.address) continue;
        const assignment = { actor, epoch, generation, individual: message.individuals[this.solvers.size] ?? null };
        const free = context.spec.pace === 'free';
        this.solvers.set(
          actor,
          free ? new FreeSolver(context, assignment, this.timeout) : new LockstepSolver(context, assignment),
        );
      }
    }
    const ready = { kind: 'ready', hasSpec: context !== null } as const;
    return [{ from: this.address, to: 'coordinator', epoch, generation, message: ready }];
  }

  private advance(params: Envelope<Advance>): Envelope[] {
    const context = this.context as SolverContext;
    const isFirst = context.inputs === null;
    if (!context.inputsFor(params.generation) && !context.follow(params)) return [];

    const overdue = new Set(params.message.overdue);
    const sent: Envelope[] = [];
    for (const solver of this.solvers.values()) {
      if (isFirst) sent.push(...solver.start());
      if (overdue.has(solver.actor)) sent.push(...solver.remind(params.generation));
      this.review(solver);
    }
    return sent;
  }

  private halt(): Envelope[] {
    this.halted = true;
    this.tasks.clear();
    this.context = null;
    this.solvers.clear();
    this.runnable.clear();
    return [];
  }

  private review(solver: Solver): void {
    if (solver.canStep) this.runnable.add(solver);
    else this.runnable.delete(solver);
  }
}

/** The methods through which messages pass. A host implements them, and so does a tracer that wraps one. */
export type HostEntry = Pick<Host, 'receive' | 'step'>;
