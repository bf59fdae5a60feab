// The coordinator's view of one population's evolution, generation after generation, whatever hosts run it.
import { METHODS, type Method, type Plan } from '@twintour/genetics';
import { Costs, lengthOfCost } from '@twintour/geometry';
import { searchSettingsOf } from '../job/job.js';
import type { StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import type { Advance, JobSpec, Report } from '../protocol/messages.js';
import { bytesOf } from '../protocol/patch.js';
import { bestRoute } from '../stages/best-route.js';
import type { Stage, StageResult } from '../stages/stage.js';
import { FreeBarrier, type GenerationBarrier, LockstepBarrier } from './generation-barrier.js';
import { OpenGenerations } from './open-generations.js';
import { Population } from './population.js';
import { evaluationBudgetOf, progressOf, type SearchState, shortest, stateAfter } from './search-state.js';
import { stopReasonOf } from './stop-rules.js';

export class Search implements Stage {
  readonly spec: JobSpec;
  /** As of the last whole generation. */
  state: SearchState;
  stopReason: StopReason | null = null;
  /** How many reports it has gone through, with a new individual and without. */
  readonly handled = { change: 0, report: 0 };
  private readonly setup: Setup;
  private readonly earlier: StageResult;
  private readonly earlierCost: number;
  private readonly method: Method;
  private readonly population: Population;
  private readonly traffic: { sent: number; bytes: number };
  private barrier!: GenerationBarrier;
  private generations!: OpenGenerations;
  /** By actor: reports of the generation after the one under way. */
  private readonly early = new Map<number, Report>();
  private epochBudget = 0;
  /** In free pace: the actors are paused, so that twins can be confirmed. */
  private confirming = false;

  constructor(setup: Setup, spec: JobSpec, state: SearchState, earlier: StageResult, traffic: Search['traffic']) {
    this.setup = setup;
    this.spec = spec;
    this.state = state;
    this.earlier = earlier;
    this.earlierCost = new Costs(spec.instance).ofTour(earlier.nodes);
    this.traffic = traffic;
    this.method = METHODS[spec.method].create(spec.instance, spec.table, spec.plan);
    this.population = new Population(this.method, spec.plan.actors);
    this.rewind();
  }

  get plan(): Plan {
    return this.spec.plan;
  }

  get actors(): number {
    return this.plan.actors;
  }

  /** The generation under way. */
  get generation(): number {
    return this.state.generation;
  }

  get revision(): number {
    return this.state.generation;
  }

  get progress(): Stage['progress'] {
    const { instance, plan } = this.spec;
    const { generation, phase, individuals, evaluations } = this.state;
    const best = this.best?.length ?? this.earlierCost;
    const total = individuals.reduce((sum, { length }) => sum + length, 0);
    return {
      generation: this.earlier.generations + Math.max(0, generation - 1),
      phase: generation > 0 ? plan.phases[phase].name : 'generate',
      best: lengthOfCost(instance, best),
      mean: lengthOfCost(instance, individuals.length > 0 ? total / individuals.length : best),
      distinct: new Set(individuals.map(({ fingerprint }) => fingerprint)).size || plan.actors,
      evaluations: this.earlier.evaluations + evaluations + this.barrier.evaluations,
    };
  }

  get overdue(): number[] {
    return this.barrier.overdue;
  }

  /** The `advance` of the generation under way, and perhaps of the next. There is none before an epoch's first. */
  get advances(): Advance[] {
    return this.generations.open.map(({ advance }) => advance);
  }

  get generationComplete(): boolean {
    return this.barrier.complete;
  }

  result(): StageResult {
    const { best, method, setup } = this;
    const { generation: generations, evaluations } = this.progress;
    if (!best) return { ...this.earlier, generations, evaluations };
    const followers = METHODS[this.spec.method].insertsRepeatedCities ? setup.reduction.followers : 0;
    const inserted = method.insertedIn(best.chromosome) + followers;
    return { ...this.earlier, nodes: method.tourOf(best.chromosome), inserted, generations, evaluations };
  }

  save(): SearchState {
    return this.state;
  }

  /** Forgets the unfinished generation, which a new epoch will run again. */
  rewind(): void {
    const isFree = this.spec.pace === 'free';
    this.population.restore(this.state.individuals);
    this.barrier = new (isFree ? FreeBarrier : LockstepBarrier)(this.population, this.traffic);
    this.generations = new OpenGenerations(isFree ? null : new Uint8Array(this.population.geneCounts.byteLength));
    this.early.clear();
    this.epochBudget = evaluationBudgetOf(this.state, this.setup.job.settings, this.plan.actors);
    this.confirming = false;
  }

  /** Adds to `advances`. Where the actors have run ahead, the generation may be complete at once. */
  openGeneration(elapsedMs: number): void {
    const { state, spec, generations, confirming } = this;
    const settings = searchSettingsOf(this.setup.job);
    this.barrier.open(state.generation, confirming);
    this.population.changes = 0;
    const geneCounts = bytesOf(this.population.geneCounts).slice();
    const params = { phase: state.phase, progress: progressOf(state, settings, elapsedMs), geneCounts };
    const evaluationBudget =
      spec.pace === 'free' ? this.epochBudget : evaluationBudgetOf(state, settings, spec.plan.actors);
    const terms = { evaluationBudget, overdue: confirming ? this.overdue : [], pause: confirming };
    if (generations.open.length === 0) generations.give(state.nextParams ?? params, terms);
    if (this.mayRunAhead) generations.give(params, terms);

    for (const [actor, report] of this.early) this.take(actor, state.generation, report);
    this.early.clear();
  }

  /** Returns whether the report was new, and of the generation under way. */
  take(actor: number, generation: number, report: Report): boolean {
    if (generation === this.state.generation + 1 && this.generations.open.length > 1) {
      this.early.set(actor, report);
      return false;
    }
    const { changes } = this.population;
    const isNew = this.barrier.take(actor, generation, report);
    this.handled[this.population.changes > changes ? 'change' : 'report']++;
    return isNew;
  }

  /** Sets `stopReason` if this was the last generation. */
  closeGeneration(elapsedMs: number): void {
    const { individuals, changes } = this.population;
    const { evaluations } = this.barrier;
    const ended = { individuals, evaluations, changed: changes > 0, nextParams: this.generations.close() };
    this.state = stateAfter(this.state, ended, this.plan, searchSettingsOf(this.setup.job), elapsedMs);
    this.barrier.evaluations = 0;

    // A generation that has been started is also finished, so that all its work is counted.
    const reason = ended.nextParams ? null : this.reasonToStop;
    // In free pace a report may be stale, so twins count only after a round in which every actor was paused.
    this.confirming = reason === 'twins' && this.spec.pace === 'free' && !this.confirming;
    this.stopReason = this.confirming ? null : reason;
  }

  /** The population's best, unless there is none yet or an earlier stage found a shorter tour. */
  private get best(): Population['best'] {
    const { best } = this.population;
    return best && this.earlier.generations > 0 && this.earlierCost < best.length ? null : best;
  }

  /** Not before the first individuals' genes are counted, and not when the run is about to end. */
  private get mayRunAhead(): boolean {
    const { generation } = this.state;
    if (!this.plan.runsAhead || this.spec.pace === 'free' || generation === 0) return false;
    return generation < (this.setup.job.settings.maxGenerations ?? Infinity) && this.reasonToStop === null;
  }

  private get reasonToStop(): StopReason | null {
    const { state, setup, plan } = this;
    const bestLength = lengthOfCost(this.spec.instance, shortest(state.individuals));
    const measureBest = (): number => bestRoute(setup, this.result(), true).length;
    const { job, lowerBound } = setup;
    return stopReasonOf({ state, plan, settings: job.settings, bestLength, measureBest, lowerBound });
  }
}
