// The stage that solves a large tour by regions. Round after round it cuts the tour, hands each region out as a task,
// and merges the solutions.
import { Random } from '@twintour/core';
import { Costs, lengthOfCost, planeOf } from '@twintour/geometry';
import {
  MAX_UNCERTAINTY,
  OutlineRound,
  type RegionProblem,
  RegionRound,
  type Round,
  type RoundPlan,
  type TourState,
} from '@twintour/regions';
import type { StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import { reachedTarget } from '../search/stop-rules.js';
import { Dispatcher } from '../tasks/dispatcher.js';
import type { RegionInput, RegionOutput } from '../tasks/region-task.js';
import type { Task, TaskSource } from '../tasks/task.js';
import { measureRoute } from './best-route.js';
import type { Stage, StageContext, StageDefinition, StageResult } from './stage.js';

/** The stage between two rounds. Plain data. */
interface RegionState {
  readonly rounds: readonly RoundPlan[];
  /** How many rounds are merged. */
  readonly round: number;
  readonly tour: TourState;
  readonly evaluations: number;
}

/** Sets the rounds' random streams apart from the actors' and the matchmaker's. */
const STREAM = -2;
/** What cutting and merging cost for each node of the instance, in the units of `Method.work`. */
const ROUND_WORK_PER_NODE = 100;

export const REGION_STAGE: StageDefinition = {
  name: 'regions',
  open: (context) =>
    context.saved || context.setup.rounds ? new Dispatcher(new RegionSource(context), context.retryMs) : null,
};

export class RegionSource implements TaskSource {
  stopReason: StopReason | null = null;
  revision = 0;
  work = 0;
  private readonly setup: Setup;
  private readonly earlier: StageResult;
  private readonly problem: RegionProblem;
  private state: RegionState;
  private round!: Round;
  /** The regions of this round that have been handed out. */
  private regionOfTask = new Map<Task, number>();
  private solved = 0;
  private gain = 0;
  private evaluations = 0;

  constructor({ setup, earlier, saved }: StageContext) {
    const { instance } = setup.reduction;
    this.setup = setup;
    this.earlier = earlier;
    this.problem = { instance, costs: new Costs(instance), plane: planeOf(instance.cities) };
    const tour = this.unsearched(earlier.nodes);
    this.state = (saved as RegionState) ?? { rounds: setup.rounds, round: 0, tour, evaluations: 0 };
    this.openRound();
  }

  get generation(): number {
    return this.state.round;
  }

  get waiting(): number {
    return this.stopReason ? 0 : this.round.solutions.length - this.regionOfTask.size;
  }

  get progress(): Stage['progress'] {
    const { state } = this;
    const best = lengthOfCost(this.problem.instance, state.tour.cost - this.gain);
    const evaluations = state.evaluations + this.evaluations;
    return {
      generation: state.round,
      phase: 'regions',
      best,
      mean: best,
      distinct: this.roundPlan.actors,
      evaluations,
    };
  }

  next(nowMs: number): Task<RegionInput> | null {
    if (this.waiting === 0) return null;
    const index = this.regionOfTask.size;
    const { actors, regions } = this.roundPlan;
    const { seed, timeLimitMs } = this.setup.job.settings;
    const region = this.round.region(index);
    const input = {
      region,
      actors,
      seed: new Random(seed, STREAM, this.state.round, index).below(2 ** 31),
      keepsTour: this.state.round > 1,
      timeLimitMs: timeLimitMs === null ? null : 0.9 * (timeLimitMs - nowMs),
    };
    const label = `round ${this.state.round + 1}, region ${index + 1} of ${regions}`;
    const task = { kind: 'region', label, input, cost: region.tour.length * (actors + 1) };
    this.regionOfTask.set(task, index);
    return task;
  }

  complete(task: Task, output: unknown): void {
    const solution = output as RegionOutput;
    this.round.solutions[this.regionOfTask.get(task) as number] = solution;
    if (this.roundPlan.kind !== 'build') this.gain += Math.max(solution.gain, 0);
    this.evaluations += solution.evaluations;
    this.revision++;
    if (++this.solved < this.round.solutions.length) return;

    const { state } = this;
    this.state = {
      ...state,
      round: state.round + 1,
      tour: this.merged(),
      evaluations: state.evaluations + this.evaluations,
    };
    this.openRound();
  }

  result(): StageResult {
    const { generation: generations, evaluations } = this.progress;
    return { ...this.earlier, nodes: this.merged().order, generations, evaluations };
  }

  save(): RegionState {
    return this.state;
  }

  /** The regions of the round under way. */
  regions(running: ReadonlyMap<Task, string>): RegionStatus[] {
    const hosts = new Map([...this.regionOfTask].map(([task, index]) => [index, running.get(task)]));
    const { x, y } = this.problem.instance.cities;
    return this.round.solutions.map((solution, index) => {
      const box: RegionStatus['box'] = [Infinity, Infinity, -Infinity, -Infinity];
      for (const node of this.round.nodesOf(index)) {
        if (x[node] < box[0]) box[0] = x[node];
        if (y[node] < box[1]) box[1] = y[node];
        if (x[node] > box[2]) box[2] = x[node];
        if (y[node] > box[3]) box[3] = y[node];
      }
      const host = hosts.get(index) ?? null;
      return { round: this.state.round + 1, box, state: solution ? 'done' : host ? 'running' : 'waiting', host };
    });
  }

  private get roundPlan(): RoundPlan {
    const { rounds, round } = this.state;
    return rounds[Math.min(round, rounds.length - 1)];
  }

  private merged(): TourState {
    const { tour } = this.state;
    if (this.solved === 0) return tour;
    const merged = this.round.merge();
    return merged.cost <= tour.cost || this.roundPlan.kind === 'build' ? merged : tour;
  }

  private openRound(): void {
    const { setup, state, problem } = this;
    this.regionOfTask = new Map();
    this.solved = 0;
    this.gain = 0;
    this.evaluations = 0;
    const bestLength = lengthOfCost(problem.instance, state.tour.cost);
    const measureBest = (): number => measureRoute(setup, state.tour.order).length;
    if (reachedTarget({ settings: setup.job.settings, lowerBound: setup.lowerBound, bestLength, measureBest })) {
      this.stopReason = 'target';
    } else if (state.round === state.rounds.length) this.stopReason = 'twins';
    if (this.stopReason) return;

    const plan = this.roundPlan;
    const random = new Random(setup.job.settings.seed, STREAM, state.round);
    const curve = (): Int32Array => (setup.job.initialTour ? setup.reduction.nodesOf(null) : setup.firstTour);
    this.round =
      plan.kind === 'build'
        ? new OutlineRound(problem, curve(), plan.nodes)
        : new RegionRound(problem, state.tour, plan, random);
    this.work += ROUND_WORK_PER_NODE * problem.instance.size;
  }

  private unsearched(order: Int32Array): TourState {
    return {
      order,
      cost: this.problem.costs.ofTour(order),
      uncertainty: new Uint8Array(order.length).fill(MAX_UNCERTAINTY),
    };
  }
}

/** A region as a dashboard draws it. */
export interface RegionStatus {
  /** From 1. */
  readonly round: number;
  /** In the cities' own coordinates. */
  readonly box: [minX: number, minY: number, maxX: number, maxY: number];
  readonly state: 'waiting' | 'running' | 'done';
  readonly host: string | null;
}
