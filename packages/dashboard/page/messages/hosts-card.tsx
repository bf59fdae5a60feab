// The card that counts each host's messages. It replaces the heat map of actors when hosts only take tasks.
import type { VNode } from 'preact';
import type { HostTraffic } from '../../src/frame.js';
import { Card } from '../common/components.js';
import { formatEndpoint, formatNumber } from '../common/format.js';

export function HostsCard({ hosts }: { readonly hosts: readonly HostTraffic[] }): VNode {
  return (
    <Card title="Messages by host" area="matrix">
      <div class="stage scrolls">
        <table>
          <thead>
            <tr>
              <th>Host</th>
              <th class="number">Received</th>
              <th class="number">Sent</th>
              <th class="number">Bytes</th>
            </tr>
          </thead>
          <tbody>
            {hosts.map(({ host, sent, received, bytes }) => (
              <tr key={host}>
                <td>{formatEndpoint(host)}</td>
                <td class="number">{formatNumber(received)}</td>
                <td class="number">{formatNumber(sent)}</td>
                <td class="number">{formatNumber(bytes)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Card>
  );
}
