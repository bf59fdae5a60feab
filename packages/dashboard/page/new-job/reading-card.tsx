// The card that shows how a file was read (summary, warnings, first rows), with the fields that correct it.
import type { VNode } from 'preact';
import { COLUMN_ROLES, type Preview } from '../../src/preview.js';
import { Card, ErrorAlert, Warnings } from '../common/components.js';
import { formatCount } from '../common/format.js';
import { ColumnFields, PreviewTable } from './column-fields.js';
import type { Draft, Options } from './draft.js';
import { choicesOf, labelOf, OptionFields, type OptionSchemas, Select, withFieldNames } from './option-fields.js';
import type { PreviewState } from './use-preview.js';

const NO_COLUMNS: Options = Object.fromEntries(COLUMN_ROLES.map((role) => [role, undefined]));
/** These options have fields of their own, with choices that come from the file. */
const OWN_FIELDS = [...COLUMN_ROLES, 'sheet', 'measure'];

const DISTANCE_KINDS: Record<string, string | undefined> = {
  haversine: 'great-circle distances in km',
  euclidean: 'straight-line distances on a plane',
  matrix: "the file's own distances or times",
};

interface ReadingProps extends PreviewState {
  readonly draft: Draft;
  readonly schemas: OptionSchemas;
  onChange(changes: Partial<Draft>): void;
}

export function ReadingCard({ draft, preview, error, isLoading, schemas, onChange }: ReadingProps): VNode {
  const { reading, stopsFile } = draft;
  const change = (changes: Options): void => onChange({ reading: { ...reading, ...changes } });
  const summary = isLoading ? 'Reading…' : preview && !error ? summaryOf(preview) : 'Not read';
  return (
    <Card title="How the file was read" area="reading" aside={<p role="status">{summary}</p>}>
      <ErrorAlert text={error && withFieldNames(error)} />
      {preview && (
        <>
          <Warnings texts={preview.warnings.map(withFieldNames)} />
          <div class="fields">
            {preview.sheets.length > 1 && (
              <Select
                label="Sheet"
                value={reading.sheet ?? ''}
                choices={choicesOf(preview.sheets)}
                empty="Automatic"
                onChange={(sheet) => change({ ...NO_COLUMNS, sheet })}
              />
            )}
            {preview.measures.length > 1 && (
              <Select
                label="Measure"
                value={reading.measure ?? ''}
                choices={choicesOf(preview.measures)}
                empty="Automatic"
                onChange={(measure) => change({ measure })}
              />
            )}
            {(preview.metric === 'matrix' || stopsFile) && (
              <StopsFileField
                file={stopsFile}
                onFile={(file) => onChange({ stopsFile: file, reading: { ...reading, ...NO_COLUMNS } })}
              />
            )}
            {preview.hasColumnChoice && <ColumnFields preview={preview} options={reading} onChange={change} />}
          </div>
          {preview.rows.length > 0 && <PreviewTable preview={preview} options={reading} />}
          {preview.notes.length > 0 && <p class="hint">{preview.notes.map(withFieldNames).join(' ')}</p>}
        </>
      )}
      <details>
        <summary>More reading options</summary>
        <OptionFields schemas={schemas} groups={['Input']} except={OWN_FIELDS} values={reading} onChange={change} />
      </details>
    </Card>
  );
}

function StopsFileField({ file, onFile }: { readonly file: File | null; onFile(file: File | null): void }): VNode {
  return file ? (
    <div class="wide">
      <span>{labelOf('stops')}</span>
      <p>
        {file.name}{' '}
        <button type="button" onClick={() => onFile(null)}>
          Remove the table
        </button>
      </p>
    </div>
  ) : (
    <label class="wide">
      <span>{labelOf('stops')}: optional, for your own rows and a map</span>
      <input type="file" onChange={(event) => onFile(event.currentTarget.files?.[0] ?? null)} />
    </label>
  );
}

function summaryOf({ cities, metric }: Preview): string {
  return `${formatCount(cities, 'stop')}, with ${DISTANCE_KINDS[metric ?? ''] ?? `${metric} distances`}`;
}
