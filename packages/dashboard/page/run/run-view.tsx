// Shows one run: its heading, warnings, figures, map, stops, charts and message cards.
import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Frame } from '../../src/frame.js';
import { errorMessageOf } from '../common/api-client.js';
import { ErrorAlert, Warnings } from '../common/components.js';
import { formatCount } from '../common/format.js';
import { MapCard } from '../map/map-card.js';
import { ActorCard } from '../messages/actor-card.js';
import { FlowCard } from '../messages/flow-card.js';
import { HostsCard } from '../messages/hosts-card.js';
import { MatrixCard } from '../messages/matrix-card.js';
import { DistinctCard, LengthCard, TimelineCard } from './charts.js';
import { type DownloadPaths, Downloads } from './downloads.js';
import { StatsBar } from './stats-bar.js';
import { StopsCard } from './stops-card.js';
import { useRun } from './use-run.js';

const STOP_REASON_LABELS: Record<string, string | undefined> = {
  optimal: 'Proven optimal',
  twins: 'Converged to twins',
  stalled: 'Ended: no further improvement',
  generations: 'Ended at the generation limit',
  evaluations: 'Ended at the evaluation limit',
  time: 'Ended at the time limit',
  target: 'Ended within the target',
  cancelled: 'Cancelled',
  trivial: 'Solved exactly',
  failed: 'Failed',
};

interface RunProps extends DownloadPaths {
  /** The URL prefix of the run's frame, map and route. */
  readonly path: string;
  /** An error to show above the cards. */
  readonly error?: string;
  /** Replaces "Running" while the run cannot advance. */
  readonly waiting?: string;
  /** More buttons for the heading. */
  readonly children?: ComponentChildren;
}

export function RunView({ path, error, waiting, children, ...downloadPaths }: RunProps): VNode {
  const [actor, setActor] = useState<number | null>(null);
  const { frame, map, route, failure } = useRun(path, actor);
  const [downloadError, setDownloadError] = useState<string | null>(null);
  useEffect(() => {
    document.title = frame ? `${frame.name} · twintour` : 'twintour';
  }, [frame?.name]);
  const alert = <ErrorAlert text={failure ? errorMessageOf(failure) : (downloadError ?? error ?? null)} />;
  if (!frame) return <main>{failure ? alert : <p class="empty">Loading…</p>}</main>;

  const { stopReason, placement, messages, downloads } = frame;
  const isTrivial = stopReason === 'trivial';
  const hasResult = downloads.length > 0;
  return (
    <main>
      <header class="heading">
        <h1>{frame.name}</h1>
        <p class={`state ${stopReason === null ? 'running' : stopReason}`} role="status">
          {stopReason === null ? (waiting ?? 'Running') : (STOP_REASON_LABELS[stopReason] ?? 'Ended')}
        </p>
        <p class="facts">{factsOf(frame)}</p>
        <div class="actions">
          {hasResult && <Downloads frame={frame} {...downloadPaths} onError={setDownloadError} />}
          {children}
        </div>
      </header>
      {alert}
      <Warnings texts={frame.warnings} />
      <StatsBar frame={frame} />
      <div class={isTrivial ? 'cards route-only' : hasResult ? 'cards with-stops' : 'cards'}>
        <MapCard map={map} route={route} closed={frame.closed} regions={frame.regions} />
        {hasResult && <StopsCard path={path} unit={frame.unit} />}
        {!isTrivial && (
          <>
            <Charts frame={frame} />
            <FlowCard frame={frame} actor={actor} onActor={setActor} />
            {placement.hostOfActor.length === 0 && messages.hosts.length > 0 ? (
              <HostsCard hosts={messages.hosts} />
            ) : (
              <MatrixCard matrix={messages.matrix} placement={placement} />
            )}
            <ActorCard frame={frame} actor={actor} onActor={setActor} />
          </>
        )}
      </div>
      {isTrivial && (
        <p class="hint">This problem is small enough to solve exactly, so no actors ran and no messages were sent.</p>
      )}
      {frame.notes.length > 0 && <p class="hint">How the input was read: {frame.notes.join(' ')}</p>}
    </main>
  );
}

function Charts({ frame: { history, timeline, byRegions } }: { readonly frame: Frame }): VNode {
  if (byRegions) return <TimelineCard timeline={timeline} area="both-charts" />;
  const hasBound = typeof timeline.at(-1)?.lowerBound === 'number';
  return (
    <>
      <LengthCard history={history} />
      {hasBound ? <TimelineCard timeline={timeline} area="diversity" /> : <DistinctCard history={history} />}
    </>
  );
}

function factsOf({ cities, placement: { hosts, hostOfActor }, simulated }: Frame): string {
  const actors = hostOfActor.length > 0 ? `${formatCount(hostOfActor.length, 'actor')} on ` : '';
  const where = actors + formatCount(hosts.length, simulated ? 'simulated host' : 'host');
  return [formatCount(cities, 'city', 'cities'), ...(hosts.length > 0 ? [where] : [])].join(' · ');
}
