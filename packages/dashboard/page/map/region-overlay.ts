// Draws the regions of a large problem over the map, coloured by whether they are waiting, being solved or done.
import type { RegionOutline } from '../../src/frame.js';
import { LABEL_FONT, type Point } from '../common/canvas.js';
import { INK, REGION_COLOURS } from '../common/colours.js';
import { formatEndpoint } from '../common/format.js';
import { type Camera, toScreen } from './camera.js';
import type { MapTransform } from './painter-protocol.js';

/** In drawing order, so that a running region's border is on top. The values are the fill's alpha in hexadecimal. */
const FILL_ALPHAS = { waiting: '00', done: '22', running: '55' } as const;

export function drawRegions(
  context: CanvasRenderingContext2D,
  regions: readonly RegionOutline[],
  { centre, span }: MapTransform,
  camera: Camera,
): void {
  const onScreen = regions.map((region) => ({
    ...region,
    corners: region.outline.map(([x, y]) => toScreen(camera, { x: (x - centre.x) / span, y: (centre.y - y) / span })),
  }));
  for (const [drawnState, alpha] of Object.entries(FILL_ALPHAS)) {
    for (const { state, corners } of onScreen) {
      if (state !== drawnState) continue;
      context.strokeStyle = REGION_COLOURS[state];
      context.fillStyle = REGION_COLOURS[state] + alpha;
      context.lineWidth = state === 'running' ? 2.5 : 1;
      context.beginPath();
      for (const { x, y } of corners) context.lineTo(x, y);
      context.closePath();
      context.fill();
      context.stroke();
    }
  }
  for (const { state, host, corners } of onScreen) {
    if (state === 'running' && host !== null) drawCentred(context, formatEndpoint(host), corners);
  }
}

/** Writes a text in the middle of an outline, if it fits. */
function drawCentred(context: CanvasRenderingContext2D, text: string, corners: readonly Point[]): void {
  Object.assign(context, { font: LABEL_FONT, textAlign: 'center', textBaseline: 'middle' });
  const [first, opposite] = [corners[0], corners[corners.length / 2]];
  const width = context.measureText(text).width + 8;
  if (width > Math.abs(opposite.x - first.x)) return;
  const [x, y] = [(first.x + opposite.x) / 2, (first.y + opposite.y) / 2];
  context.fillStyle = '#fff';
  context.fillRect(x - width / 2, y - 8, width, 16);
  context.fillStyle = INK;
  context.fillText(text, x, y);
}
