import type { VNode } from 'preact';
import type { NumberedSighting, Seats } from '../../src/frame.js';
import { colourOfMessage } from '../colours.js';
import { Card, Swatch } from '../parts.js';
import { figure, nameOf } from '../words.js';

interface ActorProps {
  readonly seats: Seats;
  readonly sightings: readonly NumberedSighting[];
  readonly actor: number | null;
  onActor(actor: number | null): void;
}

export function ActorCard({ seats: { hosts, placement }, sightings, actor, onActor }: ActorProps): VNode {
  const host = hosts[placement[actor ?? -1]];
  const chooser = (
    <label class="hint">
      Actor{' '}
      <input
        type="number"
        min={0}
        max={Math.max(0, placement.length - 1)}
        value={actor ?? ''}
        onInput={({ currentTarget: { value } }) => onActor(/^\d{1,6}$/.test(value) ? Number(value) : null)}
      />
      {host && ` on ${nameOf(host)}`}
    </label>
  );
  const own = sightings.filter(({ from, to }) => from === actor || to === actor);
  // Each host tells of its messages in batches, so they are not heard of in order.
  own.sort((a, b) => b.atMs - a.atMs);
  return (
    <Card title="Recent messages" area="actor" aside={chooser}>
      <div class="stage scrolls">
        {own.length === 0 ? (
          <p class="note">No message to or from this actor has been seen.</p>
        ) : (
          <table>
            <thead>
              <tr>
                <th class="number">Time, s</th>
                <th>Message</th>
                <th class="number">Gen.</th>
                <th class="number">Bytes</th>
              </tr>
            </thead>
            <tbody>
              {own.map((sighting) => (
                <Row key={sighting.serial} sighting={sighting} sent={sighting.from === actor} />
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Card>
  );
}

function Row({ sighting, sent }: { sighting: NumberedSighting; sent: boolean }): VNode {
  const { atMs, kind, from, to, generation, bytes, dropped } = sighting;
  return (
    <tr>
      <td class="number">{(atMs / 1000).toFixed(3)}</td>
      <td>
        <Swatch colour={colourOfMessage(sighting)} />
        {kind} {sent ? `to ${nameOf(to)}` : `from ${nameOf(from)}`}
        {dropped && ', dropped'}
      </td>
      <td class="number">{figure(generation)}</td>
      <td class="number">{figure(bytes)}</td>
    </tr>
  );
}
