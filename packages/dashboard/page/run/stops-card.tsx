// The card that lists a finished route's stops in visiting order, with the user's own columns.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { StopPage } from '../../src/frame.js';
import { errorMessageOf, fetchJson } from '../common/api-client.js';
import { Card } from '../common/components.js';
import { columnFormatter, formatNumber } from '../common/format.js';
import { usePolling } from '../common/hooks.js';

export function StopsCard({ path, unit }: { readonly path: string; readonly unit: string | null }): VNode {
  const [wanted, setWanted] = useState(0);
  const [shown, setShown] = useState<StopPage | null>(null);
  const failure = usePolling(
    async (signal) => {
      const page = await fetchJson<StopPage | null>(`${path}/stops?page=${wanted}`, { signal });
      setShown(page);
      // A coordinator that has only just opened the job has yet to load its result.
      return page ? null : 200;
    },
    [path, wanted],
  );
  return (
    <Card
      title="Stops in order"
      area="stops"
      aside={shown && shown.pages > 1 && <Pager {...shown} onPage={setWanted} />}
    >
      <div class="stage scrolls" key={shown?.page}>
        {shown && <StopTable {...shown} unit={unit} />}
        {failure ? <p class="note">{errorMessageOf(failure)}</p> : null}
      </div>
    </Card>
  );
}

function StopTable({ columns, stops, unit }: StopPage & { readonly unit: string | null }): VNode {
  const format = columnFormatter(stops.map(({ distance }) => distance));
  const inUnit = unit ? `, ${unit}` : '';
  return (
    <table>
      <thead>
        <tr>
          <th class="number">#</th>
          <th>Stop</th>
          <th class="number">Leg{inUnit}</th>
          <th class="number">Total{inUnit}</th>
          {columns.map((name, column) => (
            <th key={column}>{name}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {stops.map(({ order, name, leg, distance, cells }) => (
          <tr key={order}>
            <td class="number">{order === null ? 'back' : formatNumber(order)}</td>
            <td class="name" title={name}>
              {name}
            </td>
            <td class="number">{leg === null ? '' : format(leg)}</td>
            <td class="number">{format(distance)}</td>
            {cells.map((cell, column) => (
              <td key={column}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Pager({ page, pages, onPage }: StopPage & { onPage(page: number): void }): VNode {
  return (
    <div class="actions">
      <button type="button" aria-label="Earlier stops" disabled={page === 0} onClick={() => onPage(page - 1)}>
        ‹
      </button>
      <span class="hint">
        {formatNumber(page + 1)} of {formatNumber(pages)}
      </span>
      <button type="button" aria-label="Later stops" disabled={page === pages - 1} onClick={() => onPage(page + 1)}>
        ›
      </button>
    </div>
  );
}
