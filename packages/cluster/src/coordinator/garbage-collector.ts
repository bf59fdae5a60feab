// Deletes finished jobs after their retention period, and orphaned objects that a crash left behind.
import type { JobIndex } from '../store/job-index.js';
import type { CoordinatorContext } from './context.js';

const MAX_INTERVAL_MS = 30_000;
/** An object is stored before the record that refers to it, so it is deleted only after not growing for this long. */
const ORPHAN_MS = 120_000;

export class GarbageCollector {
  private readonly context: CoordinatorContext;
  private readonly index: JobIndex;
  private orphans = new Map<string, { chunks: number; sinceMs: number }>();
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
    const earlier = this.orphans;
    this.orphans = new Map();
    for (const name of names.filter((name) => this.isOrphan(name))) {
      const chunks = await store.objects.countChunks(name);
      const seen = earlier.get(name);
      const sinceMs = seen?.chunks === chunks ? seen.sinceMs : nowMs;
      if (nowMs >= sinceMs + ORPHAN_MS) await store.objects.discard(name);
      else this.orphans.set(name, { chunks, sinceMs });
    }
  }

  private isOrphan(name: string): boolean {
    const stored = this.index.byId.get(name.slice(0, name.indexOf('.')));
    if (!stored) return stored === undefined;
    const { record } = stored;
    return ![record.request, record.outcome, ...record.checkpoints].some((ref) => ref?.name === name);
  }
}
