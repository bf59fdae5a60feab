// A heat map of a square matrix of counts.
import { colourOf, element, page, text, tooltip, widthOf } from './svg.js';

const SIDE = 420;
const LARGEST_CELL = 56;
const LINE_HEIGHT = 14;

/** A square table of counts, darker where they are higher. `counts[row][column]` follows the order of `names`. */
export function heatMap(title: string, names: readonly string[], counts: readonly (readonly number[])[]): string {
  const cell = Math.min(LARGEST_CELL, SIDE / names.length);
  const margin = 20 + Math.max(0, ...names.map(widthOf));
  const [left, top] = [margin, 24 + margin];
  const most = counts.flat().reduce((a, b) => Math.max(a, b), 1);
  const labelEvery = Math.ceil(LINE_HEIGHT / cell);
  const labels = names.flatMap((name, index) => {
    if (index % labelEvery !== 0) return [];
    const along = (index + 0.5) * cell + 4;
    return [
      text(name, left - 6, top + along, { 'text-anchor': 'end' }),
      text(name, 6 - top, left + along, { transform: 'rotate(-90)' }),
    ];
  });
  const cells = counts.flatMap((row, from) =>
    row.flatMap((count, to) => {
      if (count === 0) return [];
      const box = { x: left + to * cell, y: top + from * cell, width: cell, height: cell };
      const shade = { fill: colourOf(0), 'fill-opacity': (0.08 + 0.92 * Math.sqrt(count / most)).toFixed(2) };
      return [element('rect', { ...box, ...shade }, tooltip(`${names[from]} to ${names[to]}: ${count}`))];
    }),
  );
  const side = cell * names.length;
  const border = element('rect', { x: left, y: top, width: side, height: side, fill: 'none', stroke: '#ccc' });
  const width = Math.ceil(Math.max(left + side + 16, 1.2 * widthOf(title) + 24));
  return page(title, width, Math.ceil(top + side + 16), [...labels, ...cells, border]);
}
