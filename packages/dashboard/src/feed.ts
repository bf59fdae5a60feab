// Collects the latest state of one run (best route, statistics, messages) for the dashboard page to poll.
import { isOnGlobe, labelOf, type Problem, supportedOutputs } from '@twintour/formats';
import { cityFinder, hasCoordinates, type Tour, unitOf } from '@twintour/geometry';
import { encodeMap } from './city-map.js';
import { applyEvents, type RunLog } from './events.js';
import type { Frame, RegionOutline, StopPage } from './frame.js';
import { History, type ProgressUpdate } from './history.js';
import { MessageLog } from './message-log.js';
import { type RegionBox, RegionProjector } from './regions.js';
import { StopList } from './stop-list.js';

interface BestRoute {
  readonly route: Tour;
  readonly length: number;
  readonly closed: boolean;
}

interface Snapshot extends BestRoute {
  /** Each actor's host. */
  readonly placement: readonly string[];
  readonly progress?: ProgressUpdate;
  readonly regions?: readonly RegionBox[];
}

/** The fields of a solve's result that the dashboard uses. */
interface Result extends Omit<BestRoute, 'route'> {
  readonly tour: readonly string[];
  readonly stopReason: string;
  readonly seconds: number;
  readonly lowerBound: number | null;
  readonly messages: { readonly sent: number };
  readonly warnings: readonly string[];
}

/** The run overwrites this state and pages poll it, so a slow browser never delays the run. */
export class Feed {
  /** The time of the run's start, on the clock that its events use. */
  timeOriginMs = 0;
  private readonly simulated: boolean;
  private readonly log: RunLog;
  private readonly downloads: readonly string[];
  private best: BestRoute | null = null;
  private regions: readonly RegionBox[] = [];
  private ending: (Partial<Omit<Result, 'tour'>> & Pick<Result, 'stopReason'>) | null = null;
  private hasCertificate = false;
  private projector?: RegionProjector;
  private stopList?: StopList;

  constructor(
    private readonly problem: Problem,
    options: { readonly simulated?: boolean; readonly log?: RunLog } = {},
  ) {
    this.simulated = options.simulated ?? false;
    this.log = options.log ?? { history: new History(), messages: new MessageLog() };
    this.downloads = supportedOutputs(problem);
  }

  get hasEnded(): boolean {
    return this.ending !== null;
  }

  addProgress(progress: ProgressUpdate): void {
    this.log.history.add(progress);
  }

  addEvents(events: readonly { readonly event: string }[]): void {
    applyEvents(this.log, events);
  }

  addSnapshot({ route, length, closed, placement, progress, regions = [] }: Snapshot): void {
    if (this.ending) return;
    this.best = { route, length, closed };
    this.regions = regions;
    if (progress) this.addProgress(progress);
    if (placement.length > 0) this.log.messages.placeAll(placement);
  }

  end({ tour, ...result }: Result, { hasCertificate = false } = {}): void {
    this.hasCertificate = hasCertificate;
    const { length, closed, seconds, lowerBound } = result;
    this.best = { route: Int32Array.from(tour, cityFinder(this.problem)), length, closed };
    this.ending = result;
    this.log.history.addToTimeline({ seconds, best: length, lowerBound });
  }

  fail(): void {
    this.best = null;
    this.ending = { stopReason: 'failed' };
  }

  /** The frame lists the recent messages of `actor`. The list is empty if no actor has that number. */
  frame(actor: number): Frame {
    const { problem, ending, best, log } = this;
    return {
      name: problem.name,
      cities: problem.cities.count,
      unit: unitOf(problem.cities.metric),
      notes: problem.notes,
      warnings: ending?.warnings ?? problem.warnings ?? [],
      closed: best?.closed ?? true,
      simulated: this.simulated,
      stopReason: ending?.stopReason ?? null,
      routeLength: best?.length ?? null,
      downloads: ending && best ? this.downloads : [],
      hasCertificate: this.hasCertificate,
      history: log.history.points,
      timeline: log.history.timelinePoints,
      byRegions: log.history.byRegions,
      regions: this.regionOutlines(),
      placement: log.messages.placement,
      messages: log.messages.summary(actor),
      messagesSent: ending?.messages?.sent ?? null,
      timeOriginMs: this.timeOriginMs,
    };
  }

  map(): Uint8Array {
    const { problem } = this;
    const { name, cities, labels } = problem;
    const ids = labels ? labels.map((_, city) => labelOf(problem, city)) : problem.ids;
    // The stops of a matrix are projected like any other latitudes and longitudes.
    const metric = cities.matrix && isOnGlobe(problem) ? 'haversine' : cities.metric;
    return encodeMap({ name, cities: { ...cities, metric }, ids });
  }

  /** The best route's cities as 32-bit integers. Empty before there is one. */
  route(): Uint8Array {
    const route = this.best?.route ?? new Int32Array(0);
    return new Uint8Array(route.buffer, route.byteOffset, route.byteLength);
  }

  /** One page of the final route's stops, or null if there is no final route. */
  stops(page: number): StopPage | null {
    if (!this.ending || !this.best) return null;
    this.stopList ??= new StopList(this.problem, this.best.route, this.best.closed);
    return this.stopList.page(page);
  }

  private regionOutlines(): RegionOutline[] {
    const { cities } = this.problem;
    if (this.ending || this.regions.length === 0 || !hasCoordinates(cities)) return [];
    this.projector ??= new RegionProjector(cities);
    const { projector } = this;
    return this.regions.map((region) => projector.outlineOf(region));
  }
}
