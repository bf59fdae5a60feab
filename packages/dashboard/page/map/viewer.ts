import { cleared, type Point } from '../canvas.js';
import type { Size } from '../hooks.js';
import { type Camera, fitted, toMap, toScreen } from './camera.js';
import type { Answer, Layer, Named, Order, Picture } from './orders.js';

const REACH_PX = 14;

export interface ViewerEvents {
  onNoCoordinates(): void;
  onPicture(crowded: boolean): void;
  /** The city under the pointer, at its place on the screen. */
  onCity(city: Named | null): void;
}

/**
 * Shows the painter's latest picture, moved and stretched to where the camera is now, so that a drag never waits for
 * a drawing. It orders one picture at a time: whatever changes meanwhile goes into the next.
 */
export class Viewer {
  private readonly canvas: HTMLCanvasElement;
  private readonly events: ViewerEvents;
  private readonly painter = new Worker('dashboard/painter.js', { type: 'module' });
  private size: Size = { width: 0, height: 0 };
  private extent: Size | null = null;
  /** Null until the user moves it. */
  private moved: Camera | null = null;
  private layers: readonly Layer[] = [];
  private newRoute: Int32Array | null = null;
  private closed = true;
  private picture: Picture | null = null;
  private painting = false;
  private stale = false;
  private pointer: Point | null = null;
  private identifying: Point | null = null;
  private nextFrame = 0;

  constructor(canvas: HTMLCanvasElement, events: ViewerEvents) {
    this.canvas = canvas;
    this.events = events;
    this.painter.addEventListener('message', ({ data }) => this.hear(data));
  }

  setMap(bytes: ArrayBuffer): void {
    this.order({ kind: 'map', bytes });
  }

  setRoute(route: Int32Array, closed: boolean): void {
    this.newRoute = route;
    this.closed = closed;
    this.repaint();
  }

  setLayers(layers: readonly Layer[]): void {
    this.layers = layers;
    this.repaint();
  }

  resize(size: Size): void {
    this.size = size;
    this.move((camera) => this.moved && { ...camera, ...size });
  }

  /** A change to null fits the whole map again. */
  move(change: (camera: Camera) => Camera | null): void {
    const { camera } = this;
    if (camera) this.moved = change(camera);
    this.point(null);
    this.show();
    this.repaint();
  }

  point(pointer: Point | null): void {
    const { camera } = this;
    this.pointer = pointer;
    if (!pointer || !camera) this.events.onCity(null);
    else if (!this.identifying) {
      this.identifying = pointer;
      this.order({ kind: 'identify', at: toMap(camera, pointer), within: REACH_PX / camera.scale });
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

  private order(order: Order): void {
    this.painter.postMessage(order);
  }

  private hear(answer: Answer): void {
    if (answer.kind === 'identified') this.identified(answer.city);
    else if (answer.kind === 'extent') {
      this.extent = answer.extent;
      if (answer.extent) this.repaint();
      else this.events.onNoCoordinates();
    } else {
      this.picture?.bitmap.close();
      this.picture = answer;
      this.painting = false;
      this.show();
      this.events.onPicture(answer.crowded);
      if (this.stale) this.repaint();
    }
  }

  private identified(city: Named | null): void {
    const { camera, pointer, identifying } = this;
    this.identifying = null;
    if (pointer && camera) this.events.onCity(city && { ...city, ...toScreen(camera, city) });
    if (pointer !== identifying) this.point(pointer);
  }

  private repaint(): void {
    const { camera, layers, closed } = this;
    this.stale = true;
    if (this.painting || !camera) return;
    this.order({ kind: 'paint', camera, pixelRatio: devicePixelRatio, layers, route: this.newRoute, closed });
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
      cleared(this.canvas, camera).drawImage(picture.bitmap, corner.x, corner.y, width * stretch, height * stretch);
    });
  }
}
