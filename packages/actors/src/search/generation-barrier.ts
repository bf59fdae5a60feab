// Collects the actors' reports into the population, and tells when a generation is complete, in either pace.
import { fingerprintOf } from '@twintour/genetics';
import type { Report } from '../protocol/messages.js';
import { applyPatch } from '../protocol/patch.js';
import type { Population } from './population.js';

export abstract class GenerationBarrier {
  /** Evaluations reported since the generation opened. */
  evaluations = 0;
  protected readonly population: Population;
  protected readonly traffic: { sent: number; bytes: number };
  protected generation = 0;
  /** The actors that the generation cannot end without. */
  protected awaited = new Set<number>();

  constructor(population: Population, traffic: { sent: number; bytes: number }) {
    this.population = population;
    this.traffic = traffic;
  }

  get overdue(): number[] {
    return [...this.awaited];
  }

  abstract get complete(): boolean;
  /** Returns whether the report was new. */
  abstract take(actor: number, generation: number, report: Report): boolean;

  /** `pause` opens a round in which paused actors confirm their individuals. */
  open(generation: number, _pause: boolean): void {
    this.generation = generation;
    this.evaluations = 0;
    this.awaited = new Set(Array.from({ length: this.population.actors }, (_, actor) => actor));
  }

  protected admit(actor: number, { chromosome: patch, length, fingerprint }: Report): boolean {
    const before = this.population.of(actor);
    const chromosome = applyPatch(before?.chromosome ?? null, patch);
    if (!chromosome) return false;
    if (fingerprint !== (chromosome === before?.chromosome ? before.fingerprint : fingerprintOf(chromosome)))
      return false;
    this.population.replace(actor, { chromosome, length, fingerprint });
    return true;
  }

  protected count({ evaluations, sent, bytes }: Counts, earlier: Counts = NO_COUNTS): void {
    this.evaluations += evaluations - earlier.evaluations;
    this.traffic.sent += sent - earlier.sent;
    this.traffic.bytes += bytes - earlier.bytes;
  }
}

type Counts = Pick<Report, 'evaluations' | 'sent' | 'bytes'>;
const NO_COUNTS: Counts = { evaluations: 0, sent: 0, bytes: 0 };

/** A generation is one report from every actor. */
export class LockstepBarrier extends GenerationBarrier {
  get complete(): boolean {
    return this.awaited.size === 0;
  }

  take(actor: number, generation: number, report: Report): boolean {
    if (generation !== this.generation || !this.awaited.has(actor) || !this.admit(actor, report)) return false;
    this.awaited.delete(actor);
    this.count(report);
    return true;
  }
}

/**
 * A generation is as many reports as there are actors, from any of them. The first, and a pause, need one from
 * every actor. So does one that changes nothing, or a few quick actors could make the whole run seem to have stalled.
 */
export class FreeBarrier extends GenerationBarrier {
  private readonly latest = new Map<number, Counts>();
  private pausing = false;
  private reports = 0;

  get complete(): boolean {
    if (this.awaited.size === 0) return true;
    const { actors, changes } = this.population;
    return !this.pausing && this.generation > 0 && changes > 0 && this.reports >= actors;
  }

  override open(generation: number, pause: boolean): void {
    super.open(generation, pause);
    this.pausing = pause;
    this.reports = 0;
  }

  take(actor: number, _generation: number, report: Report): boolean {
    // An actor's count of sent messages only rises, which puts its reports in order.
    const earlier = this.latest.get(actor) ?? NO_COUNTS;
    if (actor >= this.population.actors || report.sent <= earlier.sent || !this.admit(actor, report)) return false;
    this.latest.set(actor, { evaluations: report.evaluations, sent: report.sent, bytes: report.bytes });
    this.count(report, earlier);
    this.reports++;
    return (!this.pausing || report.pausedIn === this.generation) && this.awaited.delete(actor);
  }
}
