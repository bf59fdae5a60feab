// The card that lists the recent messages of the whole run, or of one actor.
import type { VNode } from 'preact';
import type { Frame, LoggedMessage } from '../../src/frame.js';
import { colourOfMessage } from '../common/colours.js';
import { Card, Swatch } from '../common/components.js';
import { formatCount, formatEndpoint, formatNumber } from '../common/format.js';

const MAX_ROWS = 48;

interface ActorProps {
  readonly frame: Frame;
  readonly actor: number | null;
  onActor(actor: number | null): void;
}

export function ActorCard({ frame, actor, onActor }: ActorProps): VNode {
  const { hosts, hostOfActor } = frame.placement;
  const { latest, ofActor } = frame.messages;
  const host = hosts[hostOfActor[actor ?? -1]];
  const chooser = (
    <label class="hint">
      Actor{' '}
      <input
        type="number"
        min={0}
        max={Math.max(0, hostOfActor.length - 1)}
        placeholder="all"
        value={actor ?? ''}
        onInput={({ currentTarget: { value } }) => onActor(/^\d{1,6}$/.test(value) ? Number(value) : null)}
      />
      {host && ` on ${formatEndpoint(host)}`}
    </label>
  );
  const matching = actor === null ? latest : ofActor.filter(({ from, to }) => from === actor || to === actor);
  const shown = matching.slice(-MAX_ROWS).reverse();
  return (
    <Card title="Recent messages" area="actor" aside={chooser}>
      <div class="stage scrolls">
        {shown.length === 0 ? (
          <p class="note">
            {latest.length > 0 ? 'No message to or from this actor has been seen.' : whyNoMessages(frame)}
          </p>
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
              {shown.map((message) => (
                <tr key={message.serial}>
                  <td class="number">{((message.atMs - frame.timeOriginMs) / 1000).toFixed(3)}</td>
                  <td class="wraps">
                    <Swatch colour={colourOfMessage(message)} />
                    {describe(message, actor)}
                  </td>
                  <td class="number">{formatNumber(message.generation)}</td>
                  <td class="number">{formatNumber(message.bytes)}</td>
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </div>
    </Card>
  );
}

/** What the message cards say when they have nothing to draw. */
export function whyNoMessages({ stopReason, messagesSent }: Frame): string {
  if (stopReason === null) return 'No message has been seen yet.';
  if (messagesSent === null) return 'No message was seen.';
  if (messagesSent === 0) return 'The run ended without sending a message.';
  return `The run sent ${formatCount(messagesSent, 'message')}. This server no longer has them, or never saw them.`;
}

function describe({ kind, from, to, dropped }: LoggedMessage, actor: number | null): string {
  const [sender, receiver] = [formatEndpoint(from), formatEndpoint(to)];
  const ofActor = from === actor ? ` to ${receiver}` : ` from ${sender}`;
  return `${kind}${dropped ? ' (dropped)' : ''}${actor === null ? `: ${sender} → ${receiver}` : ofActor}`;
}
