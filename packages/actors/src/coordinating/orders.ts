import type { Advance } from '../protocol/messages.js';
import { patchBetween } from '../protocol/patch.js';

/** What the actors' steps in one generation depend on, beside their individuals. Plain data. */
export interface Orders {
  readonly phase: number;
  readonly progress: number;
  readonly census: Uint8Array;
}

/** The orders that are out in one epoch: those of the generation under way, and perhaps those of the next. */
export class OrderBook {
  readonly open: { readonly orders: Orders; readonly advance: Advance }[] = [];
  /** The newest census that was sent, or null where each is sent whole. */
  private census: Uint8Array | null;

  constructor(firstCensus: Uint8Array | null) {
    this.census = firstCensus;
  }

  give(orders: Orders, terms: Pick<Advance, 'allowance' | 'overdue' | 'hold'>): void {
    const census = patchBetween(this.census, orders.census);
    this.census &&= orders.census;
    this.open.push({ orders, advance: { kind: 'advance', ...orders, ...terms, census } });
  }

  /** The generation under way has ended. Returns the next one's orders, if they are out. */
  close(): Orders | null {
    this.open.shift();
    return this.open[0]?.orders ?? null;
  }
}
