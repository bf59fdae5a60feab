import type { ComponentChildren, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { Frame } from '../../src/frame.js';
import { ActorCard } from '../actors/actor-card.js';
import { FlowCard } from '../actors/flow-card.js';
import { MatrixCard } from '../actors/matrix-card.js';
import { MapCard } from '../map/map-card.js';
import { Warning } from '../parts.js';
import { reasonOf } from '../server.js';
import { counted } from '../words.js';
import { DistinctCard, LengthCard } from './charts.js';
import { Downloads } from './downloads.js';
import { Figures } from './figures.js';
import { useRun } from './use-run.js';

const ENDINGS: Record<string, string | undefined> = {
  twins: 'Ended as twins',
  stalled: 'Ended: nothing changed any more',
  generations: 'Ended at the generation limit',
  evaluations: 'Ended at the evaluation limit',
  time: 'Ended at the time limit',
  target: 'Ended on target',
  cancelled: 'Cancelled',
  trivial: 'Ended: there is only one route',
  failed: 'Failed',
};

interface RunProps {
  /** Where the run's routes begin. */
  readonly path: string;
  readonly resultPath: string;
  /** What has gone wrong, if anything has. */
  readonly trouble?: string;
  /** Stands in for "Running" while the run cannot advance. */
  readonly waiting?: string;
  /** More buttons for the heading. */
  readonly children?: ComponentChildren;
}

export function RunView({ path, resultPath, trouble, waiting, children }: RunProps): VNode {
  const [actor, setActor] = useState<number | null>(0);
  const { frame, map, route, failure } = useRun(path, actor);
  const [refusal, setRefusal] = useState<string | null>(null);
  useEffect(() => {
    document.title = frame ? `${frame.name} · twintour` : 'twintour';
  }, [frame?.name]);
  const warning = <Warning text={failure ? reasonOf(failure) : (refusal ?? trouble ?? null)} />;
  if (!frame) return <main>{failure ? warning : <p class="empty">Loading…</p>}</main>;

  const { stopReason, history, seats, messages } = frame;
  return (
    <main>
      <header class="heading">
        <h1>{frame.name}</h1>
        <p class={`state ${stopReason === null ? 'running' : stopReason}`} role="status">
          {stopReason === null ? (waiting ?? 'Running') : (ENDINGS[stopReason] ?? 'Ended')}
        </p>
        <p class="facts">{factsOf(frame)}</p>
        <div class="actions">
          {stopReason !== null && route && <Downloads path={resultPath} name={frame.name} onRefusal={setRefusal} />}
          {children}
        </div>
      </header>
      {warning}
      <Figures frame={frame} />
      <div class="cards">
        <MapCard map={map} route={route} closed={frame.closed} />
        <LengthCard history={history} />
        <DistinctCard history={history} />
        <FlowCard seats={seats} latest={messages.latest} actor={actor} onActor={setActor} />
        <MatrixCard matrix={messages.matrix} seats={seats} />
        <ActorCard seats={seats} sightings={messages.ofActor} actor={actor} onActor={setActor} />
      </div>
    </main>
  );
}

function factsOf({ cities, seats: { hosts, placement }, simulated }: Frame): string {
  const where = `${counted(placement.length, 'actor')} on ${counted(hosts.length, simulated ? 'simulated host' : 'host')}`;
  return [counted(cities, 'city', 'cities'), ...(hosts.length > 0 ? [where] : [])].join(' · ');
}
