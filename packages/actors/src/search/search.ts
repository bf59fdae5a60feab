import { type Individual, METHODS, type Method } from '@twintour/genetics';
import { lengthOfCost } from '@twintour/geometry';
import type { StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import type { Advance, JobSpec, Report } from '../protocol/messages.js';
import { bytesOf } from '../protocol/patch.js';
import { bestRoute } from './best-route.js';
import { FreeBarrier, type GenerationBarrier, LockstepBarrier } from './generation-barrier.js';
import { OpenGenerations } from './open-generations.js';
import { Population } from './population.js';
import { evaluationBudgetOf, progressOf, type SearchState, shortest, stateAfter } from './search-state.js';
import { stopReasonOf } from './stop-rules.js';

/** The coordinator's view of the evolution, one generation after another, whatever hosts run it. */
export class Search {
  readonly spec: JobSpec;
  readonly method: Method;
  readonly population: Population;
  /** As of the last whole generation. */
  state: SearchState;
  /** How many reports it has gone through, with a new individual and without. */
  readonly handled = { change: 0, report: 0 };
  private readonly setup: Setup;
  private readonly traffic: { sent: number; bytes: number };
  private barrier!: GenerationBarrier;
  private generations!: OpenGenerations;
  /** By actor: reports of the generation after the one under way. */
  private readonly early = new Map<number, Report>();
  private epochBudget = 0;
  private confirming = false;

  constructor(setup: Setup, spec: JobSpec, state: SearchState, traffic: { sent: number; bytes: number }) {
    this.setup = setup;
    this.spec = spec;
    this.state = state;
    this.traffic = traffic;
    this.method = METHODS[spec.method].create(spec.instance, spec.table, spec.plan);
    this.population = new Population(this.method, spec.plan.actors);
    this.rewind();
  }

  /** With those of the unfinished generation. */
  get evaluations(): number {
    return this.state.evaluations + this.barrier.evaluations;
  }

  get best(): Individual | null {
    return this.population.best;
  }

  get overdue(): number[] {
    return this.barrier.overdue;
  }

  /** The orders that are out, from the generation under way on. There are none before an epoch's first. */
  get advances(): Advance[] {
    return this.generations.open.map(({ advance }) => advance);
  }

  get generationComplete(): boolean {
    return this.barrier.complete;
  }

  /** Forgets the unfinished generation, which a new epoch will run again. */
  rewind(): void {
    this.population.restore(this.state.individuals);
    this.barrier = new (this.spec.pace === 'free' ? FreeBarrier : LockstepBarrier)(this.population, this.traffic);
    this.generations = new OpenGenerations(
      this.spec.pace === 'free' ? null : new Uint8Array(this.population.geneCounts.byteLength),
    );
    this.early.clear();
    this.epochBudget = evaluationBudgetOf(this.state, this.setup.job.settings, this.spec.plan.actors);
    this.confirming = false;
  }

  /** Adds to `advances`. Where the actors have run ahead, the generation may be complete at once. */
  openGeneration(elapsedMs: number): void {
    const { state, spec, generations, confirming } = this;
    const { settings } = this.setup.job;
    const free = spec.pace === 'free';
    this.barrier.open(state.generation, confirming);
    this.population.changes = 0;
    const geneCounts = bytesOf(this.population.geneCounts).slice();
    const params = { phase: state.phase, progress: progressOf(state, settings, elapsedMs), geneCounts };
    const evaluationBudget = free ? this.epochBudget : evaluationBudgetOf(state, settings, spec.plan.actors);
    const terms = { evaluationBudget, overdue: confirming ? this.overdue : [], pause: confirming };
    if (generations.open.length === 0) generations.give(state.nextParams ?? params, terms);
    if (this.mayRunAhead) generations.give(params, terms);

    for (const [actor, report] of this.early) this.take(actor, state.generation, report);
    this.early.clear();
  }

  /** Returns whether the report was news of the generation under way. */
  take(actor: number, generation: number, report: Report): boolean {
    if (generation === this.state.generation + 1 && this.generations.open.length > 1) {
      this.early.set(actor, report);
      return false;
    }
    const { changes } = this.population;
    const isNews = this.barrier.take(actor, generation, report);
    this.handled[this.population.changes > changes ? 'change' : 'report']++;
    return isNews;
  }

  /** Returns the reason to stop, if there is one. */
  closeGeneration(elapsedMs: number): StopReason | null {
    const { individuals, changes } = this.population;
    const { evaluations } = this.barrier;
    const ended = { individuals, evaluations, changed: changes > 0, nextParams: this.generations.close() };
    this.state = stateAfter(this.state, ended, this.spec.plan, this.setup.job.settings, elapsedMs);
    this.barrier.evaluations = 0;

    // A generation that is ordered is also finished, so that all its work is counted.
    const reason = ended.nextParams ? null : this.stopReason;
    // In free pace a report may be stale, so twins count only after a round in which every actor was paused.
    this.confirming = reason === 'twins' && this.spec.pace === 'free' && !this.confirming;
    return this.confirming ? null : reason;
  }

  /** Not before there is a census of the first individuals, and not when the run is about to end. */
  private get mayRunAhead(): boolean {
    const { generation } = this.state;
    if (!this.spec.plan.runsAhead || this.spec.pace === 'free' || generation === 0) return false;
    return generation < (this.setup.job.settings.maxGenerations ?? Infinity) && this.stopReason === null;
  }

  private get stopReason(): StopReason | null {
    const { state, setup } = this;
    const { plan, instance } = this.spec;
    const bestLength = lengthOfCost(instance, shortest(state.individuals));
    const measureBest = (): number => bestRoute(setup, this, true).length;
    const { job, lowerBound } = setup;
    return stopReasonOf({ state, plan, settings: job.settings, bestLength, measureBest, lowerBound });
  }
}
