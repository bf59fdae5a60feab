// Positions and draws the actors on a circle, with one arc for each host and the coordinator in the middle.
import type { Endpoint, Placement } from '../../src/frame.js';
import { fillDot, LABEL_FONT, type Point } from '../common/canvas.js';
import { ACCENT, INK, MUTED } from '../common/colours.js';
import { formatEndpoint } from '../common/format.js';
import type { Size } from '../common/hooks.js';

const TURN = 2 * Math.PI;
const MARGIN_PX = 32;
const HOST_ARC_PX = 12;
const HOST_LABEL_PX = 23;

export class RingLayout {
  readonly centre: Point;
  private readonly radius: number;
  private readonly hosts: readonly string[];
  private readonly angles: number[] = [];
  private readonly arcs: { from: number; to: number }[];
  private readonly step: number;

  constructor({ hosts, hostOfActor }: Placement, { width, height }: Size) {
    this.centre = { x: width / 2, y: height / 2 };
    this.radius = Math.max(1, Math.min(width, height) / 2 - MARGIN_PX);
    this.hosts = hosts;
    const gap = Math.min(0.14, 1.2 / hosts.length);
    const actorsOfHost = hosts.map((): number[] => []);
    for (const [actor, host] of hostOfActor.entries()) actorsOfHost[host].push(actor);
    // A host that solves a region has no actors of the job's own, and still gets an arc.
    const slotsOf = (actors: number[]): number => Math.max(1, actors.length);
    this.step = (TURN - gap * hosts.length) / actorsOfHost.reduce((sum, actors) => sum + slotsOf(actors), 0);
    let angle = -TURN / 4 - gap / 2;
    this.arcs = actorsOfHost.map((actors) => {
      const from = angle + gap;
      for (const [slot, actor] of actors.entries()) this.angles[actor] = from + (slot + 0.5) * this.step;
      angle = from + slotsOf(actors) * this.step;
      return { from, to: angle };
    });
  }

  /** Returns one position, every host's position for `hosts`, or none for an endpoint that has left. */
  positionsOf(endpoint: Endpoint): Point[] {
    if (endpoint === 'coordinator') return [this.centre];
    if (typeof endpoint === 'number') return endpoint < this.angles.length ? [this.at(this.angles[endpoint], 0)] : [];
    const arcs = this.arcs.filter((_, host) => endpoint === 'hosts' || endpoint === this.hosts[host]);
    return arcs.map(({ from, to }) => this.at((from + to) / 2, HOST_ARC_PX));
  }

  actorNear({ x, y }: Point): number | null {
    const gaps = this.angles.map((angle) => this.at(angle, 0)).map((place) => Math.hypot(place.x - x, place.y - y));
    const nearest = gaps.reduce((a, b) => Math.min(a, b), Infinity);
    return nearest <= MARGIN_PX ? gaps.indexOf(nearest) : null;
  }

  draw(context: CanvasRenderingContext2D, chosen: number | null): void {
    const { centre, radius, angles } = this;
    if (this.arcs.length === 0) return;
    Object.assign(context, { font: LABEL_FONT, textAlign: 'center', textBaseline: 'middle', lineWidth: 4 });
    for (const [host, { from, to }] of this.arcs.entries()) {
      context.strokeStyle = host % 2 === 0 ? '#9fb3c8' : '#c9d5e2';
      context.beginPath();
      context.arc(centre.x, centre.y, radius + HOST_ARC_PX, from, to);
      context.stroke();
      this.label(context, formatEndpoint(this.hosts[host]), (from + to) / 2, (to - from) * radius);
    }
    const dotPx = Math.min(4.5, Math.max(1, 0.38 * this.step * radius));
    const stride = Math.ceil(1 / (this.step * radius));
    for (let actor = 0; actor < angles.length; actor += stride) fillDot(context, this.at(angles[actor], 0), dotPx, INK);
    for (const place of chosen === null ? [] : this.positionsOf(chosen)) {
      fillDot(context, place, dotPx + 4, ACCENT);
      fillDot(context, place, dotPx + 1, '#fff');
      fillDot(context, place, dotPx, ACCENT);
    }
    fillDot(context, centre, 8, INK);
    context.strokeStyle = '#fff';
    context.strokeText('coordinator', centre.x, centre.y + 19);
    context.fillText('coordinator', centre.x, centre.y + 19);
  }

  private label(context: CanvasRenderingContext2D, name: string, angle: number, roomPx: number): void {
    const text = name.length > 22 ? `…${name.slice(-21)}` : name;
    if (context.measureText(text).width > roomPx) return;
    const { x, y } = this.at(angle, HOST_LABEL_PX);
    context.save();
    context.translate(x, y);
    context.rotate(angle + (Math.sin(angle) > 0.01 ? -TURN / 4 : TURN / 4));
    context.fillStyle = MUTED;
    context.fillText(text, 0, 0);
    context.restore();
  }

  private at(angle: number, outsidePx: number): Point {
    const { centre, radius } = this;
    return {
      x: centre.x + (radius + outsidePx) * Math.cos(angle),
      y: centre.y + (radius + outsidePx) * Math.sin(angle),
    };
  }
}
