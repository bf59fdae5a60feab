// Form fields that are generated from the options' schemas in the server's OpenAPI document, so that a new option or
// method appears on the page without a change here.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { fetchJson } from '../common/api-client.js';
import { usePolling } from '../common/hooks.js';
import type { Options } from './draft.js';

interface OptionSchema {
  readonly type?: string | readonly string[];
  readonly enum?: readonly string[];
  readonly default?: unknown;
  readonly description: string;
  readonly 'x-group'?: string;
}

export type OptionSchemas = Readonly<Record<string, OptionSchema>>;

const LABELS: Record<string, string | undefined> = {
  id: 'Name',
  lat: 'Latitude',
  lon: 'Longitude',
  stops: 'Table of stops',
};

export function useOptionSchemas(): OptionSchemas {
  const [schemas, setSchemas] = useState<OptionSchemas>({});
  usePolling(async (signal) => {
    type Document = { components: { schemas: { Options: { properties: OptionSchemas } } } };
    setSchemas((await fetchJson<Document>('openapi.json', { signal })).components.schemas.Options.properties);
    return null;
  }, []);
  return schemas;
}

/** An option's name in words: `timeLimit` and `time-limit` both become "Time limit". */
export function labelOf(name: string): string {
  const words = name.replace(/-|(?=[A-Z])/g, ' ').toLowerCase();
  return LABELS[name] ?? words[0].toUpperCase() + words.slice(1);
}

/** The readers' messages name command-line flags. On the page they name the fields that stand for those flags. */
export function withFieldNames(message: string): string {
  // A match in quotes is the user's own text, and stays as it is.
  return message.replace(/"[^"]*"|(?<=^|[\s(])--([a-z][a-z-]*)(?: \([a-z]+[A-Z]\w*\))?/g, (match, flag?: string) =>
    flag ? `“${labelOf(flag)}”` : match,
  );
}

interface SelectProps {
  readonly label: string;
  readonly value: string;
  readonly choices: readonly { readonly value: string; readonly label: string }[];
  /** The text of a first choice whose value is empty. */
  readonly empty?: string;
  readonly required?: boolean;
  readonly title?: string;
  onChange(value: string): void;
}

export function Select({ label, value, choices, empty, required, title, onChange }: SelectProps): VNode {
  return (
    <label title={title}>
      <span>{label}</span>
      <select
        aria-label={label}
        value={value}
        required={required}
        onChange={(event) => onChange(event.currentTarget.value)}
      >
        {empty !== undefined && <option value="">{empty}</option>}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </select>
    </label>
  );
}

export function choicesOf(values: readonly string[]): SelectProps['choices'] {
  return values.map((value) => ({ value, label: value }));
}

interface FieldsProps {
  readonly schemas: OptionSchemas;
  /** The groups whose options are shown, without those named in `except`. */
  readonly groups: readonly string[];
  readonly except?: readonly string[];
  readonly values: Options;
  onChange(changes: Options): void;
}

export function OptionFields({ schemas, groups, except = [], values, onChange }: FieldsProps): VNode {
  const shown = Object.entries(schemas).filter(
    ([name, schema]) => groups.includes(schema['x-group'] ?? '') && !except.includes(name),
  );
  return (
    <div class="fields described">
      {shown.map(([name, schema]) => (
        <div key={name}>
          <OptionField
            name={name}
            schema={schema}
            value={values[name] ?? ''}
            onChange={(value) => onChange({ [name]: value })}
          />
          <p class="hint">{schema.description.replace(/`(\w+)`/g, (_, other) => `“${labelOf(other)}”`)}</p>
        </div>
      ))}
    </div>
  );
}

function OptionField(props: {
  name: string;
  schema: OptionSchema;
  value: string;
  onChange(value: string): void;
}): VNode {
  const { name, schema, value, onChange } = props;
  const label = labelOf(name);
  const fallback = String(schema.default ?? 'automatic');
  if (schema.enum) {
    const others = schema.enum.filter((choice) => choice !== schema.default);
    return <Select label={label} value={value} choices={choicesOf(others)} empty={fallback} onChange={onChange} />;
  }
  if (schema.type === 'boolean') {
    return (
      <label class="choice">
        <input
          type="checkbox"
          checked={value !== ''}
          onChange={(event) => onChange(event.currentTarget.checked ? 'true' : '')}
        />
        {label}
      </label>
    );
  }
  // The field holds its own text until it loses the focus, so that typing does not upload the file for each key.
  return (
    <label>
      <span>{label}</span>
      <input
        defaultValue={value}
        placeholder={String(schema.default ?? '')}
        onChange={(event) => onChange(event.currentTarget.value.trim())}
      />
    </label>
  );
}
