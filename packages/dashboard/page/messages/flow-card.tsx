// The card that draws the actors on a ring and animates the messages between them.
import type { VNode } from 'preact';
import { useEffect, useMemo, useRef } from 'preact/hooks';
import type { Frame } from '../../src/frame.js';
import { clearCanvas, pointOf } from '../common/canvas.js';
import { colourOfMessage, MESSAGE_COLOURS } from '../common/colours.js';
import { Card, Legend } from '../common/components.js';
import { formatNumber } from '../common/format.js';
import { useSize } from '../common/hooks.js';
import { whyNoMessages } from './actor-card.js';
import { drawMessagePaths, MessageAnimation } from './message-animation.js';
import { RingLayout } from './ring-layout.js';

interface FlowProps {
  readonly frame: Frame;
  readonly actor: number | null;
  onActor(actor: number): void;
}

export function FlowCard({ frame, actor, onActor }: FlowProps): VNode {
  const { placement } = frame;
  const { latest, kinds, dropped } = frame.messages;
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
    let request = requestAnimationFrame(function animate(nowMs) {
      if (animation.draw(clearCanvas(canvas, size), ring, nowMs)) request = requestAnimationFrame(animate);
    });
    return () => cancelAnimationFrame(request);
  }, [animation, ring, size, latest]);

  const legend = Object.fromEntries(
    kinds.map(([kind, count]) => [`${formatNumber(count)} ${kind}`, colourOfMessage({ kind, dropped: false })]),
  );
  if (dropped > 0) legend[`${formatNumber(dropped)} dropped`] = MESSAGE_COLOURS.dropped;
  const choose = (event: MouseEvent): void => {
    const near = ring.actorNear(pointOf(event));
    if (near !== null) onActor(near);
  };
  return (
    <Card
      title="Actors by host"
      area="flow"
      aside={placement.hostOfActor.length > 0 && <p class="hint">Click an actor</p>}
    >
      <div class="stage">
        <canvas ref={still} />
        <canvas ref={moving} onClick={choose} aria-label="Messages flowing between actors" />
        {placement.hosts.length === 0 && <p class="note">{whyNoMessages(frame)}</p>}
      </div>
      <Legend colours={legend} />
    </Card>
  );
}
