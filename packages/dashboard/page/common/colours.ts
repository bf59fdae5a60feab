// The colours of everything that the page draws on a canvas.
export const INK = '#1b2a41';
export const MUTED = '#5d6b7a';
export const RULE = '#e6e9ee';
export const ACCENT = '#d7263d';

/** The map's layers. Those that the SVG output also has match its colours there. */
export const MAP_COLOURS = {
  tour: INK,
  labels: MUTED,
  removed: '#d5e8f2',
  delaunay: '#86a3b8',
  voronoi: '#d98a5f',
  cities: INK,
} as const;

export const START_COLOUR = '#1d7a50';
export const END_COLOUR = ACCENT;

export const REGION_COLOURS = { waiting: '#2a7fc1', running: '#f08c00', done: '#2e9e6b' } as const;

export const MESSAGE_COLOURS = {
  offer: '#2a7fc1',
  report: '#2e9e6b',
  ask: '#e09f1f',
  control: '#8a63c9',
  dropped: ACCENT,
} as const;

export function colourOfMessage({ kind, dropped }: { kind: string; dropped: boolean }): string {
  if (dropped) return MESSAGE_COLOURS.dropped;
  // A task carries work out and its result brings it back, as an offer and a report do.
  if (kind === 'task' || kind === 'result') return MESSAGE_COLOURS[kind === 'task' ? 'offer' : 'report'];
  return kind === 'offer' || kind === 'report' || kind === 'ask' ? MESSAGE_COLOURS[kind] : MESSAGE_COLOURS.control;
}
