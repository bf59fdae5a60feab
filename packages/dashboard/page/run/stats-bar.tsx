// The row of headline figures above a run's cards.
import type { VNode } from 'preact';
import type { Frame } from '../../src/frame.js';
import { formatDuration, formatGap, formatLength, formatNumber } from '../common/format.js';

export function StatsBar({ frame }: { readonly frame: Frame }): VNode {
  const { timeline, unit, routeLength, messages, simulated } = frame;
  const now = timeline.at(-1);
  const figures = {
    'Best length': routeLength === null ? undefined : formatLength(routeLength, unit),
    ...(frame.stopReason !== 'trivial' && searchFiguresOf(frame)),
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

/** The figures that describe the search: its population or its regions, and the gap if there is a lower bound. */
function searchFiguresOf({
  history,
  timeline,
  regions,
  byRegions,
  unit,
  routeLength,
}: Frame): Record<string, string | undefined> {
  const stats = history.at(-1);
  const now = timeline.at(-1);
  const count = { [byRegions ? 'Rounds done' : 'Generation']: stats && formatNumber(stats.generation) };
  if (now && now.lowerBound !== null) {
    return {
      'Lower bound': formatLength(now.lowerBound, unit),
      'Proven gap': formatGap(now.best, now.lowerBound),
      ...count,
    };
  }
  if (byRegions) {
    const done = regions.filter(({ state }) => state === 'done').length;
    return { ...count, 'Regions done': regions.length > 0 ? `${done} of ${regions.length}` : undefined };
  }
  // The population's lengths are rounded edge by edge, so the mean of twins can differ from the best in its last digit.
  const mean = stats?.distinct === 1 ? (routeLength ?? stats.mean) : stats?.mean;
  return {
    'Mean length': mean === undefined ? undefined : formatLength(mean, unit),
    'Distinct individuals': stats && formatNumber(stats.distinct),
    ...count,
  };
}
