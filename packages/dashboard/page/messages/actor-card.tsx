// The card that lists the recent messages of one actor.
import type { VNode } from 'preact';
import type { LoggedMessage, Placement } from '../../src/frame.js';
import { colourOfMessage } from '../common/colours.js';
import { Card, Swatch } from '../common/components.js';
import { formatEndpoint, formatNumber } from '../common/format.js';

interface ActorProps {
  readonly placement: Placement;
  readonly messages: readonly LoggedMessage[];
  readonly actor: number | null;
  onActor(actor: number | null): void;
}

export function ActorCard({ placement: { hosts, hostOfActor }, messages, actor, onActor }: ActorProps): VNode {
  const host = hosts[hostOfActor[actor ?? -1]];
  const chooser = (
    <label class="hint">
      Actor{' '}
      <input
        type="number"
        min={0}
        max={Math.max(0, hostOfActor.length - 1)}
        value={actor ?? ''}
        onInput={({ currentTarget: { value } }) => onActor(/^\d{1,6}$/.test(value) ? Number(value) : null)}
      />
      {host && ` on ${formatEndpoint(host)}`}
    </label>
  );
  const own = messages.filter(({ from, to }) => from === actor || to === actor);
  // Each host reports its messages in batches, so they arrive out of order.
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
              {own.map((message) => (
                <Row key={message.serial} message={message} sent={message.from === actor} />
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Card>
  );
}

function Row({ message, sent }: { message: LoggedMessage; sent: boolean }): VNode {
  const { atMs, kind, from, to, generation, bytes, dropped } = message;
  return (
    <tr>
      <td class="number">{(atMs / 1000).toFixed(3)}</td>
      <td>
        <Swatch colour={colourOfMessage(message)} />
        {kind} {sent ? `to ${formatEndpoint(to)}` : `from ${formatEndpoint(from)}`}
        {dropped && ', dropped'}
      </td>
      <td class="number">{formatNumber(generation)}</td>
      <td class="number">{formatNumber(bytes)}</td>
    </tr>
  );
}
