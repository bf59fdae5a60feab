// Draws the demo's cities and route on a canvas, and converts a click to the cities' coordinates.
import { type Plane, rangeOf } from '@twintour/geometry';

export interface Scene {
  readonly plane: Plane;
  /** The part of the plane to show. */
  readonly box: Box;
  readonly order: readonly number[];
  readonly closed: boolean;
}

export interface Box {
  readonly centreX: number;
  readonly centreY: number;
  readonly width: number;
  readonly height: number;
}

const MARGIN_PX = 16;
/** With more cities than this, dots would hide the route. */
const MAX_DOTS = 5000;

export function boxAround({ x, y }: Plane): Box {
  const [across, up] = [rangeOf(x), rangeOf(y)];
  return { centreX: across.min + across.span / 2, centreY: up.min + up.span / 2, width: across.span, height: up.span };
}

export class TourMap {
  private readonly canvas: HTMLCanvasElement;
  private scene: Scene;

  constructor(canvas: HTMLCanvasElement, scene: Scene) {
    this.canvas = canvas;
    this.scene = scene;
    new ResizeObserver(() => this.show({})).observe(canvas);
  }

  /** The point of the plane at a position on the canvas, in CSS pixels. */
  pointAt(left: number, top: number): [number, number] {
    const { clientWidth, clientHeight } = this.canvas;
    const { centreX, centreY } = this.scene.box;
    return [centreX + (left - clientWidth / 2) / this.scale, centreY - (top - clientHeight / 2) / this.scale];
  }

  show(changes: Partial<Scene>): void {
    this.scene = { ...this.scene, ...changes };
    const { canvas, scale } = this;
    const { plane, box, order, closed } = this.scene;
    const { clientWidth, clientHeight } = canvas;
    canvas.width = clientWidth * devicePixelRatio;
    canvas.height = clientHeight * devicePixelRatio;
    const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
    pen.scale(devicePixelRatio, devicePixelRatio);
    const pixelOf = (city: number): [number, number] => [
      clientWidth / 2 + (plane.x[city] - box.centreX) * scale,
      clientHeight / 2 - (plane.y[city] - box.centreY) * scale,
    ];

    const count = plane.x.length;
    pen.beginPath();
    if (count > 0) for (const city of order) pen.lineTo(...pixelOf(city));
    if (closed) pen.closePath();
    Object.assign(pen, { strokeStyle: '#1f6fb0', lineWidth: count > MAX_DOTS ? 0.6 : 1.6, lineJoin: 'round' });
    pen.stroke();

    pen.fillStyle = '#1b2a41';
    for (let city = 0; city < count && count <= MAX_DOTS; city++) {
      pen.beginPath();
      pen.arc(...pixelOf(city), count > 500 ? 1.5 : 3, 0, 2 * Math.PI);
      pen.fill();
    }
  }

  private get scale(): number {
    const { width, height } = this.scene.box;
    const { clientWidth, clientHeight } = this.canvas;
    const scale = Math.min((clientWidth - 2 * MARGIN_PX) / width, (clientHeight - 2 * MARGIN_PX) / height);
    // A single city has no extent.
    return Number.isFinite(scale) ? scale : 1;
  }
}
