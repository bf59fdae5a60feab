// Draws messages as curves between actors, and as dots that move along those curves.
import type { LoggedMessage } from '../../src/frame.js';
import { fillDot, type Point } from '../common/canvas.js';
import { colourOfMessage } from '../common/colours.js';
import type { RingLayout } from './ring-layout.js';

const FLIGHT_MS = 900;
/** The messages of one frame start over this period, in their real order. */
const SPREAD_MS = 250;
const MAX_PER_FRAME = 60;

interface Curve {
  readonly from: Point;
  readonly bend: Point;
  readonly to: Point;
}

/** Real messages take microseconds, so the animation slows them down until they are visible. */
export class MessageAnimation {
  private inFlight: { readonly message: LoggedMessage; readonly leavesAtMs: number }[] = [];
  private lastSerial = 0;

  add(latest: readonly LoggedMessage[], nowMs: number): void {
    const fresh = latest.filter(({ serial }) => serial > this.lastSerial);
    const stride = Math.ceil(fresh.length / MAX_PER_FRAME);
    this.lastSerial = Math.max(0, ...latest.map(({ serial }) => serial));
    for (let at = 0; at < fresh.length; at += stride) {
      this.inFlight.push({ message: fresh[at], leavesAtMs: nowMs + (SPREAD_MS * at) / fresh.length });
    }
  }

  /** Returns whether any message is still moving. */
  draw(context: CanvasRenderingContext2D, ring: RingLayout, nowMs: number): boolean {
    this.inFlight = this.inFlight.filter(({ leavesAtMs }) => nowMs < leavesAtMs + FLIGHT_MS);
    for (const { message, leavesAtMs } of this.inFlight) {
      if (nowMs < leavesAtMs) continue;
      // A dropped message stops half way.
      const share = ((nowMs - leavesAtMs) / FLIGHT_MS) * (message.dropped ? 0.5 : 1);
      for (const curve of curvesOf(ring, message)) fillDot(context, along(curve, share), 2.2, colourOfMessage(message));
    }
    return this.inFlight.length > 0;
  }
}

/** Draws the paths of the latest messages, and highlights those of the selected actor. */
export function drawMessagePaths(
  context: CanvasRenderingContext2D,
  ring: RingLayout,
  latest: readonly LoggedMessage[],
  chosen: number | null,
): void {
  for (const message of latest) {
    const isChosen = message.from === chosen || message.to === chosen;
    context.strokeStyle = colourOfMessage(message) + (isChosen ? 'cc' : '30');
    context.lineWidth = isChosen ? 1.5 : 1;
    for (const { from, bend, to } of curvesOf(ring, message)) {
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.quadraticCurveTo(bend.x, bend.y, to.x, to.y);
      context.stroke();
    }
  }
}

function curvesOf(ring: RingLayout, message: LoggedMessage): Curve[] {
  const [from] = ring.positionsOf(message.from);
  if (!from) return [];
  return ring
    .positionsOf(message.to)
    .map((to) => ({ from, to, bend: between(between(from, to, 0.5), ring.centre, 0.35) }));
}

function along({ from, bend, to }: Curve, share: number): Point {
  return between(between(from, bend, share), between(bend, to, share), share);
}

function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}
