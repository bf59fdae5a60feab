// Pans and zooms the map by drag, pinch, wheel and keys.
import { type Point, pointOf } from '../common/canvas.js';
import { type Camera, panned, zoomed } from './camera.js';
import type { MapViewer } from './map-viewer.js';

const KEY_STEP_PX = 60;
export const ZOOM_STEP = 1.6;

const KEYS: Record<string, ((camera: Camera) => Camera | null) | undefined> = {
  ArrowLeft: (camera) => panned(camera, KEY_STEP_PX, 0),
  ArrowRight: (camera) => panned(camera, -KEY_STEP_PX, 0),
  ArrowUp: (camera) => panned(camera, 0, KEY_STEP_PX),
  ArrowDown: (camera) => panned(camera, 0, -KEY_STEP_PX),
  '+': (camera) => zoomed(camera, ZOOM_STEP),
  '-': (camera) => zoomed(camera, 1 / ZOOM_STEP),
  '0': () => null,
};

export function attachGestures(canvas: HTMLCanvasElement, viewer: MapViewer): void {
  const held = new Map<number, Point>();
  const gap = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y) || 1;

  canvas.addEventListener('pointerdown', (event) => {
    canvas.setPointerCapture(event.pointerId);
    held.set(event.pointerId, pointOf(event));
    viewer.hover(pointOf(event));
  });
  canvas.addEventListener('pointermove', (event) => {
    const [before, now] = [held.get(event.pointerId), pointOf(event)];
    if (!before) return viewer.hover(now);
    held.set(event.pointerId, now);
    const other = [...held.values()].find((point) => point !== now);
    if (other) viewer.move((camera) => zoomed(camera, gap(now, other) / gap(before, other), other));
    else viewer.move((camera) => panned(camera, now.x - before.x, now.y - before.y));
  });
  canvas.addEventListener('lostpointercapture', ({ pointerId }) => held.delete(pointerId));
  canvas.addEventListener('mouseleave', () => viewer.hover(null));
  canvas.addEventListener('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? event.deltaY : 30 * event.deltaY;
    viewer.move((camera) => zoomed(camera, Math.exp(-pixels / 400), pointOf(event)));
  });
  canvas.addEventListener('keydown', (event) => {
    const change = KEYS[event.key];
    if (!change || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    viewer.move(change);
  });
}
