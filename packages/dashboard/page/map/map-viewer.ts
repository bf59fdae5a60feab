// Connects the map's canvas to the painter worker, and holds the camera.
import type { RegionOutline } from '../../src/frame.js';
import { clearCanvas, type Point } from '../common/canvas.js';
import type { Size } from '../common/hooks.js';
import { type Camera, fitted, toMap, toScreen } from './camera.js';
import type { CityLabel, Layer, MapTransform, PainterRequest, PainterResponse, Picture } from './painter-protocol.js';
import { drawRegions } from './region-overlay.js';

const REACH_PX = 14;

export interface ViewerEvents {
  onNoCoordinates(): void;
  onPicture(crowded: boolean): void;
  /** The city under the pointer, at its place on the screen. */
  onCity(city: CityLabel | null): void;
}

/**
 * Shows the painter's latest picture, moved and stretched to where the camera is now, so that a drag never waits for
 * a drawing. It requests one picture at a time, and changes made meanwhile go into the next request.
 */
export class MapViewer {
  private readonly canvas: HTMLCanvasElement;
  private readonly events: ViewerEvents;
  private readonly painter = new Worker('dashboard/painter.js', { type: 'module' });
  private size: Size = { width: 0, height: 0 };
  private extent: Size | null = null;
  /** The camera, once the user has moved it. */
  private moved: Camera | null = null;
  private layers: readonly Layer[] = [];
  private newRoute: Int32Array | null = null;
  private closed = true;
  private regions: readonly RegionOutline[] = [];
  private transform: MapTransform | null = null;
  private picture: Picture | null = null;
  private painting = false;
  private stale = false;
  private pointer: Point | null = null;
  private identifying: Point | null = null;
  private nextFrame = 0;

  constructor(canvas: HTMLCanvasElement, events: ViewerEvents) {
    this.canvas = canvas;
    this.events = events;
    this.painter.addEventListener('message', ({ data }) => this.receive(data));
  }

  setMap(bytes: ArrayBuffer): void {
    this.send({ kind: 'map', bytes });
  }

  setRoute(route: Int32Array, closed: boolean): void {
    this.newRoute = route;
    this.closed = closed;
    this.repaint();
  }

  /** Regions change more often than the route, so they are drawn over the picture and need no repaint. */
  setRegions(regions: readonly RegionOutline[]): void {
    if (regions.length + this.regions.length === 0) return;
    this.regions = regions;
    this.show();
  }

  setLayers(layers: readonly Layer[]): void {
    this.layers = layers;
    this.repaint();
  }

  resize(size: Size): void {
    this.size = size;
    this.move((camera) => this.moved && { ...camera, ...size });
  }

  /** If `change` returns null, the camera fits the whole map again. */
  move(change: (camera: Camera) => Camera | null): void {
    const { camera } = this;
    if (camera) this.moved = change(camera);
    this.hover(null);
    this.show();
    this.repaint();
  }

  hover(pointer: Point | null): void {
    const { camera } = this;
    this.pointer = pointer;
    if (!pointer || !camera) this.events.onCity(null);
    else if (!this.identifying) {
      this.identifying = pointer;
      this.send({ kind: 'identify', at: toMap(camera, pointer), within: REACH_PX / camera.scale });
    }
  }

  close(): void {
    cancelAnimationFrame(this.nextFrame);
    this.painter.terminate();
    this.picture?.bitmap.close();
  }

  private get camera(): Camera | null {
    const { extent, size } = this;
    return extent && size.width * size.height > 0 ? (this.moved ?? fitted(extent, size)) : null;
  }

  private send(request: PainterRequest): void {
    this.painter.postMessage(request);
  }

  private receive(response: PainterResponse): void {
    if (response.kind === 'identified') this.identified(response.city);
    else if (response.kind === 'extent') {
      this.extent = response.extent;
      this.transform = response.transform;
      if (response.extent) this.repaint();
      else this.events.onNoCoordinates();
    } else {
      this.picture?.bitmap.close();
      this.picture = response;
      this.painting = false;
      this.show();
      this.events.onPicture(response.crowded);
      if (this.stale) this.repaint();
    }
  }

  private identified(city: CityLabel | null): void {
    const { camera, pointer, identifying } = this;
    this.identifying = null;
    if (pointer && camera) this.events.onCity(city && { ...city, ...toScreen(camera, city) });
    if (pointer !== identifying) this.hover(pointer);
  }

  private repaint(): void {
    const { camera, layers, closed } = this;
    this.stale = true;
    if (this.painting || !camera) return;
    this.send({ kind: 'paint', camera, pixelRatio: devicePixelRatio, layers, route: this.newRoute, closed });
    this.newRoute = null;
    this.painting = true;
    this.stale = false;
  }

  private show(): void {
    cancelAnimationFrame(this.nextFrame);
    this.nextFrame = requestAnimationFrame(() => {
      const { camera, picture } = this;
      if (!camera || !picture) return;
      const corner = toScreen(camera, toMap(picture.camera, { x: 0, y: 0 }));
      const stretch = camera.scale / picture.camera.scale;
      const { width, height } = picture.camera;
      const context = clearCanvas(this.canvas, camera);
      context.drawImage(picture.bitmap, corner.x, corner.y, width * stretch, height * stretch);
      if (this.transform) drawRegions(context, this.regions, this.transform, camera);
    });
  }
}
