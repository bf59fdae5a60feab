// Draws the regions of a large problem over the map, coloured by whether they are waiting, being solved or done.
import type { RegionOutline } from '../../src/frame.js';
import { LABEL_FONT } from '../common/canvas.js';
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
  Object.assign(context, { font: LABEL_FONT, textAlign: 'center', textBaseline: 'middle' });
  for (const [shownState, alpha] of Object.entries(FILL_ALPHAS)) {
    for (const { state, outline, host } of regions) {
      if (state !== shownState) continue;
      const corners = outline.map(([x, y]) => toScreen(camera, { x: (x - centre.x) / span, y: (centre.y - y) / span }));
      const colour = REGION_COLOURS[state];
      Object.assign(context, {
        strokeStyle: colour,
        fillStyle: colour + alpha,
        lineWidth: state === 'running' ? 2.5 : 1.5,
      });
      context.beginPath();
      for (const { x, y } of corners) context.lineTo(x, y);
      context.closePath();
      context.fill();
      context.stroke();
      if (state !== 'running' || host === null) continue;
      const [first, opposite] = [corners[0], corners[corners.length / 2]];
      const text = formatEndpoint(host);
      const { width } = context.measureText(text);
      if (width + 8 > Math.abs(opposite.x - first.x)) continue;
      const [x, y] = [(first.x + opposite.x) / 2, (first.y + opposite.y) / 2];
      context.fillStyle = '#fff';
      context.fillRect(x - width / 2 - 4, y - 8, width + 8, 16);
      context.fillStyle = INK;
      context.fillText(text, x, y);
    }
  }
}
