// The stage that solves a large tour by regions. Round after round it cuts the tour, hands each region out as a task,
// and merges the solutions.
import { Random } from '@twintour/core';
import { Costs, lengthOfCost, planeOf } from '@twintour/geometry';
import {
  OutlineRound,
  planRound,
  type RegionProblem,
  RegionRound,
  type RegionSolution,
  type Round,
  type RoundPlan,
  regionCostUs,
  type Schedule,
  type TourState,
  unevennessOf,
} from '@twintour/regions';
import { searchSettingsOf } from '../job/job.js';
import type { StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import { suitsOnePopulation } from '../job/strategy.js';
import { reachedTarget } from '../search/stop-rules.js';
import { Dispatcher } from '../tasks/dispatcher.js';
import type { RegionInput, RegionOutput } from '../tasks/region-task.js';
import type { Task, TaskSource } from '../tasks/task.js';
import { measureRoute } from './best-route.js';
import { RegionPacing } from './region-pacing.js';
import { type RegionStatus, statusOfRegions } from './region-status.js';
import type { Stage, StageContext, StageDefinition, StageResult } from './stage.js';

/** What a checkpoint stores. Plain data. */
interface RegionState {
  readonly schedule: Schedule;
  /** How many rounds are merged, and the last of them. */
  rounds: number;
  previous: RoundPlan | null;
  /** The tour that the next round starts from. The outline's may be longer than set-up's. */
  tour: TourState;
  readonly unevenness: number;
  /** How many of the latest rounds gained nothing. */
  idleRounds: number;
  /** The round under way, and its solutions so far. */
  plan: RoundPlan | null;
  solutions: (RegionSolution | null)[];
  /** Totals over the tasks so far. */
  tasks: number;
  evaluations: number;
  spentUs: number;
  maxActors: number;
}

/** Sets the rounds' random streams apart from the actors' and the matchmaker's. */
const STREAM = -2;
/** What cutting and merging cost for each node of the instance, in the units of `Method.work`. */
const ROUND_WORK_PER_NODE = 100;
const MAX_IDLE_ROUNDS = 3;

export const REGION_STAGE: StageDefinition = {
  name: 'regions',
  open: (context) =>
    context.saved || context.setup.schedule ? new Dispatcher(new RegionSource(context), context.retryMs) : null,
};

export class RegionSource implements TaskSource {
  stopReason: StopReason | null = null;
  work = 0;
  private readonly setup: Setup;
  private readonly earlier: StageResult;
  private readonly firstCost: number;
  private readonly problem: RegionProblem;
  private readonly pacing: RegionPacing | null;
  private readonly state: RegionState;
  /** Null between rounds. */
  private round: Round | null = null;
  /** The regions that have not been handed out, the next one last. */
  private queue: number[] = [];
  private readonly running = new Map<Task, number>();
  /** What the solutions of the round under way gain, before they are merged. */
  private gain = 0;
  private threadSeconds: number | null = null;

  constructor({ setup, earlier, saved }: StageContext) {
    const { instance } = setup.reduction;
    const { timeLimitMs } = searchSettingsOf(setup.job);
    this.setup = setup;
    this.earlier = earlier;
    this.problem = { instance, costs: new Costs(instance), plane: planeOf(instance.cities) };
    this.firstCost = this.problem.costs.ofTour(earlier.nodes);
    this.pacing = timeLimitMs === null ? null : new RegionPacing(timeLimitMs, instance.size);
    this.state = saved ? { ...(saved as RegionState) } : this.initialState();
  }

  get generation(): number {
    return this.state.rounds;
  }

  get revision(): number {
    return this.state.tasks;
  }

  get waiting(): number {
    return this.queue.length;
  }

  get actors(): number {
    return this.state.maxActors;
  }

  get progress(): Stage['progress'] {
    const { tour, rounds, plan, previous, evaluations } = this.state;
    const best = lengthOfCost(this.problem.instance, Math.min(this.firstCost, tour.cost - this.gain));
    const distinct = (plan ?? previous)?.actors ?? 1;
    return { generation: rounds, phase: 'regions', best, mean: best, distinct, evaluations };
  }

  next(nowMs: number, hosts: number): Task<RegionInput> | null {
    const { state, pacing } = this;
    if (!this.round) this.openRound(nowMs, hosts);
    const waves = Math.ceil(this.queue.length / hosts);
    const index = this.queue.pop();
    if (index === undefined || !this.round || !state.plan) return null;

    const region = this.round.region(index);
    const actors = pacing?.actorsFor(state.plan, nowMs, waves, state.schedule.maxActors) ?? state.plan.actors;
    const input = {
      region,
      actors,
      seed: new Random(this.setup.job.settings.seed, STREAM, state.rounds, index).below(2 ** 31),
      keepsTour: !this.isOutlining,
      timeLimitMs: pacing && pacing.deadlineMs - nowMs,
    };
    const label = `round ${state.rounds + 1}, region ${index + 1} of ${state.plan.regions}`;
    const task = { kind: 'region', label, input, cost: regionCostUs(region.tour.length, actors) };
    state.maxActors = Math.max(state.maxActors, actors);
    this.running.set(task, index);
    return task;
  }

  complete(task: Task, output: unknown): void {
    const { state } = this;
    const { evaluations, ranMs, ...solution } = output as RegionOutput;
    (this.round as Round).solutions[this.running.get(task) as number] = solution;
    this.running.delete(task);
    if (!this.isOutlining) this.gain += Math.max(solution.gain, 0);
    if (ranMs !== null) this.pacing?.record(task.cost as number, ranMs);
    state.tasks++;
    state.evaluations += evaluations;
    // Whole numbers add up to the same in any order.
    state.spentUs += Math.round(task.cost as number);
    if (this.running.size === 0 && this.queue.length === 0) this.closeRound();
  }

  result(): StageResult {
    const { earlier, threadSeconds } = this;
    const { order, cost } = this.merged();
    const { rounds: generations, evaluations } = this.state;
    return {
      ...earlier,
      nodes: cost < this.firstCost ? order : earlier.nodes,
      generations,
      evaluations,
      threadSeconds,
    };
  }

  save(): RegionState {
    return { ...this.state, solutions: [...(this.round?.solutions ?? this.state.solutions)] };
  }

  /** `hostOf` has the host of each task that is running. */
  regions(hostOf: ReadonlyMap<Task, string>): RegionStatus[] {
    const hosts = new Map([...this.running].map(([task, region]) => [region, hostOf.get(task)]));
    return this.round ? statusOfRegions(this.round, this.state.rounds + 1, this.problem.instance.cities, hosts) : [];
  }

  private get isOutlining(): boolean {
    return this.state.plan?.kind === 'outline';
  }

  /** The tour along the space-filling curve. */
  private get curve(): Int32Array {
    const { job, reduction, firstTour } = this.setup;
    return job.initialTour ? reduction.nodesOf(null) : firstTour;
  }

  private initialState(): RegionState {
    const counts = { rounds: 0, idleRounds: 0, tasks: 0, evaluations: 0, spentUs: 0, maxActors: 1 };
    const schedule = this.setup.schedule as Schedule;
    return {
      ...counts,
      schedule,
      previous: null,
      tour: this.firstTour,
      unevenness: unevennessOf(this.problem.costs, this.curve),
      plan: null,
      solutions: [],
    };
  }

  private get firstTour(): TourState {
    return { order: this.earlier.nodes, cost: this.firstCost, borderDistances: new Uint8Array(0) };
  }

  /** Starts the next round, or the one that a checkpoint left unfinished, or else ends the stage. */
  private openRound(nowMs: number, hosts: number): void {
    const { setup, state, problem } = this;
    state.plan ??= this.planRound(nowMs, hosts);
    if (!state.plan) return;
    const random = new Random(setup.job.settings.seed, STREAM, state.rounds);
    const round =
      state.plan.kind === 'outline'
        ? new OutlineRound(problem, this.curve, state.plan.nodes)
        : new RegionRound(problem, state.tour, state.plan, random);
    Object.assign(round.solutions, state.solutions);
    this.round = round;
    this.queue = [...round.solutions.keys()].filter((region) => !round.solutions[region]).reverse();
    this.pacing?.startRound(state.plan, nowMs, hosts);
    this.work += ROUND_WORK_PER_NODE * problem.instance.size;
  }

  /** Returns null, and sets `stopReason`, if there is to be no further round. */
  private planRound(nowMs: number, hosts: number): RoundPlan | null {
    const { setup, state, pacing } = this;
    const { schedule, previous, unevenness } = state;
    const nodes = this.problem.instance.cities.count;
    const budgetUs = pacing?.budgetUs(nowMs, hosts) ?? (schedule.usPerNode as number) * nodes - state.spentUs;
    const plan = planRound(schedule, { nodes, hosts, budgetUs, unevenness, previous });
    if (this.hasReachedTarget) this.stopReason = 'target';
    else if (previous?.kind === 'warmUp' && suitsOnePopulation(setup, budgetUs / 1e6)) {
      this.threadSeconds = budgetUs / 1e6;
      this.stopReason = 'twins';
    } else if (state.idleRounds >= MAX_IDLE_ROUNDS) this.stopReason = 'stalled';
    else if (pacing && (!plan || nowMs >= pacing.deadlineMs)) this.stopReason = 'time';
    else if (!plan) this.stopReason = 'twins';
    return this.stopReason ? null : plan;
  }

  private get hasReachedTarget(): boolean {
    const { setup } = this;
    const measureBest = (): number => measureRoute(setup, this.result().nodes).length;
    return reachedTarget({
      settings: setup.job.settings,
      lowerBound: setup.lowerBound,
      bestLength: this.progress.best,
      measureBest,
    });
  }

  private closeRound(): void {
    const { state } = this;
    let tour = this.merged();
    // The user's initial tour takes over only if it beats the first descent, which leaves no needless long edge.
    if (state.plan?.kind === 'descent' && this.firstCost < tour.cost) tour = this.firstTour;
    state.idleRounds = tour.cost < state.tour.cost || this.isOutlining ? 0 : state.idleRounds + 1;
    state.tour = tour;
    state.rounds++;
    state.previous = state.plan;
    state.plan = null;
    state.solutions = [];
    this.round = null;
    this.gain = 0;
  }

  /** Joining the subtours can cost more than the regions gained, and the round then changes no edge. */
  private merged(): TourState {
    const { tour } = this.state;
    if (!this.round?.solutions.some(Boolean)) return tour;
    const merged = this.round.merge();
    return merged.cost <= tour.cost || this.isOutlining ? merged : { ...tour, borderDistances: merged.borderDistances };
  }
}
