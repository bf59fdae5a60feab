// The card that draws the actors on a ring and animates the messages between them.
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { LoggedMessage, Placement } from '../../src/frame.js';
import { clearCanvas, pointOf } from '../common/canvas.js';
import { MESSAGE_COLOURS } from '../common/colours.js';
import { Card, Legend } from '../common/components.js';
import { useSize } from '../common/hooks.js';
import { drawMessagePaths, MessageAnimation } from './message-animation.js';
import { RingLayout } from './ring-layout.js';

interface FlowProps {
  readonly placement: Placement;
  readonly latest: readonly LoggedMessage[];
  readonly actor: number | null;
  onActor(actor: number): void;
}

export function FlowCard({ placement, latest, actor, onActor }: FlowProps): VNode {
  const still = useRef<HTMLCanvasElement>(null);
  const moving = useRef<HTMLCanvasElement>(null);
  const size = useSize(still);
  const ring = useMemo(() => new RingLayout(placement, size), [placement, size]);
  const animation = useMemo(() => new MessageAnimation(), []);

  useEffect(() => {
    const context = clearCanvas(still.current as HTMLCanvasElement, size);
    drawMessagePaths(context, ring, latest, actor);
    ring.draw(context, actor);
  }, [ring, size, latest, actor]);

  useEffect(() => {
    if (matchMedia('(prefers-reduced-motion: reduce)').matches) return undefined;
    animation.add(latest, performance.now());
    const canvas = moving.current as HTMLCanvasElement;
    let frame = requestAnimationFrame(function animate(nowMs) {
      if (animation.draw(clearCanvas(canvas, size), ring, nowMs)) frame = requestAnimationFrame(animate);
    });
    return () => cancelAnimationFrame(frame);
  }, [animation, ring, size, latest]);

  const choose = (event: MouseEvent): void => {
    const near = ring.actorNear(pointOf(event));
    if (near !== null) onActor(near);
  };
  return (
    <Card title="Actors by host" area="flow" aside={<p class="hint">Click an actor</p>}>
      <div class="stage">
        <canvas ref={still} />
        <canvas ref={moving} onClick={choose} aria-label="Messages flowing between actors" />
        {placement.hosts.length === 0 && <p class="note">Actors show here while they run.</p>}
      </div>
      <Legend colours={MESSAGE_COLOURS} />
    </Card>
  );
}
