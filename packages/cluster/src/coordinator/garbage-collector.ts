// Deletes finished jobs after their retention period, and orphaned objects that a crash left behind.
import type { JobIndex } from '../store/job-index.js';
import type { CoordinatorContext } from './context.js';

const MAX_INTERVAL_MS = 30_000;
/** An object is stored before the record that refers to it, so it counts as an orphan only after this long. */
const ORPHAN_MS = 600_000;

export class GarbageCollector {
  private readonly context: CoordinatorContext;
  private readonly index: JobIndex;
  private orphanedAtMs = new Map<string, number>();
  private dueAtMs = 0;

  constructor(context: CoordinatorContext, index: JobIndex) {
    this.context = context;
    this.index = index;
  }

  async sweepIfDue(nowMs: number): Promise<void> {
    const { store, log, retentionMs } = this.context;
    if (nowMs < this.dueAtMs) return;
    this.dueAtMs = nowMs + Math.min(MAX_INTERVAL_MS, retentionMs / 2);
    const names = await store.objects.names();
    await this.index.refresh(true);
    for (const { id, finishedAtMs } of this.index.records) {
      if (finishedAtMs === null || nowMs < finishedAtMs + retentionMs) continue;
      await store.remove(id);
      this.index.byId.delete(id);
      log.info({ job: id }, 'Removed a job after its retention period.');
    }
    const orphans = names.filter((name) => this.isOrphan(name));
    this.orphanedAtMs = new Map(orphans.map((name) => [name, this.orphanedAtMs.get(name) ?? nowMs]));
    for (const [name, sinceMs] of this.orphanedAtMs)
      if (nowMs >= sinceMs + ORPHAN_MS) await store.objects.discard(name);
  }

  private isOrphan(name: string): boolean {
    const record = this.index.byId.get(name.slice(0, name.indexOf('.')));
    if (!record) return record === undefined;
    return ![record.request, record.outcome, ...record.checkpoints].some((ref) => ref?.name === name);
  }
}
