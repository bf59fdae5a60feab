// Markdown tables, and the statistics that go into their cells.

export type PrintRow = (...cells: (string | number)[]) => void;

/** Prints a table's header at once, and returns a function that prints each row as soon as it is measured. */
export function startTable(...columns: string[]): PrintRow {
  const printRow: PrintRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
  return printRow;
}

export const mean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;
export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
export const percent = (fraction: number, digits = 3): string => `${(100 * fraction).toFixed(digits)}%`;
