// A task is a self-contained unit of work that any host can run: a region of the tour, or a node of a proof's tree.
// The coordinator's side is a `TaskSource`, and the host's side is a `TaskKind`.
import type { Stage } from '../stages/stage.js';

export interface Task<Input = unknown> {
  /** The key in `TASK_KINDS` of the code that runs it. */
  readonly kind: string;
  /** Plain data. */
  readonly input: Input;
  /** A few words for traces. */
  readonly label: string;
  /**
   * The expected running time, in any unit that all the source's tasks share. Only a task that has one is run a second
   * time when its host is slow.
   */
  readonly cost?: number;
}

/** A stage that makes tasks and takes in their outputs. It knows nothing of hosts, messages or failures. */
export interface TaskSource extends Stage {
  /** Plain data that every task needs. Each host is sent it once. */
  readonly shared?: unknown;
  /** The next task, or null if there is none until another one completes. `hosts` is how many there are now. */
  next(nowMs: number, hosts: number): Task | null;
  /** Called once for each task, with the object that `next` returned. */
  complete(task: Task, output: unknown, nowMs: number): void;
  /** How many tasks `next` could return now. While there are plenty, each host is sent one in advance. */
  readonly waiting: number;
}

/** Operations counted so far. The simulator turns them into time. */
export interface WorkCounts {
  evaluations: number;
  work: number;
}

export interface TaskContext {
  /** `TaskSource.shared`. It is the same object for every task on a host, so it can key a cache. */
  readonly shared: unknown;
  /** The task adds to these as it goes. */
  readonly spent: WorkCounts;
  /** The time since the host received the task, as of the current slice. */
  elapsedMs(): number;
}

export interface TaskKind<Input = never, Output = unknown> {
  /** Starts loading what `run` needs. Returns null once that is loaded. */
  load?(): Promise<void> | null;
  /** Yields every few milliseconds, so that the host can read its mail or drop the task. The output is plain data. */
  run(input: Input, context: TaskContext): Generator<void, Output>;
}
