// Formats numbers and tables for the terminal and for HTML.
import { escapeXml } from '@twintour/formats';

/** The first row is the header. The first column is aligned left, and the others, which hold numbers, right. */
export type Table = readonly (readonly string[])[];

/** Formats a number with thousands separators, and to three significant digits if it is below 100. */
export function figure(value: number | null | undefined): string {
  if (value === null || value === undefined) return '-';
  const precision = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString('en-US', precision);
}

export function textTable(rows: Table): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const aligned = (cell: string, column: number): string => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column]);
  return rows.map((row) => row.map(aligned).join('  ')).join('\n');
}

export function htmlTable([head, ...rows]: Table): string {
  const rowOf = (cells: readonly string[], tag: string): string =>
    `<tr>${cells.map((cell) => `<${tag}>${escapeXml(cell)}</${tag}>`).join('')}</tr>`;
  return `<table>${[rowOf(head, 'th'), ...rows.map((row) => rowOf(row, 'td'))].join('\n')}</table>`;
}
