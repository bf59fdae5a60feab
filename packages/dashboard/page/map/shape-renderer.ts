// Draws lines, routes, triangles and dots on a canvas, and skips those outside the viewport.
import type { Plane } from '@twintour/geometry';
import type { Camera } from './camera.js';

/** A canvas takes more than linear time over a path, so long ones are drawn in pieces. */
const SHAPES_PER_PATH = 256;
/** A step of the route that is shorter than this on the screen is merged with the next. */
const MIN_STEP_PX = 1;

export class ShapeRenderer {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The cities on the screen. */
  readonly visible: number[] = [];
  private readonly context: OffscreenCanvasRenderingContext2D;
  private readonly camera: Camera;
  private readonly left: number;
  private readonly top: number;
  private pending = 0;

  constructor(context: OffscreenCanvasRenderingContext2D, camera: Camera, plane: Plane) {
    const { centre, scale, width, height } = camera;
    this.context = context;
    this.camera = camera;
    this.left = width / 2 - centre.x * scale;
    this.top = height / 2 - centre.y * scale;
    const x = plane.x.map((value) => value * scale + this.left);
    const y = plane.y.map((value) => value * scale + this.top);
    this.x = x;
    this.y = y;
    for (let city = 0; city < x.length; city++)
      if (this.isOnScreen(x[city], y[city], x[city], y[city])) this.visible.push(city);
  }

  /** Takes x and y of both ends of each line, in the map's units. */
  lines(ends: Float64Array, colour: string, widthPx: number): void {
    const { context, left, top } = this;
    const { scale } = this.camera;
    this.begin(colour, widthPx);
    for (let at = 0; at < ends.length; at += 4) {
      const [ax, ay] = [ends[at] * scale + left, ends[at + 1] * scale + top];
      const [bx, by] = [ends[at + 2] * scale + left, ends[at + 3] * scale + top];
      if (!this.isOnScreen(ax, ay, bx, by)) continue;
      context.moveTo(ax, ay);
      context.lineTo(bx, by);
      this.drawn('stroke');
    }
    context.stroke();
  }

  route(route: Int32Array, closed: boolean, colour: string, widthPx: number): void {
    const { context, x, y } = this;
    const steps = closed ? route.length : route.length - 1;
    let from = route[0];
    let penAt = -1;
    this.begin(colour, widthPx);
    for (let step = 1; step <= steps; step++) {
      const to = route[step % route.length];
      if (step < steps && Math.abs(x[to] - x[from]) + Math.abs(y[to] - y[from]) < MIN_STEP_PX) continue;
      if (this.isOnScreen(x[from], y[from], x[to], y[to])) {
        if (penAt !== from || this.pending === 0) context.moveTo(x[from], y[from]);
        context.lineTo(x[to], y[to]);
        penAt = to;
        this.drawn('stroke');
      }
      from = to;
    }
    context.stroke();
  }

  /** Takes the three cities of each triangle. */
  triangles(corners: Int32Array, colour: string): void {
    const { context, x, y } = this;
    this.begin(colour, 0);
    for (let at = 0; at < corners.length; at += 3) {
      const [a, b, c] = [corners[at], corners[at + 1], corners[at + 2]];
      const [left, right] = [Math.min(x[a], x[b], x[c]), Math.max(x[a], x[b], x[c])];
      if (!this.isOnScreen(left, Math.min(y[a], y[b], y[c]), right, Math.max(y[a], y[b], y[c]))) continue;
      context.moveTo(x[a], y[a]);
      context.lineTo(x[b], y[b]);
      context.lineTo(x[c], y[c]);
      this.drawn('fill');
    }
    context.fill();
  }

  dots(colour: string, radiusPx: number): void {
    const { context, x, y } = this;
    this.begin(colour, 0);
    for (const city of this.visible) {
      if (radiusPx < 1) context.fillRect(x[city] - radiusPx, y[city] - radiusPx, 2 * radiusPx, 2 * radiusPx);
      else {
        context.moveTo(x[city], y[city]);
        context.arc(x[city], y[city], radiusPx, 0, 2 * Math.PI);
        this.drawn('fill');
      }
    }
    context.fill();
  }

  /** Whether the box with these opposite corners touches the screen. */
  private isOnScreen(ax: number, ay: number, bx: number, by: number): boolean {
    const { width, height } = this.camera;
    return (
      (ax >= 0 || bx >= 0) && (ay >= 0 || by >= 0) && (ax <= width || bx <= width) && (ay <= height || by <= height)
    );
  }

  private begin(colour: string, lineWidth: number): void {
    Object.assign(this.context, { strokeStyle: colour, fillStyle: colour, lineWidth, lineJoin: 'round' });
    this.context.beginPath();
    this.pending = 0;
  }

  private drawn(finish: 'stroke' | 'fill'): void {
    if (++this.pending < SHAPES_PER_PATH) return;
    this.context[finish]();
    this.context.beginPath();
    this.pending = 0;
  }
}
