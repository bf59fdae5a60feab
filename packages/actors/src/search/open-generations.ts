import type { Advance } from '../protocol/messages.js';
import { patchBetween } from '../protocol/patch.js';

/** What the actors' steps in one generation depend on, beside their individuals. Plain data. */
export interface GenerationParams {
  readonly phase: number;
  readonly progress: number;
  readonly geneCounts: Uint8Array;
}

/** The orders that are out in one epoch: those of the generation under way, and perhaps those of the next. */
export class OpenGenerations {
  readonly open: { readonly params: GenerationParams; readonly advance: Advance }[] = [];
  /** The newest census that was sent, or null where each is sent whole. */
  private geneCounts: Uint8Array | null;

  constructor(firstGeneCounts: Uint8Array | null) {
    this.geneCounts = firstGeneCounts;
  }

  give(params: GenerationParams, terms: Pick<Advance, 'evaluationBudget' | 'overdue' | 'pause'>): void {
    const geneCounts = patchBetween(this.geneCounts, params.geneCounts);
    this.geneCounts &&= params.geneCounts;
    this.open.push({ params, advance: { kind: 'advance', ...params, ...terms, geneCounts } });
  }

  /** The generation under way has ended. Returns the next one's orders, if they are out. */
  close(): GenerationParams | null {
    this.open.shift();
    return this.open[0]?.params ?? null;
  }
}
