// Sums the slices of the task that a host is running, and records one event for the whole task.
import type { TaskMessage } from '@twintour/actors';
import type { Recorder } from './recorder.js';

interface RunningTask {
  readonly task: TaskMessage;
  readonly atMs: number;
  untilMs: number;
  handledMs: number;
}

/** A host holds at most two tasks, so only the latest few deliveries can be the cause of one. */
const DELIVERIES_KEPT = 4;

export class TaskTracker {
  private readonly recorder: Recorder;
  /** By task id: the message that brought the task. */
  private readonly deliveries = new Map<string, { cause: string | null; generation: number }>();
  private running: RunningTask | null = null;

  constructor(recorder: Recorder) {
    this.recorder = recorder;
  }

  delivered({ id }: TaskMessage, cause: string | null, generation: number): void {
    if (!this.deliveries.has(id)) this.deliveries.set(id, { cause, generation });
    const [oldest] = [...this.deliveries.keys()].filter((other) => other !== this.running?.task.id);
    if (this.deliveries.size > DELIVERIES_KEPT) this.deliveries.delete(oldest);
  }

  /** The id of the message that brought a task, if it was sampled. */
  causeOf({ id }: TaskMessage): string | null {
    return this.deliveries.get(id)?.cause ?? null;
  }

  /** Notes a slice that began at `atMs` and has just ended. */
  ranSlice(task: TaskMessage, atMs: number, isLast: boolean): void {
    this.running ??= { task, atMs, untilMs: atMs, handledMs: 0 };
    this.running.untilMs = this.recorder.nowMs();
    this.running.handledMs += this.running.untilMs - atMs;
    if (isLast) this.end(true);
  }

  /** Records the running task as abandoned, unless it is still the host's current task. */
  checkAgainst(current: TaskMessage | undefined): void {
    if (this.running && this.running.task.id !== current?.id) this.end(false);
  }

  private end(finished: boolean): void {
    const { recorder } = this;
    const { task, atMs, untilMs, handledMs } = this.running as RunningTask;
    this.running = null;
    recorder.record({
      event: 'task',
      atMs,
      host: recorder.host,
      id: task.id,
      kind: task.taskKind,
      label: task.label,
      generation: this.deliveries.get(task.id)?.generation ?? 0,
      untilMs,
      handledMs: Math.round(1000 * handledMs) / 1000,
      finished,
      cause: this.causeOf(task),
    });
    // The host's next event may be seconds away, and a live view should not wait for it.
    recorder.flush();
  }
}
