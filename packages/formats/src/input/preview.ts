// Describes how a file is read, as plain data, so that a page can show it and let the user correct it.
import { InputError } from '@twintour/core';
import { idOf, type Metric } from '@twintour/geometry';
import type { OutputFormat } from '../output/registry.js';
import { supportedOutputs } from '../output/render.js';
import { inputRows } from '../output/rows.js';
import { textOf } from '../problem/packed-rows.js';
import { labelOf, type Problem } from '../problem/problem.js';
import { namedHeading, unnamedHeading } from '../table/heading.js';
import { checkReadOptions } from './check-options.js';
import { openInput } from './input.js';
import { parseProblem } from './parse-problem.js';
import { inputFormatOf } from './registry.js';

export interface InputPreview {
  /** Why the file was refused, or null. A refused table still has its columns and rows. */
  readonly error: string | null;
  /** The name of the input format, or null if none was recognised. */
  readonly format: string | null;
  readonly cities: number;
  readonly metric: Metric | null;
  readonly columns: readonly string[];
  /** Whether the column options apply to this input. */
  readonly hasColumnChoice: boolean;
  /** The columns in use, numbered from 1 as the options of the same names take them. */
  readonly chosen: Partial<Record<'id' | 'x' | 'y' | 'z' | 'lat' | 'lon', number>>;
  /** The first rows, as text. */
  readonly rows: readonly (readonly string[])[];
  /** The first cities: `value` is what the options `start` and `end` take, and `label` is what to show. */
  readonly stops: readonly { readonly value: string; readonly label: string }[];
  /** The sheets of a workbook, for the option `sheet`. */
  readonly sheets: readonly string[];
  /** The values that the option `measure` can take for this input. */
  readonly measures: readonly string[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly outputs: readonly OutputFormat[];
}

const PREVIEW_ROWS = 10;
const PREVIEW_STOPS = 2000;

const NOTHING_READ: InputPreview = {
  error: null,
  format: null,
  cities: 0,
  metric: null,
  columns: [],
  hasColumnChoice: false,
  chosen: {},
  rows: [],
  stops: [],
  sheets: [],
  measures: [],
  notes: [],
  warnings: [],
  outputs: [],
};

/** Takes the arguments of `parseProblem`. A refusal is returned in `error`, and is not thrown. */
export async function previewInput(...given: Parameters<typeof parseProblem>): Promise<InputPreview> {
  try {
    return previewOf(await parseProblem(...given), given[4] !== undefined);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const table = await previewOfTable(...given).catch((again) =>
      again instanceof InputError ? {} : Promise.reject(again),
    );
    return { ...NOTHING_READ, ...table, error: error.message };
  }
}

function previewOf(problem: Problem, hasStopsFile: boolean): InputPreview {
  const { cities, source, notes, warnings = [], format = null, sheets = [], measures = [] } = problem;
  const first = (max: number): number[] => Array.from({ length: Math.min(max, cities.count) }, (_, city) => city);
  const { columns, cellsOf } = inputRows(problem);
  const roles = source?.geographic ? ['lon', 'lat'] : ['x', 'y', 'z'];
  const chosen = Object.fromEntries(
    (source?.coordinateColumns ?? []).slice(0, roles.length).map((column, axis) => [roles[axis], column + 1]),
  );
  const hasOwnColumns = !cities.matrix && ['csv', 'xlsx', 'json'].includes(format ?? '');
  return {
    error: null,
    format,
    cities: cities.count,
    metric: cities.metric,
    columns,
    hasColumnChoice: source !== null && (hasOwnColumns || hasStopsFile),
    chosen: typeof source?.idColumn === 'number' ? { ...chosen, id: source.idColumn + 1 } : chosen,
    rows: first(PREVIEW_ROWS).map((city) => Array.from(cellsOf(city), textOf)),
    stops: first(PREVIEW_STOPS).map((city) => ({
      value: problem.labels ? `#${city + 1}` : idOf(problem, city),
      label: labelOf(problem, city),
    })),
    sheets,
    measures,
    notes,
    warnings,
    outputs: supportedOutputs(problem),
  };
}

/** The columns and first rows of a table that could not be read as a problem. */
async function previewOfTable(
  ...[bytes, fileName, given, maxBytes, stops]: Parameters<typeof parseProblem>
): Promise<Partial<InputPreview>> {
  const options = checkReadOptions(given);
  const input = await openInput(stops?.bytes ?? bytes, stops?.fileName ?? fileName, options, maxBytes);
  const format = inputFormatOf(input);
  const table = await format.table?.(input);
  if (!table) return { format: format.name };
  const { header, rows } = namedHeading(table, options) ?? unnamedHeading(table, options);
  const columns = header ?? Array.from(rows[0]?.cells ?? [], (_, column) => `column_${column + 1}`);
  const shown = rows.slice(0, PREVIEW_ROWS).map(({ cells }) => Array.from(cells, textOf));
  return { format: format.name, columns, hasColumnChoice: columns.length > 0, rows: shown, sheets: table.sheets ?? [] };
}
