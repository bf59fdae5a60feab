// The card that draws message counts as a heat map, with senders down and receivers across.
import type { VNode } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Placement, TrafficMatrix } from '../../src/frame.js';
import { clearCanvas, LABEL_FONT, type Point, pointOf } from '../common/canvas.js';
import { MESSAGE_COLOURS, MUTED } from '../common/colours.js';
import { Card } from '../common/components.js';
import { formatCount } from '../common/format.js';
import { type Size, useSize } from '../common/hooks.js';

const LABEL_PX = 18;

interface MatrixProps {
  readonly matrix: TrafficMatrix;
  readonly placement: Placement;
}

/** The position of the heat map in its canvas. */
interface Square extends Point {
  readonly cellPx: number;
}

export function MatrixCard({ matrix, placement }: MatrixProps): VNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  const size = useSize(canvas);
  const [pointer, setPointer] = useState<Point | null>(null);
  useEffect(() => {
    const context = clearCanvas(canvas.current as HTMLCanvasElement, size);
    if (matrix.counts.every((count) => count === 0)) return;
    drawCells(context, squareOf(matrix, size), matrix);
    drawGuides(context, squareOf(matrix, size), matrix, placement);
  }, [matrix, placement, size]);
  return (
    <Card title="Who sends to whom" area="matrix">
      <div class="stage">
        <canvas
          ref={canvas}
          aria-label="Matrix of messages, with senders down and receivers across"
          onPointerMove={(event) => setPointer(pointOf(event))}
          onMouseLeave={() => setPointer(null)}
        />
      </div>
      <p class="hint caption">
        {(pointer && cellAt(pointer, squareOf(matrix, size), matrix)) ?? 'Darker is more. Point at a cell to count.'}
      </p>
    </Card>
  );
}

function squareOf({ rows }: TrafficMatrix, { width, height }: Size): Square {
  const sidePx = Math.max(1, Math.min(width - LABEL_PX, height - 2 * LABEL_PX));
  return { x: (width - sidePx + LABEL_PX) / 2, y: LABEL_PX, cellPx: sidePx / rows };
}

/** Shades are scaled to the traffic between actors, because the coordinator's counts are far higher. */
function drawCells(context: CanvasRenderingContext2D, { x, y, cellPx }: Square, { rows, counts }: TrafficMatrix): void {
  const isBetweenActors = (at: number): boolean => at % rows < rows - 2 && at < rows * (rows - 2);
  const maxCount = counts.reduce((top, count, at) => (isBetweenActors(at) ? Math.max(top, count) : top), 1);
  const cells = new OffscreenCanvas(rows, rows);
  const pixels = new ImageData(rows, rows);
  const channelsOf = (colour: string): number[] => [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
  const [offer, report, control] = (['offer', 'report', 'control'] as const).map((kind) =>
    channelsOf(MESSAGE_COLOURS[kind]),
  );
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] === 0) continue;
    pixels.data.set(isBetweenActors(at) ? offer : at < rows * (rows - 2) ? report : control, 4 * at);
    pixels.data[4 * at + 3] = 30 + 225 * Math.min(1, counts[at] / maxCount);
  }
  cells.getContext('2d')?.putImageData(pixels, 0, 0);
  context.fillStyle = '#f5f7fa';
  context.fillRect(x, y, rows * cellPx, rows * cellPx);
  context.imageSmoothingEnabled = false;
  context.drawImage(cells, x, y, rows * cellPx, rows * cellPx);
}

function drawGuides(
  context: CanvasRenderingContext2D,
  square: Square,
  matrix: TrafficMatrix,
  { hostOfActor }: Placement,
): void {
  const { x, y, cellPx } = square;
  const sidePx = matrix.rows * cellPx;
  const borders = hostOfActor.flatMap((host, actor) => (actor > 0 && host !== hostOfActor[actor - 1] ? [actor] : []));
  context.fillStyle = '#1b2a4155';
  for (const row of [
    ...(borders.length < 16 ? borders : []).map((actor) => actor / matrix.actorsPerRow),
    matrix.rows - 2,
  ]) {
    context.fillRect(x + row * cellPx - 0.5, y, 1, sidePx);
    context.fillRect(x, y + row * cellPx - 0.5, sidePx, 1);
  }
  Object.assign(context, { font: LABEL_FONT, fillStyle: MUTED, textAlign: 'center' });
  context.fillText('receiver', x + sidePx / 2, y - 6);
  context.textAlign = 'right';
  context.fillText('hosts and coordinator ↑', x + sidePx, y + sidePx + 13);
  context.textAlign = 'center';
  context.translate(x - 6, y + sidePx / 2);
  context.rotate(-Math.PI / 2);
  context.fillText('sender', 0, 0);
}

function cellAt(
  pointer: Point,
  { x, y, cellPx }: Square,
  { rows, counts, actorsPerRow }: TrafficMatrix,
): string | null {
  const [sender, receiver] = [Math.floor((pointer.y - y) / cellPx), Math.floor((pointer.x - x) / cellPx)];
  if (Math.min(sender, receiver) < 0 || Math.max(sender, receiver) >= rows) return null;
  const name = (row: number): string => {
    if (row >= rows - 2) return row === rows - 1 ? 'coordinator' : 'hosts';
    return actorsPerRow === 1 ? `actor ${row}` : `actors ${row * actorsPerRow}–${(row + 1) * actorsPerRow - 1}`;
  };
  return `${name(sender)} → ${name(receiver)}: ${formatCount(counts[sender * rows + receiver], 'message')}`;
}
