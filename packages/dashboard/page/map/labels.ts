// Labels the route on the map: its start and end, the direction of travel, and each stop's number and name.
import { LABEL_FONT, type Point } from '../common/canvas.js';
import { END_COLOUR, INK, START_COLOUR } from '../common/colours.js';
import type { Size } from '../common/hooks.js';
import type { Scene } from './scene.js';
import type { ShapeRenderer } from './shape-renderer.js';

type Context = OffscreenCanvasRenderingContext2D;

interface Box extends Point, Size {}

/** Stops are labelled once each has this much of the screen to itself, on average. */
const MIN_AREA_PER_STOP_PX = 2500;
const MAX_CHARACTERS = 28;
const LINE_PX = 13;
const OFFSET_PX = 8;
const MIN_ARROW_LEG_PX = 36;
const ARROW_PX = 5;
const SIDES = [-1, 0, 1].flatMap((x) => [-1, 0, 1].map((y) => ({ x, y }))).filter(({ x, y }) => x !== 0 || y !== 0);

export function drawLabels(context: Context, screen: ShapeRenderer, scene: Scene, size: Size, closed: boolean): void {
  const { route } = scene;
  if (route.length === 0) return;
  const pointAt = (position: number): Point => ({ x: screen.x[route[position]], y: screen.y[route[position]] });
  const last = route.length - 1;
  const ends = closed || last === 0 ? [0] : [0, last];
  const hasRoom = screen.visible.length * MIN_AREA_PER_STOP_PX <= size.width * size.height;
  const visible = new Set(hasRoom ? screen.visible : []);
  const positions: number[] = [];
  for (let position = 0; hasRoom && position <= last; position++) {
    if (visible.has(route[position])) positions.push(position);
  }

  for (const position of positions) {
    if (closed || position < last) drawArrow(context, pointAt(position), pointAt((position + 1) % route.length));
  }
  for (const position of ends) drawMarker(context, pointAt(position), position === 0 ? START_COLOUR : END_COLOUR);

  Object.assign(context, { textBaseline: 'middle', strokeStyle: '#fff', lineWidth: 3, lineJoin: 'round' });
  const taken = positions.map(pointAt).map(({ x, y }) => ({ x: x - 3, y: y - 3, width: 6, height: 6 }));
  for (const position of hasRoom ? new Set([...ends, ...positions]) : []) {
    const isEnd = ends.includes(position);
    context.font = isEnd ? `bold ${LABEL_FONT}` : LABEL_FONT;
    context.fillStyle = !isEnd ? INK : position === 0 ? START_COLOUR : END_COLOUR;
    const neighbours = [last, 1].map((step) => pointAt((position + step) % route.length));
    const outward = directionAwayFrom(neighbours, pointAt(position));
    // Where the name would cover another label, the number alone may still fit.
    for (const text of [shortened(scene.labelAt(position)), String(position + 1)]) {
      const box = freeBox(pointAt(position), outward, context.measureText(text).width, taken, size);
      if (!box) continue;
      taken.push(box);
      context.strokeText(text, box.x, box.y + LINE_PX / 2);
      context.fillText(text, box.x, box.y + LINE_PX / 2);
      break;
    }
  }
}

function shortened(text: string): string {
  const characters = [...text.slice(0, 4 * MAX_CHARACTERS)];
  return characters.length > MAX_CHARACTERS ? `${characters.slice(0, MAX_CHARACTERS - 1).join('')}…` : text;
}

/** The side of a stop on which its two legs leave the most room. */
function directionAwayFrom([before, after]: Point[], stop: Point): Point {
  const [a, b] = [before, after].map(({ x, y }) => Math.atan2(y - stop.y, x - stop.x));
  const angle = (a + b) / 2 + (Math.abs(a - b) < Math.PI ? Math.PI : 0);
  return { x: Math.cos(angle), y: Math.sin(angle) };
}

/** Of the eight places around a point, the free one on the screen that lies nearest to the preferred direction. */
function freeBox(
  { x, y }: Point,
  preferred: Point,
  width: number,
  taken: readonly Box[],
  screen: Size,
): Box | undefined {
  const fit = (side: Point): number => (side.x * preferred.x + side.y * preferred.y) / Math.hypot(side.x, side.y);
  return SIDES.toSorted((a, b) => fit(b) - fit(a))
    .map((side) => ({
      x: x + side.x * (OFFSET_PX + width / 2) - width / 2,
      y: y + side.y * (OFFSET_PX + LINE_PX / 2 - 2) - LINE_PX / 2,
      width,
      height: LINE_PX,
    }))
    .find((box) => isInside(box, screen) && !taken.some((other) => overlap(box, other)));
}

function isInside({ x, y, width, height }: Box, screen: Size): boolean {
  return x >= 0 && y >= 0 && x + width <= screen.width && y + height <= screen.height;
}

function overlap(a: Box, b: Box): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
}

function drawMarker(context: Context, { x, y }: Point, colour: string): void {
  Object.assign(context, { fillStyle: colour, strokeStyle: '#fff', lineWidth: 2 });
  context.beginPath();
  context.arc(x, y, 6.5, 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

function drawArrow(context: Context, from: Point, to: Point): void {
  const length = Math.hypot(to.x - from.x, to.y - from.y);
  if (length < MIN_ARROW_LEG_PX) return;
  const [dx, dy] = [(ARROW_PX * (to.x - from.x)) / length, (ARROW_PX * (to.y - from.y)) / length];
  const [x, y] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
  context.fillStyle = INK;
  context.beginPath();
  context.moveTo(x + dx, y + dy);
  context.lineTo(x - dx - 0.8 * dy, y - dy + 0.8 * dx);
  context.lineTo(x - dx + 0.8 * dy, y - dy - 0.8 * dx);
  context.fill();
}
