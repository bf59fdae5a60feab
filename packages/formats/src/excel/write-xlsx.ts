// Writes the user's rows in visiting order as an Excel workbook. Text is stored as text, so no cell is ever a formula.

import { type Route, stopsOf } from '../output/route.js';
import { outputRows } from '../output/rows.js';
import type { OutputWriter } from '../output/writer.js';
import { type Cell, textOf } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import { bytesOf, concatenated } from '../text/bytes.js';
import { escapeXml } from '../text/xml.js';

const MAX_SHEET_ROWS = 1_048_576;
const MAX_SHEET_COLUMNS = 16_384;
const MAX_CELL_CHARACTERS = 32_767;
const WIDTH_SAMPLE_ROWS = 200;

const SCHEMAS = 'http://schemas.openxmlformats.org';
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;
const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';

const relationships = (targets: Record<string, string>): string => {
  const items = Object.entries(targets).map(
    ([type, target]) => `<Relationship Id="${type}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${items.join('')}</Relationships>`;
};

/** Every part of the workbook but its sheet. Cell style 1 is bold, for the header. */
const FIXED_PARTS = {
  '[Content_Types].xml':
    `<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
    '<Default Extension="xml" ContentType="application/xml"/>' +
    `<Override PartName="/xl/workbook.xml" ContentType="${MEDIA_TYPE}.sheet.main+xml"/>` +
    `<Override PartName="/xl/styles.xml" ContentType="${MEDIA_TYPE}.styles+xml"/>` +
    `<Override PartName="/xl/worksheets/sheet1.xml" ContentType="${MEDIA_TYPE}.worksheet+xml"/></Types>`,
  '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
  'xl/_rels/workbook.xml.rels': relationships({ worksheet: 'worksheets/sheet1.xml', styles: 'styles.xml' }),
  'xl/workbook.xml': `<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><sheets><sheet name="Route" sheetId="1" r:id="worksheet"/></sheets></workbook>`,
  'xl/styles.xml':
    `<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>` +
    '<font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill>' +
    '<fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders>' +
    '<cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="2"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs>' +
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
};

export const XLSX_OUTPUT: OutputWriter<'xlsx'> = {
  name: 'xlsx',
  contentType: `${MEDIA_TYPE}.sheet`,
  supports: (problem) =>
    (problem.cities.count < MAX_SHEET_ROWS && outputRows(problem).columns.length <= MAX_SHEET_COLUMNS) ||
    `${problem.name} has more rows or columns than a sheet can hold. Write .csv.`,
  async write(problem, route) {
    const { zipSync } = await import('fflate');
    const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
    const parts = Object.entries(FIXED_PARTS).map(([path, xml]) => [path, bytesOf(declaration + xml)]);
    const sheet = concatenated([bytesOf(declaration), ...Array.from(sheetXml(problem, route), bytesOf)]);
    // A fixed date makes the same route give the same bytes.
    return zipSync({ ...Object.fromEntries(parts), 'xl/worksheets/sheet1.xml': sheet }, { mtime: '2000-01-01T12:00' });
  },
};

function* sheetXml(problem: Problem, route: Route): Generator<string> {
  const { columns, idColumn, cellsAt } = outputRows(problem);
  const letters = columns.map((_, column) => columnLetters(column));
  const rowXml = (cells: readonly Cell[], row: number): string =>
    `<row r="${row}">${cells.map((cell, column) => cellXml(cell, `r="${letters[column]}${row}"${row === 1 ? ' s="1"' : ''}`)).join('')}</row>`;
  // Only a text table leaves open which cells are numbers.
  const mark = problem.format === 'xlsx' || problem.format === 'json' ? null : (problem.source?.dialect.decimal ?? '.');
  const typed = (cell: Cell, column: number): Cell =>
    mark && column !== idColumn && typeof cell === 'string' ? (numberOfText(cell, mark) ?? cell) : cell;

  const stops = [...stopsOf(problem, route)];
  const sample = [columns, ...stops.slice(0, WIDTH_SAMPLE_ROWS).map(cellsAt)];
  const widths = columns.map((_, column) =>
    Math.min(50, 2 + Math.max(...sample.map((cells) => textOf(cells[column]).length))),
  );
  yield `<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`;
  yield `<cols>${widths.map((width, column) => `<col min="${column + 1}" max="${column + 1}" width="${width}" customWidth="1"/>`).join('')}</cols>`;
  yield `<sheetData>${rowXml(columns, 1)}`;
  for (const stop of stops) yield rowXml(cellsAt(stop).map(typed), stop.order + 1);
  yield '</sheetData></worksheet>';
}

/** Text becomes a number only if nothing is lost: "007", "+49" and a 16-digit code stay text. */
function numberOfText(text: string, mark: string): number | null {
  const match = /^(-?(?:0|[1-9]\d{0,14}))(?:([.,])(\d+))?$/.exec(text);
  return match && (match[2] ?? mark) === mark ? Number(`${match[1]}.${match[3] ?? 0}`) : null;
}

function cellXml(cell: Cell, attributes: string): string {
  if (typeof cell === 'number' && Number.isFinite(cell)) return `<c ${attributes}><v>${cell}</v></c>`;
  if (typeof cell === 'boolean') return `<c ${attributes} t="b"><v>${Number(cell)}</v></c>`;
  // Excel reads _x0041_ as an escape for "A", unless the underscore is itself escaped.
  const text = escapeXml(textOf(cell).slice(0, MAX_CELL_CHARACTERS)).replace(/_(?=x[\da-f]{4}_)/gi, '_x005F_');
  return text ? `<c ${attributes} t="inlineStr"><is><t xml:space="preserve">${text}</t></is></c>` : '';
}

function columnLetters(column: number): string {
  return (column >= 26 ? columnLetters(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}
