import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { NumberedSighting, Seats } from '../../src/frame.js';
import { cleared, pointOf } from '../canvas.js';
import { MESSAGE_COLOURS } from '../colours.js';
import { useSize } from '../hooks.js';
import { Card, Legend } from '../parts.js';
import { drawWays, Flights } from './flights.js';
import { Ring } from './ring.js';

interface FlowProps {
  readonly seats: Seats;
  readonly latest: readonly NumberedSighting[];
  readonly actor: number | null;
  onActor(actor: number): void;
}

export function FlowCard({ seats, latest, actor, onActor }: FlowProps): VNode {
  const still = useRef<HTMLCanvasElement>(null);
  const moving = useRef<HTMLCanvasElement>(null);
  const size = useSize(still);
  const ring = useMemo(() => new Ring(seats, size), [seats, size]);
  const flights = useMemo(() => new Flights(), []);

  useEffect(() => {
    const context = cleared(still.current as HTMLCanvasElement, size);
    drawWays(context, ring, latest, actor);
    ring.draw(context, actor);
  }, [ring, size, latest, actor]);

  useEffect(() => {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return undefined;
    flights.launch(latest, performance.now());
    const canvas = moving.current as HTMLCanvasElement;
    let frame = requestAnimationFrame(function animate(nowMs) {
      if (flights.draw(cleared(canvas, size), ring, nowMs)) frame = requestAnimationFrame(animate);
    });
    return () => cancelAnimationFrame(frame);
  }, [flights, ring, size, latest]);

  const choose = (event: MouseEvent): void => {
    const near = ring.actorNear(pointOf(event));
    if (near !== null) onActor(near);
  };
  return (
    <Card title="Actors by host" area="flow" aside={<p class="hint">Click an actor</p>}>
      <div class="stage">
        <canvas ref={still} />
        <canvas ref={moving} onClick={choose} aria-label="Messages flowing between actors" />
        {seats.hosts.length === 0 && <p class="note">Actors show here while they run.</p>}
      </div>
      <Legend colours={MESSAGE_COLOURS} />
    </Card>
  );
}
