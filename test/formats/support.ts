import { parseProblem, renderResult } from '@twintour/formats';
import { idOf, tourLength } from '@twintour/geometry';
import { strToU8, zipSync } from 'fflate';

export const read = (content, options = {}, name = 'input') => parseProblem(Buffer.from(content), name, options);

export const pointsOf = ({ cities }) => Array.from(cities.x, (x, city) => [x, cities.y[city]]);

/** The route through the cities in the given order, by default that of the input. */
export function routeOf(problem, order = [...Array(problem.cities.count).keys()], closed = true) {
  const length = tourLength(problem.cities, order, closed);
  return { tour: order.map((city) => idOf(problem, city)), closed, length, unit: null };
}

export async function written(format, problem, route = routeOf(problem), options = {}) {
  return Buffer.from(await renderResult(format, problem, route, options));
}

/** A problem's matrix as rows. */
export const rowsOf = ({ cities: { count, matrix } }) =>
  Array.from({ length: count }, (_, row) => [...matrix.subarray(row * count, (row + 1) * count)]);

export const zip = (files) =>
  Buffer.from(
    zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])), {
      mtime: '2020-01-01',
    }),
  );

/** A workbook from sheets by name. A sheet is its rows, or their XML. */
export function workbook(sheets, { hiddenSheets = [], hiddenRows = [] } = {}) {
  const names = Object.keys(sheets);
  const cell = (value, address) =>
    typeof value === 'number'
      ? `<c r="${address}"><v>${value}</v></c>`
      : `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, index) =>
    `<row r="${index + 1}"${hiddenRows.includes(index + 1) ? ' hidden="1"' : ''}>${cells.map((value, column) => cell(value, `${'ABCDEF'[column]}${index + 1}`)).join('')}</row>`;
  const type = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const listed = names.map(
    (name, index) =>
      `<sheet name="${name}" sheetId="${index + 1}" state="${hiddenSheets.includes(name) ? 'hidden' : 'visible'}" r:id="s${index}"/>`,
  );
  const links = names.map(
    (_, index) => `<Relationship Id="s${index}" Type="${type}/worksheet" Target="worksheets/${index}.xml"/>`,
  );
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${type}"><sheets>${listed.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
  };
  for (const [index, rows] of Object.values(sheets).entries()) {
    const data = typeof rows === 'string' ? rows : rows.map(row).join('');
    files[`xl/worksheets/${index}.xml`] = `<worksheet><sheetData>${data}</sheetData></worksheet>`;
  }
  return zip(files);
}
