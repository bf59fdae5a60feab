// The entry of the painter thread. All work that grows with the number of cities happens here.
import { decodeMap } from '../../src/map.js';
import { MAP_COLOURS } from '../colours.js';
import type { Answer, Layer, Order, Paint, Picture } from './orders.js';
import { Pen } from './pen.js';
import { Scene } from './scene.js';

/** With less room than this between cities, the lines of a diagram merge into a wash. */
const MIN_SPACING_PX = 5;

let scene: Scene;

addEventListener('message', ({ data: order }: MessageEvent<Order>) => {
  if (order.kind === 'map') {
    scene = new Scene(decodeMap(order.bytes));
    answer({ kind: 'extent', extent: scene.extent });
  } else if (order.kind === 'identify') answer({ kind: 'identified', city: scene.cityNear(order.at, order.within) });
  else {
    const picture = paint(order);
    answer(picture, [picture.bitmap]);
  }
});

function answer(message: Answer, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function paint({ camera, pixelRatio, layers, route, closed }: Paint): Picture {
  if (route) scene.setRoute(route);
  const canvas = new OffscreenCanvas(Math.round(camera.width * pixelRatio), Math.round(camera.height * pixelRatio));
  // Drawing on the processor keeps the work on this thread, away from the compositor that the page needs.
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.scale(pixelRatio, pixelRatio);
  const pen = new Pen(context, camera, scene.plane);
  const spacingPx = Math.sqrt((camera.width * camera.height) / Math.max(1, pen.visible.length));
  const roomy = spacingPx >= MIN_SPACING_PX;
  const shows = (layer: Layer): boolean => layers.includes(layer);
  const thinPx = Math.min(0.8, spacingPx / 20);

  if (shows('removed')) pen.triangles(scene.removed, MAP_COLOURS.removed);
  if (shows('voronoi') && roomy) pen.lines(scene.voronoi, MAP_COLOURS.voronoi, thinPx);
  if (shows('delaunay') && roomy) pen.lines(scene.delaunay, MAP_COLOURS.delaunay, thinPx);
  if (shows('tour')) pen.route(scene.route, closed, MAP_COLOURS.tour, Math.min(2, Math.max(0.5, spacingPx / 16)));
  if (shows('cities') && (roomy || !shows('tour') || scene.route.length === 0)) {
    pen.dots(MAP_COLOURS.cities, Math.min(3.2, Math.max(0.5, spacingPx / 15)));
  }
  const crowded = !roomy && (shows('voronoi') || shows('delaunay'));
  return { kind: 'picture', bitmap: canvas.transferToImageBitmap(), camera, crowded };
}
