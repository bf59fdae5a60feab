/** Prints a Markdown table's head at once, and returns a function that prints a row as soon as it is measured. */
export function startTable(...columns) {
  const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);
  printRow(...columns);
  printRow(...columns.map(() => '---'));
  return printRow;
}

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const percent = (fraction, digits = 3) => `${(100 * fraction).toFixed(digits)}%`;
