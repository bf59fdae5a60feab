// The generations that have been started and not yet ended in one epoch: the current one, and perhaps the next.
import type { Advance } from '../protocol/messages.js';
import { patchBetween } from '../protocol/patch.js';

/** What the actors' steps in one generation depend on, beside their individuals. Plain data. */
export interface GenerationParams {
  readonly phase: number;
  readonly progress: number;
  readonly geneCounts: Uint8Array;
}

export class OpenGenerations {
  readonly open: { readonly params: GenerationParams; readonly advance: Advance }[] = [];
  /** The gene counts that were sent last, or null if they are always sent whole. */
  private geneCounts: Uint8Array | null;

  constructor(firstGeneCounts: Uint8Array | null) {
    this.geneCounts = firstGeneCounts;
  }

  give(params: GenerationParams, terms: Pick<Advance, 'evaluationBudget' | 'overdue' | 'pause'>): void {
    const geneCounts = patchBetween(this.geneCounts, params.geneCounts);
    this.geneCounts &&= params.geneCounts;
    this.open.push({ params, advance: { kind: 'advance', ...params, ...terms, geneCounts } });
  }

  /** Ends the current generation. Returns the next one's parameters, if it has been started. */
  close(): GenerationParams | null {
    this.open.shift();
    return this.open[0]?.params ?? null;
  }
}
