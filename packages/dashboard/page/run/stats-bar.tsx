// The row of headline figures above a run's cards.
import type { VNode } from 'preact';
import type { Frame } from '../../src/frame.js';
import { formatDuration, formatGap, formatLength, formatNumber } from '../common/format.js';

export function StatsBar({ frame }: { readonly frame: Frame }): VNode {
  const { history, bounds, unit, routeLength, messages, simulated } = frame;
  const now = history.at(-1);
  const bound = bounds.at(-1);
  // The population's lengths are rounded edge by edge, so the mean of twins can differ from the best in its last digit.
  const mean = now?.distinct === 1 ? (routeLength ?? now.mean) : now?.mean;
  const figures = {
    'Best length': routeLength === null ? undefined : formatLength(routeLength, unit),
    ...(bound
      ? { 'Lower bound': formatLength(bound.lowerBound, unit), 'Proven gap': formatGap(bound.best, bound.lowerBound) }
      : {
          'Mean length': mean === undefined ? undefined : formatLength(mean, unit),
          'Distinct individuals': now && formatNumber(now.distinct),
        }),
    Generation: now && formatNumber(now.generation),
    [simulated ? 'Simulated time' : 'Time']: now && formatDuration(Math.max(now.seconds, bound?.seconds ?? 0)),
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
