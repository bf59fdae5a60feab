// What the dispatcher knows of one host: the tasks that it holds, how fast it is, and when to ask after it.
import type { HostAddress } from '../protocol/messages.js';
import { RetryTimer } from '../protocol/retry-timer.js';
import type { Task } from './task.js';

/** A task that has been taken from the source and has not completed. */
export interface OpenTask {
  /** Unique over the whole job, so a result is valid in any epoch. */
  readonly id: string;
  readonly task: Task;
}

/** The weight of the latest task in the estimate of a host's speed. */
const SMOOTHING = 0.4;

export class HostState {
  readonly address: HostAddress;
  /** In the order in which the host runs them. */
  readonly tasks: OpenTask[] = [];
  readonly timer: RetryTimer;
  hasShared = false;
  /** Milliseconds for each unit of `Task.cost`. Until the host has finished a task, it is null or a lower bound. */
  msPerCost: number | null = null;
  hasFinishedTask = false;
  /** When the host could start its first task. */
  startedAtMs = 0;

  constructor(address: HostAddress, retryMs: number) {
    this.address = address;
    this.timer = new RetryTimer(retryMs);
  }

  get ids(): string[] {
    return this.tasks.map(({ id }) => id);
  }

  give(open: OpenTask, nowMs: number): void {
    if (this.tasks.push(open) > 1) return;
    this.startedAtMs = nowMs;
    this.timer.asked(nowMs);
  }

  /** Takes a task off the host, which has finished it or need not. Returns whether the host held it. */
  release(open: OpenTask, nowMs: number, hasFinished: boolean): boolean {
    const index = this.tasks.indexOf(open);
    if (index < 0) return false;
    this.tasks.splice(index, 1);
    if (index > 0) return true;

    const sample = (nowMs - this.startedAtMs) / (open.task.cost ?? Number.NaN);
    // An unfinished task shows only that the host is at least this slow.
    if (hasFinished ? sample >= 0 : sample > (this.msPerCost ?? 0)) {
      this.msPerCost = SMOOTHING * sample + (1 - SMOOTHING) * (this.msPerCost ?? sample);
    }
    this.hasFinishedTask ||= hasFinished;
    if (hasFinished) this.timer.heard(nowMs);
    this.timer.asked(nowMs);
    this.startedAtMs = nowMs;
    return true;
  }
}
