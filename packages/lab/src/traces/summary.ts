// Reduces a trace's events to the summary that `twintour trace` prints.
import type { EndEvent, GenerationEvent, TaskEvent, TraceEvent, TraceHeader } from '@twintour/tracing';
import { Convergence, type Takeover } from './convergence.js';
import { type FaultSummary, Faults } from './faults.js';
import { entryOf, increase } from './maps.js';
import { type TaskSummary, Tasks } from './tasks.js';
import { Traffic, type TrafficSummary } from './traffic.js';

/** Counts are of what was recorded. Only `busyMs` and `idle` are scaled up from a sample. */
export interface TraceSummary extends TrafficSummary, FaultSummary, TaskSummary {
  readonly run: Omit<TraceHeader, 'event' | 'format' | 'input'>;
  readonly events: number;
  readonly durationMs: number;
  readonly generations: number;
  /** Null for a trace that was cut short. */
  readonly end: Pick<EndEvent, 'stopReason' | 'length'> | null;
  /** `idle` is the share of the run, or of the time until the host crashed, with no step, task or message to handle. */
  readonly hosts: {
    readonly host: string;
    readonly steps: number;
    readonly tasks: number;
    readonly busyMs: number;
    readonly idle: number;
  }[];
  readonly improvements: {
    readonly byOffer: number;
    readonly byMutation: number;
    /** The actors whose offers shortened others' tours most. */
    readonly bestMates: { readonly mate: number; readonly offers: number; readonly gain: number }[];
  };
  readonly takeover: Takeover | null;
  readonly curve: Omit<GenerationEvent, 'event' | 'host'>[];
}

const BEST_MATES = 5;

/** Its memory depends on the number of hosts and actors, and not on the length of the trace. */
export class Summariser {
  private readonly traffic = new Traffic();
  private readonly convergence = new Convergence();
  private readonly tasks = new Tasks();
  /** By host. Steps and messages may be sampled, and tasks never are. */
  private readonly sampledMs = new Map<string, number>();
  private readonly taskMs = new Map<string, number>();
  private readonly taskCounts = new Map<string, number>();
  private readonly steps = new Map<string, number>();
  private readonly mates = new Map<number, { offers: number; gain: number }>();
  private readonly faults = new Faults();
  private end: EndEvent | null = null;
  private byMutation = 0;
  private events = 0;
  private latestMs = 0;

  add(event: TraceEvent): void {
    this.events++;
    this.latestMs = Math.max(this.latestMs, event.event === 'task' ? event.untilMs : event.atMs);
    if (event.event === 'deliver' || event.event === 'step') increase(this.sampledMs, event.host, event.handledMs);

    if (event.event === 'step') increase(this.steps, event.host);
    else if (event.event === 'task') this.addTask(event);
    else if (event.event === 'generation') this.convergence.add(event);
    else if (event.event === 'publish') this.traffic.addPublication(event);
    else if (event.event === 'end') this.end = event;
    else if (event.event === 'crash' || event.event === 'partition' || event.event === 'place') this.faults.add(event);
    else if (event.event !== 'improve') this.traffic.add(event);
    else if (typeof event.mate !== 'number') this.byMutation++;
    else {
      const mate = entryOf(this.mates, event.mate, () => ({ offers: 0, gain: 0 }));
      mate.offers++;
      mate.gain += event.gain;
    }
  }

  summary({ event: _event, format: _format, input: _input, ...run }: TraceHeader): TraceSummary {
    const { end, convergence } = this;
    const durationMs = end?.atMs ?? this.latestMs;
    const faults = this.faults.summary;
    const mates = [...this.mates].map(([mate, help]) => ({ mate, ...help }));
    return {
      run,
      events: this.events,
      durationMs,
      generations: convergence.last?.generation ?? 0,
      end: end && { stopReason: end.stopReason, length: end.length },
      ...this.traffic.summary,
      ...this.tasks.summary,
      hosts: [...new Set([...this.sampledMs.keys(), ...this.taskMs.keys()])].sort(byName).map((host) => {
        const busyMs = (this.sampledMs.get(host) ?? 0) / run.sample + (this.taskMs.get(host) ?? 0);
        const aliveMs = faults.crashes.find((crash) => crash.host === host)?.atMs ?? durationMs;
        return {
          host,
          steps: this.steps.get(host) ?? 0,
          tasks: this.taskCounts.get(host) ?? 0,
          busyMs,
          idle: Math.max(0, 1 - busyMs / aliveMs) || 0,
        };
      }),
      improvements: {
        byOffer: mates.reduce((sum, { offers }) => sum + offers, 0),
        byMutation: this.byMutation,
        bestMates: mates.sort((a, b) => b.gain - a.gain).slice(0, BEST_MATES),
      },
      takeover: convergence.takeover,
      ...faults,
      curve: convergence.curve.map(({ event: _kind, host: _host, ...point }) => point),
    };
  }

  private addTask(event: TaskEvent): void {
    this.tasks.add(event);
    increase(this.taskMs, event.host, event.handledMs);
    increase(this.taskCounts, event.host);
  }
}

export const byName = new Intl.Collator('en', { numeric: true }).compare;
