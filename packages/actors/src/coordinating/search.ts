import { METHODS, type Method } from '@twintour/genetics';
import { lengthOfCost } from '@twintour/geometry';
import type { StopReason } from '../job/result.js';
import type { Setup } from '../job/setup.js';
import type { Advance, Kit, Report } from '../protocol/messages.js';
import { bytesOf, patchBetween } from '../protocol/patch.js';
import { bestRoute } from './best-route.js';
import { allowanceOf, type Course, courseAfter, progressOf, shortest } from './course.js';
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
  private readonly setup: Setup;
  private readonly traffic: { sent: number; bytes: number };
  private rounds!: Rounds;
  /** The census that the hosts hold. */
  private sentCensus!: Uint8Array;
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

  get generationComplete(): boolean {
    return this.rounds.complete;
  }

  /** Forgets the unfinished generation, which a new epoch will run again. */
  rewind(): void {
    this.population.restore(this.course.individuals);
    this.rounds = new (this.kit.pace === 'free' ? FreeRounds : LockstepRounds)(this.population, this.traffic);
    this.sentCensus = new Uint8Array(this.population.census.byteLength);
    this.epochAllowance = allowanceOf(this.course, this.setup.job.settings, this.kit.plan.actors);
    this.confirming = false;
  }

  openGeneration(elapsedMs: number): Advance {
    const { course, kit, confirming } = this;
    const { settings } = this.setup.job;
    const free = kit.pace === 'free';
    const census = bytesOf(this.population.census).slice();
    const patch = patchBetween(free ? null : this.sentCensus, census);
    this.sentCensus = census;
    this.rounds.open(course.generation, confirming);
    this.population.changes = 0;
    return {
      kind: 'advance',
      phase: course.phase,
      progress: progressOf(course, settings, elapsedMs),
      allowance: free ? this.epochAllowance : allowanceOf(course, settings, kit.plan.actors),
      census: patch,
      overdue: confirming ? this.overdue : [],
      hold: confirming,
    };
  }

  /** Returns whether the report was news. */
  take(actor: number, generation: number, report: Report): boolean {
    return this.rounds.take(actor, generation, report);
  }

  /** Returns the reason to stop, if there is one. */
  closeGeneration(elapsedMs: number): StopReason | null {
    const { plan, space, pace } = this.kit;
    const { job, lowerBound } = this.setup;
    const { individuals, changes } = this.population;
    const ended = { individuals, evaluations: this.rounds.evaluations, changed: changes > 0 };
    this.course = courseAfter(this.course, ended, plan, job.settings, elapsedMs);
    this.rounds.evaluations = 0;

    const bestLength = lengthOfCost(space, shortest(individuals));
    const measureBest = (): number => bestRoute(this.setup, this, true).length;
    const { course } = this;
    const reason = stopReasonOf({ course, plan, settings: job.settings, bestLength, measureBest, lowerBound });
    // In free pace a report may be stale, so twins count only after a round in which every actor was paused.
    this.confirming = reason === 'twins' && pace === 'free' && !this.confirming;
    return this.confirming ? null : reason;
  }
}
