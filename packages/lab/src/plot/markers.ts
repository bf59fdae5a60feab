// Labelled markers on a plot's x axis: a dashed line for a moment, or a shaded band for an interval.
import { element, text, tooltip, widthOf } from './svg.js';

export interface Marker {
  readonly label: string;
  readonly x: number;
  /** The end of an interval. */
  readonly toX?: number;
  readonly colour: string;
}

export const MARKER_ROW_HEIGHT = 15;
/** A label that finds no room in these rows is left to its tooltip. */
const MAX_ROWS = 4;

/** A white outline keeps a label readable where another marker's line passes behind it. */
const HALO = { stroke: '#fff', 'stroke-width': 4, 'paint-order': 'stroke' };

export interface PlacedMarker extends Marker {
  /** The label's row above the plot, from the bottom, or null if there is no room. */
  readonly row: number | null;
  readonly labelLeft: number;
}

/** Puts each label in the lowest row where it overlaps no other. `at` gives the pixel of an x value. */
export function placeMarkers(markers: readonly Marker[], at: (x: number) => number, width: number): PlacedMarker[] {
  const rowEnds = new Array<number>(MAX_ROWS).fill(-Infinity);
  return markers
    .toSorted((a, b) => a.x - b.x)
    .map((marker) => {
      const labelLeft = Math.min(at(marker.x) + 3, width - widthOf(marker.label));
      const row = rowEnds.findIndex((end) => end < labelLeft - 3);
      if (row >= 0) rowEnds[row] = labelLeft + widthOf(marker.label);
      return { ...marker, row: row >= 0 ? row : null, labelLeft };
    });
}

/** `top` and `bottom` are the edges of the plotting area. */
export function drawMarker(marker: PlacedMarker, at: (x: number) => number, top: number, bottom: number): string {
  const { label, x, toX, colour, row, labelLeft } = marker;
  const labelBottom = top - (row ?? -1) * MARKER_ROW_HEIGHT;
  const stroke = { stroke: colour, 'stroke-dasharray': '4 3' };
  const parts = [element('line', { x1: at(x), y1: labelBottom - MARKER_ROW_HEIGHT, x2: at(x), y2: bottom, ...stroke })];
  if (toX !== undefined) {
    const band = { x: at(x), y: top, width: at(toX) - at(x), height: bottom - top };
    parts.push(element('rect', { ...band, fill: colour, 'fill-opacity': '0.12' }));
  }
  if (row !== null) parts.push(text(label, labelLeft, labelBottom - 4, { fill: colour, ...HALO }));
  return element('g', { class: 'marker' }, tooltip(label), ...parts);
}
