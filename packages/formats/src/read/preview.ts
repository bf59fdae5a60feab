// Describes how a file is read, as plain data, so that a page can show it and let the user correct it.
import { InputError } from '@twintour/core';
import { idOf, type Metric } from '@twintour/geometry';
import type { Problem } from '../problem.js';
import { rowAt, textOf } from '../table/packed-rows.js';
import { type OutputFormat, supportedOutputs } from '../write/render.js';
import { parseProblem } from './read-problem.js';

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
    return previewOf(await parseProblem(...given));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...NOTHING_READ, error: error.message };
  }
}

function previewOf(problem: Problem): InputPreview {
  const { cities, source, notes, warnings = [] } = problem;
  const first = (most: number): number[] => Array.from({ length: Math.min(most, cities.count) }, (_, city) => city);
  const roles = source?.geographic ? ['lon', 'lat'] : ['x', 'y', 'z'];
  const chosen = Object.fromEntries(
    (source?.coordinateColumns ?? []).slice(0, roles.length).map((column, axis) => [roles[axis], column + 1]),
  );
  return {
    ...NOTHING_READ,
    cities: cities.count,
    metric: cities.metric,
    columns: source?.columns ?? [],
    hasColumnChoice: source !== null && !cities.matrix,
    chosen: source?.idColumn == null ? chosen : { ...chosen, id: source.idColumn + 1 },
    rows: source ? first(PREVIEW_ROWS).map((city) => rowAt(source.rows, city).map(textOf)) : [],
    stops: first(PREVIEW_STOPS).map((city) => ({ value: idOf(problem, city), label: idOf(problem, city) })),
    notes,
    warnings,
    outputs: supportedOutputs(problem),
  };
}
