import type { NumberedSighting } from '../../src/frame.js';
import { fillDot, type Point } from '../canvas.js';
import { colourOfMessage } from '../colours.js';
import type { Ring } from './ring.js';

const FLIGHT_MS = 900;
/** The messages of one frame leave over this time, in their true order. */
const SPREAD_MS = 250;
const MAX_PER_FRAME = 60;

interface Course {
  readonly from: Point;
  readonly bend: Point;
  readonly to: Point;
}

/** Messages in the air. Real ones take microseconds, so these are slowed down until an eye can follow. */
export class Flights {
  private flying: { readonly sighting: NumberedSighting; readonly leavesAtMs: number }[] = [];
  private lastSerial = 0;

  launch(latest: readonly NumberedSighting[], nowMs: number): void {
    const fresh = latest.filter(({ serial }) => serial > this.lastSerial);
    const stride = Math.ceil(fresh.length / MAX_PER_FRAME);
    this.lastSerial = latest.at(-1)?.serial ?? 0;
    for (let at = 0; at < fresh.length; at += stride) {
      this.flying.push({ sighting: fresh[at], leavesAtMs: nowMs + (SPREAD_MS * at) / fresh.length });
    }
  }

  /** Returns whether any is still in the air. */
  draw(context: CanvasRenderingContext2D, ring: Ring, nowMs: number): boolean {
    this.flying = this.flying.filter(({ leavesAtMs }) => nowMs < leavesAtMs + FLIGHT_MS);
    for (const { sighting, leavesAtMs } of this.flying) {
      if (nowMs < leavesAtMs) continue;
      // A lost message gets half way.
      const share = ((nowMs - leavesAtMs) / FLIGHT_MS) * (sighting.dropped ? 0.5 : 1);
      for (const course of coursesOf(ring, sighting))
        fillDot(context, along(course, share), 2.2, colourOfMessage(sighting));
    }
    return this.flying.length > 0;
  }
}

/** Draws the ways that the latest messages took, and the chosen actor's more strongly. */
export function drawWays(
  context: CanvasRenderingContext2D,
  ring: Ring,
  latest: readonly NumberedSighting[],
  chosen: number | null,
): void {
  for (const sighting of latest) {
    const isChosen = sighting.from === chosen || sighting.to === chosen;
    context.strokeStyle = colourOfMessage(sighting) + (isChosen ? 'cc' : '30');
    context.lineWidth = isChosen ? 1.5 : 1;
    for (const { from, bend, to } of coursesOf(ring, sighting)) {
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.quadraticCurveTo(bend.x, bend.y, to.x, to.y);
      context.stroke();
    }
  }
}

function coursesOf(ring: Ring, sighting: NumberedSighting): Course[] {
  const [from] = ring.placesOf(sighting.from);
  if (!from) return [];
  return ring
    .placesOf(sighting.to)
    .map((to) => ({ from, to, bend: between(between(from, to, 0.5), ring.centre, 0.35) }));
}

function along({ from, bend, to }: Course, share: number): Point {
  return between(between(from, bend, share), between(bend, to, share), share);
}

function between(a: Point, b: Point, share: number): Point {
  return { x: a.x + (b.x - a.x) * share, y: a.y + (b.y - a.y) * share };
}
