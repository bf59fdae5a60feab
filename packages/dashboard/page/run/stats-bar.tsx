// The row of headline figures above a run's cards.
import type { VNode } from 'preact';
import type { Frame } from '../../src/frame.js';
import { formatDuration, formatNumber } from '../common/format.js';

export function StatsBar({ frame }: { readonly frame: Frame }): VNode {
  const { history, unit, routeLength, messages, simulated } = frame;
  const now = history.at(-1);
  const length = (value: number): string => formatNumber(value) + (unit ? ` ${unit}` : '');
  // The population's lengths are rounded edge by edge, so the mean of twins can differ from the best in its last digit.
  const mean = now?.distinct === 1 ? (routeLength ?? now.mean) : now?.mean;
  const figures = {
    'Best length': routeLength === null ? undefined : length(routeLength),
    'Mean length': mean === undefined ? undefined : length(mean),
    'Distinct individuals': now && formatNumber(now.distinct),
    Generation: now && formatNumber(now.generation),
    [simulated ? 'Simulated time' : 'Time']: now && formatDuration(now.seconds),
    'Messages seen': (
      <>
        {formatNumber(messages.seen)} {messages.dropped > 0 && <small>{formatNumber(messages.dropped)} dropped</small>}
      </>
    ),
  };
  return (
    <dl class="figures">
      {Object.entries(figures).map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value ?? '–'}</dd>
        </div>
      ))}
    </dl>
  );
}
