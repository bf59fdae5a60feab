// The stage that proves the search's tour optimal, or finds a shorter one. It hands out the open subproblems of the
// branch-and-bound tree as tasks.
import { tourLength } from '@twintour/geometry';
import { type ProofState, ProofTree, type SubproblemOutput } from '@twintour/proof';
import type { Job } from '../job/job.js';
import type { StopReason } from '../job/result.js';
import { bestRoute } from '../stages/best-route.js';
import type { Stage, StageContext, StageDefinition, StageResult } from '../stages/stage.js';
import { Dispatcher } from '../tasks/dispatcher.js';
import type { Task, TaskSource } from '../tasks/task.js';
import type { ProofShared } from './proof-task.js';

export const PROOF_STAGE: StageDefinition = {
  name: 'proof',
  open(context) {
    const { job, isOptimal } = context.setup;
    // A job that was stopped during set-up has no search, and gets no proof.
    const follows = context.saved || context.earlierReason || isOptimal;
    return job.settings.prove && follows ? new Dispatcher(new ProofSource(context), context.retryMs) : null;
  },
};

class ProofSource implements TaskSource {
  readonly shared: ProofShared;
  revision = 0;
  stopReason: StopReason | null = null;
  private readonly job: Job;
  private readonly earlier: StageResult;
  private readonly tree: ProofTree;
  private readonly numberOfTask = new Map<Task, number>();
  private length = 0;
  private lowerBound: number | null = null;

  constructor({ setup, earlier, saved }: StageContext) {
    const { cities, ends, settings } = setup.job;
    this.job = setup.job;
    this.earlier = earlier;
    this.shared = { cities, ends };
    this.tree = saved
      ? new ProofTree(cities, ends, saved as ProofState)
      : ProofTree.start(cities, ends, bestRoute(setup, earlier, true).route, settings.certificate);
    this.review();
  }

  get generation(): number {
    return this.tree.state.solvedTasks;
  }

  get waiting(): number {
    return this.stopReason ? 0 : this.tree.waitingCount;
  }

  get progress(): Stage['progress'] {
    const { length, lowerBound, earlier } = this;
    const counts = { generation: earlier.generations, evaluations: earlier.evaluations };
    return { ...counts, phase: 'prove', best: length, mean: length, distinct: 1, lowerBound };
  }

  next(): Task | null {
    const taken = this.tree.take();
    if (!taken) return null;
    const task = { kind: 'proof', input: taken.input, label: `subproblem at depth ${taken.input.branches.length}` };
    this.numberOfTask.set(task, taken.task);
    return task;
  }

  complete(task: Task, output: unknown): void {
    this.tree.accept(this.numberOfTask.get(task) as number, output as SubproblemOutput);
    this.numberOfTask.delete(task);
    this.revision++;
    this.review();
  }

  result(): StageResult {
    const { tree, lowerBound } = this;
    return { ...this.earlier, route: tree.route, lowerBound, certificate: tree.certificate() ?? undefined };
  }

  save(): ProofState {
    return this.tree.snapshot();
  }

  private review(): void {
    const { tree, earlier } = this;
    const { cities, ends, settings } = this.job;
    this.length = tourLength(cities, tree.route, ends.closed);
    const bound = Math.min(this.length, Math.max(tree.lowerBound ?? -Infinity, earlier.lowerBound ?? -Infinity));
    this.lowerBound = tree.isOptimal ? this.length : bound > -Infinity ? bound : null;
    const isWithinEpsilon = settings.epsilon && this.length <= bound + settings.epsilon * Math.abs(bound);
    if (tree.isOptimal) this.stopReason = 'optimal';
    else if (isWithinEpsilon) this.stopReason = 'target';
    else if (tree.isFinished) this.stopReason = 'stalled';
  }
}
