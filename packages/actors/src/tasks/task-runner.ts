// The host's side of tasks: a queue that runs one task at a time, a slice a step.
import type { Missing, Result, Sync, TaskMessage } from '../protocol/messages.js';
import type { TaskKind, WorkCounts } from './task.js';

interface QueuedTask {
  readonly message: TaskMessage;
  readonly receivedAtMs: number;
  slices: Generator<void, unknown> | null;
}

/** A host holds at most two tasks, so no older result can still be wanted. */
const RESULTS_KEPT = 4;

export class TaskRunner {
  nowMs = 0;
  /** Set while the first task waits for its code. */
  loading: Promise<void> | null = null;
  readonly spent: WorkCounts = { evaluations: 0, work: 0 };
  private readonly kinds: Readonly<Record<string, TaskKind>>;
  private queue: QueuedTask[] = [];
  /** The latest results, to be sent again if one is lost. */
  private readonly results = new Map<string, Result>();
  /** By kind of task. */
  private readonly shared = new Map<string, unknown>();
  private loadFailure: { readonly cause: unknown } | null = null;

  constructor(kinds: Readonly<Record<string, TaskKind>>) {
    this.kinds = kinds;
  }

  get canStep(): boolean {
    return this.queue.length > 0 && this.loading === null;
  }

  /** The task that the next step advances. */
  get current(): TaskMessage | undefined {
    return this.queue[0]?.message;
  }

  accept(message: TaskMessage): (Result | Missing)[] {
    const { id, taskKind, shared, needsShared } = message;
    if (!Object.hasOwn(this.kinds, taskKind))
      throw new Error(`This version cannot run a task of the kind ${taskKind}.`);
    const result = this.results.get(id);
    if (result) return [result];
    if (shared !== null && !this.shared.has(taskKind)) this.shared.set(taskKind, shared);
    if (needsShared && !this.shared.has(taskKind)) return [{ kind: 'missing', ids: [id] }];
    if (!this.holds(id)) this.queue.push({ message, receivedAtMs: this.nowMs, slices: null });
    return [];
  }

  /** Drops the tasks that the coordinator no longer lists, and answers for those that are finished or unknown. */
  sync({ ids }: Sync): (Result | Missing)[] {
    this.keepOnly(ids);
    const results = ids.flatMap((id) => this.results.get(id) ?? []);
    const missing = ids.filter((id) => !this.results.has(id) && !this.holds(id));
    return missing.length > 0 ? [...results, { kind: 'missing', ids: missing }] : results;
  }

  /** Runs one slice of the first task. Returns its result if that was the last. */
  step(): Result[] {
    if (this.loadFailure) throw this.loadFailure.cause;
    const [task] = this.queue;
    task.slices ??= this.start(task);
    const slice = task.slices?.next();
    if (!slice?.done) return [];

    const result: Result = { kind: 'result', id: task.message.id, output: slice.value };
    this.queue.shift();
    this.results.set(result.id, result);
    if (this.results.size > RESULTS_KEPT) this.results.delete(this.results.keys().next().value as string);
    return [result];
  }

  clear(): void {
    this.keepOnly([]);
    this.results.clear();
    this.shared.clear();
  }

  /** A task that is dropped halfway runs its `finally` blocks, which free what the garbage collector cannot. */
  private keepOnly(ids: readonly string[]): void {
    for (const { message, slices } of this.queue) if (!ids.includes(message.id)) slices?.return(undefined);
    this.queue = this.queue.filter(({ message }) => ids.includes(message.id));
  }

  private holds(id: string): boolean {
    return this.queue.some(({ message }) => message.id === id);
  }

  private start({ message, receivedAtMs }: QueuedTask): Generator<void, unknown> | null {
    const kind = this.kinds[message.taskKind];
    const loading = kind.load?.();
    if (loading) {
      this.loading = this.waitFor(loading);
      return null;
    }
    const elapsedMs = (): number => this.nowMs - receivedAtMs;
    return kind.run(message.input as never, {
      shared: this.shared.get(message.taskKind),
      spent: this.spent,
      elapsedMs,
    });
  }

  private async waitFor(loading: Promise<void>): Promise<void> {
    try {
      await loading;
    } catch (cause) {
      this.loadFailure = { cause };
    }
    this.loading = null;
  }
}
