// The card that chooses where the route starts and ends, and holds the search options.
import type { VNode } from 'preact';
import type { Preview } from '../../src/preview.js';
import { Card } from '../common/components.js';
import type { Draft, RouteShape } from './draft.js';
import { OptionFields, type OptionSchemas, Select } from './option-fields.js';

const SHAPES: readonly { value: RouteShape; label: string }[] = [
  { value: 'loop', label: 'Back at the start' },
  { value: 'open', label: 'At any stop' },
  { value: 'fixedEnd', label: 'At a chosen stop' },
];

interface RouteProps {
  readonly draft: Draft;
  readonly preview: Preview | null;
  readonly schemas: OptionSchemas;
  onChange(changes: Partial<Draft>): void;
}

export function RouteCard({ draft, preview, schemas, onChange }: RouteProps): VNode {
  const { start, end, shape, search } = draft;
  return (
    <Card title="Route" area="route">
      <div class="fields">
        <StopField label="Start" preview={preview} value={start} onChange={(value) => onChange({ start: value })} />
        <Select
          label="Finish"
          value={shape}
          choices={SHAPES}
          onChange={(value) => onChange({ shape: value as RouteShape })}
        />
        {shape === 'fixedEnd' && (
          <StopField
            label="End"
            preview={preview}
            value={end}
            required
            onChange={(value) => onChange({ end: value })}
          />
        )}
      </div>
      <details>
        <summary>Search options</summary>
        <OptionFields
          schemas={schemas}
          groups={['Search', 'Stopping']}
          values={search}
          onChange={(changes) => onChange({ search: { ...search, ...changes } })}
        />
      </details>
    </Card>
  );
}

interface StopProps {
  readonly label: string;
  readonly preview: Preview | null;
  readonly value: string;
  readonly required?: boolean;
  onChange(value: string): void;
}

/** A list of the stops, or a text field where there are more stops than a preview lists. */
function StopField({ label, preview, value, required, onChange }: StopProps): VNode {
  const stops = preview?.stops ?? [];
  const empty = required ? 'Choose…' : 'Any stop';
  if (stops.length < (preview?.cities ?? 0)) {
    return (
      <label>
        <span>{label}</span>
        <input
          value={value}
          required={required}
          placeholder={`Such as ${stops[0]?.value}`}
          onInput={(event) => onChange(event.currentTarget.value)}
        />
      </label>
    );
  }
  // Another name column changes the ids. The old choice stays visible, and the server names it if it is submitted.
  const isListed = value === '' || stops.some((stop) => stop.value === value);
  const choices = isListed ? stops : [{ value, label: `${value} (not found)` }, ...stops];
  return <Select label={label} value={value} choices={choices} empty={empty} required={required} onChange={onChange} />;
}
