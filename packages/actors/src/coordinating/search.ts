import { METHODS, type Method } from '@twintour/genetics';
import { lengthOfCost } from '@twintour/geometry';
import type { StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import type { Advance, Kit, Report } from '../protocol/messages.js';
import { bytesOf } from '../protocol/patch.js';
import { bestRoute } from './best-route.js';
import { allowanceOf, type Course, courseAfter, progressOf, shortest } from './course.js';
import { OrderBook } from './orders.js';
import { Population } from './population.js';
import { FreeRounds, LockstepRounds, type Rounds } from './rounds.js';
import { stopReasonOf } from './stop-rules.js';

/** The coordinator's view of the evolution, one generation after another, whatever hosts run it. */
export class Search {
  readonly kit: Kit;
  readonly method: Method;
  readonly population: Population;
  /** As of the last whole generation. */
  course: Course;
  /** How many reports it has gone through, with a new individual and without. */
  readonly handled = { change: 0, report: 0 };
  private readonly setup: Setup;
  private readonly traffic: { sent: number; bytes: number };
  private rounds!: Rounds;
  private book!: OrderBook;
  /** By actor: reports of the generation after the one under way. */
  private readonly early = new Map<number, Report>();
  private epochAllowance = 0;
  private confirming = false;

  constructor(setup: Setup, kit: Kit, course: Course, traffic: { sent: number; bytes: number }) {
    this.setup = setup;
    this.kit = kit;
    this.course = course;
    this.traffic = traffic;
    this.method = METHODS[kit.method].create(kit.space, kit.table, kit.plan);
    this.population = new Population(this.method, kit.plan.actors);
    this.rewind();
  }

  /** With those of the unfinished generation. */
  get evaluations(): number {
    return this.course.evaluations + this.rounds.evaluations;
  }

  get overdue(): number[] {
    return this.rounds.overdue;
  }

  /** The orders that are out, from the generation under way on. There are none before an epoch's first. */
  get advances(): Advance[] {
    return this.book.open.map(({ advance }) => advance);
  }

  get generationComplete(): boolean {
    return this.rounds.complete;
  }

  /** Forgets the unfinished generation, which a new epoch will run again. */
  rewind(): void {
    this.population.restore(this.course.individuals);
    this.rounds = new (this.kit.pace === 'free' ? FreeRounds : LockstepRounds)(this.population, this.traffic);
    this.book = new OrderBook(this.kit.pace === 'free' ? null : new Uint8Array(this.population.census.byteLength));
    this.early.clear();
    this.epochAllowance = allowanceOf(this.course, this.setup.job.settings, this.kit.plan.actors);
    this.confirming = false;
  }

  /** Adds to `advances`. Where the actors have run ahead, the generation may be complete at once. */
  openGeneration(elapsedMs: number): void {
    const { course, kit, book, confirming } = this;
    const { settings } = this.setup.job;
    const free = kit.pace === 'free';
    this.rounds.open(course.generation, confirming);
    this.population.changes = 0;
    const census = bytesOf(this.population.census).slice();
    const orders = { phase: course.phase, progress: progressOf(course, settings, elapsedMs), census };
    const allowance = free ? this.epochAllowance : allowanceOf(course, settings, kit.plan.actors);
    const terms = { allowance, overdue: confirming ? this.overdue : [], hold: confirming };
    if (book.open.length === 0) book.give(course.orders ?? orders, terms);
    if (this.mayRunAhead) book.give(orders, terms);

    for (const [actor, report] of this.early) this.take(actor, course.generation, report);
    this.early.clear();
  }

  /** Returns whether the report was news of the generation under way. */
  take(actor: number, generation: number, report: Report): boolean {
    if (generation === this.course.generation + 1 && this.book.open.length > 1) {
      this.early.set(actor, report);
      return false;
    }
    const { changes } = this.population;
    const isNews = this.rounds.take(actor, generation, report);
    this.handled[this.population.changes > changes ? 'change' : 'report']++;
    return isNews;
  }

  /** Returns the reason to stop, if there is one. */
  closeGeneration(elapsedMs: number): StopReason | null {
    const { individuals, changes } = this.population;
    const { evaluations } = this.rounds;
    const ended = { individuals, evaluations, changed: changes > 0, nextOrders: this.book.close() };
    this.course = courseAfter(this.course, ended, this.kit.plan, this.setup.job.settings, elapsedMs);
    this.rounds.evaluations = 0;

    // A generation that is ordered is also finished, so that all its work is counted.
    const reason = ended.nextOrders ? null : this.stopReason;
    // In free pace a report may be stale, so twins count only after a round in which every actor was paused.
    this.confirming = reason === 'twins' && this.kit.pace === 'free' && !this.confirming;
    return this.confirming ? null : reason;
  }

  /** Not before there is a census of the first individuals, and not when the run is about to end. */
  private get mayRunAhead(): boolean {
    const { generation } = this.course;
    if (!this.kit.plan.runsAhead || this.kit.pace === 'free' || generation === 0) return false;
    return generation < (this.setup.job.settings.maxGenerations ?? Infinity) && this.stopReason === null;
  }

  private get stopReason(): StopReason | null {
    const { course, setup } = this;
    const { plan, space } = this.kit;
    const bestLength = lengthOfCost(space, shortest(course.individuals));
    const measureBest = (): number => bestRoute(setup, this, true).length;
    const { job, lowerBound } = setup;
    return stopReasonOf({ course, plan, settings: job.settings, bestLength, measureBest, lowerBound });
  }
}
