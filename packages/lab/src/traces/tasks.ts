// Summarises the tasks in a trace: the regions of a large job, or the subproblems of a proof.
import type { TaskEvent } from '@twintour/tracing';
import { LatencyHistogram, type Percentiles } from './latency-histogram.js';
import { entryOf } from './maps.js';

export interface TaskSummary {
  /** By kind of task. `abandoned` counts runs that were dropped, because another host finished first or the job ended. */
  readonly tasks: Record<string, { finished: number; abandoned: number; readonly handledMs: Percentiles | null }>;
  /** The first `MAX_TIMELINE` task runs. */
  readonly taskTimeline: Pick<TaskEvent, 'host' | 'atMs' | 'untilMs' | 'generation' | 'label' | 'finished'>[];
}

const MAX_TIMELINE = 5000;

export class Tasks {
  private readonly kinds = new Map<string, { finished: number; abandoned: number; durations: LatencyHistogram }>();
  private readonly timeline: TaskSummary['taskTimeline'] = [];

  add({ kind, host, atMs, untilMs, handledMs, generation, label, finished }: TaskEvent): void {
    const counts = entryOf(this.kinds, kind, () => ({ finished: 0, abandoned: 0, durations: new LatencyHistogram() }));
    counts[finished ? 'finished' : 'abandoned']++;
    if (finished) counts.durations.add(handledMs);
    if (this.timeline.length < MAX_TIMELINE) this.timeline.push({ host, atMs, untilMs, generation, label, finished });
  }

  get summary(): TaskSummary {
    const kinds = [...this.kinds].map(([kind, { durations, ...counts }]) => [
      kind,
      { ...counts, handledMs: durations.percentiles },
    ]);
    return { tasks: Object.fromEntries(kinds), taskTimeline: this.timeline };
  }
}
