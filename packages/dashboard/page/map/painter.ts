// The web worker that paints the map into a bitmap. All work that grows with the number of cities happens here.
import { decodeMap } from '../../src/city-map.js';
import { MAP_COLOURS } from '../common/colours.js';
import { drawLabels } from './labels.js';
import type { Layer, PainterRequest, PainterResponse, PaintRequest, Picture } from './painter-protocol.js';
import { Scene } from './scene.js';
import { ShapeRenderer } from './shape-renderer.js';

/** When cities are closer than this on the screen, the lines of a diagram cannot be told apart. */
const MIN_SPACING_PX = 5;

let scene: Scene;

addEventListener('message', ({ data: request }: MessageEvent<PainterRequest>) => {
  if (request.kind === 'map') {
    scene = new Scene(decodeMap(request.bytes));
    respond({ kind: 'extent', extent: scene.extent, transform: scene.transform });
  } else if (request.kind === 'identify')
    respond({ kind: 'identified', city: scene.cityNear(request.at, request.within) });
  else {
    const picture = paint(request);
    respond(picture, [picture.bitmap]);
  }
});

function respond(message: PainterResponse, transfer: Transferable[] = []): void {
  postMessage(message, { transfer });
}

function paint({ camera, pixelRatio, layers, route, closed }: PaintRequest): Picture {
  if (route) scene.setRoute(route);
  const canvas = new OffscreenCanvas(Math.round(camera.width * pixelRatio), Math.round(camera.height * pixelRatio));
  // Software rendering keeps the work on this thread, away from the compositor that the page needs.
  const context = canvas.getContext('2d', { willReadFrequently: true }) as OffscreenCanvasRenderingContext2D;
  context.scale(pixelRatio, pixelRatio);
  const renderer = new ShapeRenderer(context, camera, scene.plane);
  const spacingPx = Math.sqrt((camera.width * camera.height) / Math.max(1, renderer.visible.length));
  const roomy = spacingPx >= MIN_SPACING_PX;
  const shows = (layer: Layer): boolean => layers.includes(layer);
  const thinPx = Math.min(0.8, spacingPx / 20);

  if (shows('removed')) renderer.triangles(scene.removed, MAP_COLOURS.removed);
  if (shows('voronoi') && roomy) renderer.lines(scene.voronoi, MAP_COLOURS.voronoi, thinPx);
  if (shows('delaunay') && roomy) renderer.lines(scene.delaunay, MAP_COLOURS.delaunay, thinPx);
  if (shows('tour')) renderer.route(scene.route, closed, MAP_COLOURS.tour, Math.min(2, Math.max(0.5, spacingPx / 16)));
  if (shows('cities') && (roomy || !shows('tour') || scene.route.length === 0)) {
    renderer.dots(MAP_COLOURS.cities, Math.min(3.2, Math.max(0.5, spacingPx / 15)));
  }
  if (shows('labels')) drawLabels(context, renderer, scene, camera, closed);
  const crowded = !roomy && (shows('voronoi') || shows('delaunay'));
  return { kind: 'picture', bitmap: canvas.transferToImageBitmap(), camera, crowded };
}
