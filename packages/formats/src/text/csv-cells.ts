// Writes the cells of a CSV line: quoted where needed, and safe from being run as spreadsheet formulas.

/** A spreadsheet runs a cell that starts with = + - or @ as a formula, unless an apostrophe stands before it. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const SIGNED_NUMBER = /^\s*[+-][\d.,]+(?:e[+-]?\d+)?\s*$/i;

export function escapeFormula(text: string): string {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** The inverse of `escapeFormula`, so that our own output reads back as it was. */
export function unescapeFormula(text: string): string {
  return text.startsWith("'") && escapeFormula(text.slice(1)) === text ? text.slice(1) : text;
}

export function csvLine(cells: readonly string[], delimiter: string): string {
  return cells.map((cell) => inQuotesIfNeeded(escapeFormula(cell), delimiter)).join(delimiter);
}

function inQuotesIfNeeded(text: string, delimiter: string): string {
  // Semicolons and tabs are quoted in every dialect: a spreadsheet may split at them and so uncover a formula.
  const needed = /["\r\n\t;]|^(?:[\s#%]|\/\/)|\s$|,\s*[=+\-@]/.test(text) || text.includes(delimiter);
  return needed || (delimiter === ' ' && /^$|\s/.test(text)) ? `"${text.replaceAll('"', '""')}"` : text;
}
