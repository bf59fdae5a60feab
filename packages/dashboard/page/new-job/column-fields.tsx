// The fields that choose which columns hold the stops' names and coordinates, and the table that shows the choice.
import type { VNode } from 'preact';
import { COLUMN_ROLES, type ColumnRole, type Preview } from '../../src/preview.js';
import type { Options } from './draft.js';
import { labelOf, Select } from './option-fields.js';

type Roles = Partial<Record<ColumnRole, string>>;

const COORDINATE_KINDS = [
  { value: 'globe', label: 'Latitude and longitude' },
  { value: 'plane', label: 'X and Y on a plane' },
];

interface ColumnProps {
  readonly preview: Preview;
  readonly options: Options;
}

export function ColumnFields({
  preview,
  options,
  onChange,
}: ColumnProps & { onChange(changes: Options): void }): VNode {
  const roles = rolesOf(preview, options);
  const isPlane = 'x' in roles || 'y' in roles;
  const choices = preview.columns.map((name, column) => ({
    value: optionValueOf(preview.columns, column),
    label: name || `Column ${column + 1}`,
  }));
  const axes: ColumnRole[] = isPlane ? ['x', 'y', 'z'] : ['lat', 'lon'];
  // All coordinates are sent together, because the reader stops guessing once it is given any of them.
  const setCoordinates = ({ lat, lon, x, y, z }: Roles): void => onChange({ lat, lon, x, y, z });
  const setKind = (kind: string): void =>
    setCoordinates(
      kind === 'plane' ? { x: roles.lon ?? '', y: roles.lat ?? '' } : { lon: roles.x ?? '', lat: roles.y ?? '' },
    );
  return (
    <>
      <Select
        label="Name"
        value={roles.id ?? ''}
        choices={choices}
        empty="Automatic"
        onChange={(id) => onChange({ id })}
      />
      <Select label="Coordinates" value={isPlane ? 'plane' : 'globe'} choices={COORDINATE_KINDS} onChange={setKind} />
      {axes.map((axis) => (
        <Select
          key={axis}
          label={labelOf(axis)}
          value={roles[axis] ?? ''}
          choices={choices}
          empty={axis === 'z' ? 'None' : 'Choose…'}
          onChange={(column) => setCoordinates({ ...roles, [axis]: column })}
        />
      ))}
    </>
  );
}

export function PreviewTable({ preview, options }: ColumnProps): VNode {
  const { columns, rows, hasColumnChoice } = preview;
  const roles = hasColumnChoice ? rolesOf(preview, options) : {};
  const rolesByColumn = columns.map((_, column) =>
    COLUMN_ROLES.filter((role) => roles[role] === optionValueOf(columns, column)),
  );
  const classOf = (column: number): string | undefined => (rolesByColumn[column].length > 0 ? 'chosen' : undefined);
  return (
    <div class="sample">
      <table aria-label="First rows">
        <thead>
          <tr>
            {columns.map((name, column) => (
              <th key={column} class={classOf(column)}>
                <small>{rolesByColumn[column].map(labelOf).join(', ')}</small>
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {columns.map((_, column) => (
                <td key={column} class={classOf(column)}>
                  {cells[column]}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Each role's column: the user's choice where there is one, and else the reader's. */
function rolesOf({ columns, chosen }: Preview, options: Options): Roles {
  const hasOwnCoordinates = COLUMN_ROLES.some((role) => role !== 'id' && options[role] !== undefined);
  const roles: Roles = {};
  for (const role of COLUMN_ROLES) {
    const number = chosen[role];
    const isOwn = role === 'id' ? Boolean(options.id) : hasOwnCoordinates;
    const value = isOwn ? options[role] : number === undefined ? undefined : optionValueOf(columns, number - 1);
    if (value !== undefined) roles[role] = value;
  }
  return roles;
}

/** A column goes by its number from 1, unless another column has that number as its name, which the reader prefers. */
function optionValueOf(columns: readonly string[], column: number): string {
  const number = String(column + 1);
  return columns.includes(number) && columns[column] ? columns[column] : number;
}
