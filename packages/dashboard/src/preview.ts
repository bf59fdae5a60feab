// What the server tells the page about a file before it is submitted. These are the fields of the formats package's
// `InputPreview` that the page uses; they are declared again because that package's types need Node.

export const COLUMN_ROLES = ['id', 'lat', 'lon', 'x', 'y', 'z'] as const;
export type ColumnRole = (typeof COLUMN_ROLES)[number];

export interface Preview {
  /** Why the file cannot be read with these options, or null. */
  readonly error: string | null;
  readonly cities: number;
  readonly metric: string | null;
  readonly columns: readonly string[];
  readonly hasColumnChoice: boolean;
  /** The columns in use, numbered from 1. */
  readonly chosen: Partial<Record<ColumnRole, number>>;
  readonly rows: readonly (readonly string[])[];
  /** The first cities, as values for the options `start` and `end`. */
  readonly stops: readonly { readonly value: string; readonly label: string }[];
  readonly sheets: readonly string[];
  readonly measures: readonly string[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}
