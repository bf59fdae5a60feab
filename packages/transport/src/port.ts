// The interface between a driver and whatever carries its messages.
import type { Envelope } from '@twintour/actors';

/** Sends a host's or a coordinator's messages. It may lose, repeat or reorder them, and never throws. */
export type Send = (envelopes: readonly Envelope[]) => void;
