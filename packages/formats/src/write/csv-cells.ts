/** A spreadsheet runs a cell that starts with = + - or @ as a formula, unless an apostrophe stands before it. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@])/;
const SIGNED_NUMBER = /^\s*[+-][\d.,]+(?:e[+-]?\d+)?\s*$/i;

export function guarded(text: string): string {
  return FORMULA.test(text) && !SIGNED_NUMBER.test(text) ? `'${text}` : text;
}

/** The inverse of `guarded`, so that our own output reads back as it was. */
export function unguarded(text: string): string {
  return text.startsWith("'") && guarded(text.slice(1)) === text ? text.slice(1) : text;
}

export function csvLine(cells: readonly string[], delimiter: string): string {
  return cells.map((cell) => inQuotesIfNeeded(guarded(cell), delimiter)).join(delimiter);
}

function inQuotesIfNeeded(text: string, delimiter: string): string {
  // Semicolons and tabs are quoted in every dialect: a spreadsheet may split at them and so uncover a formula.
  const needed = /["\r\n\t;]|^(?:[\s#%]|\/\/)|\s$|,\s*[=+\-@]/.test(text) || text.includes(delimiter);
  return needed || (delimiter === ' ' && /^$|\s/.test(text)) ? `"${text.replaceAll('"', '""')}"` : text;
}
