// Reads the holes of an Excellon drill file as cities, in the file's own unit.

import { InputError } from '@twintour/core';
import { citiesAt } from '@twintour/geometry';
import type { Input, InputFormat } from '../input/input.js';
import { refuseColumnFlags } from '../input/options.js';
import { coordinateFault } from '../problem/limits.js';
import { counted } from '../problem/messages.js';
import { RowPacker } from '../problem/packed-rows.js';
import { newProblem, PLAIN_DIALECT, type Problem } from '../problem/problem.js';
import { stringOf } from '../text/lines.js';
import { type DrillProgram, parseExcellon } from './excellon.js';

const DEFAULT_DIGITS = { mm: [3, 3], inch: [2, 4] } as const;

export const EXCELLON_INPUT: InputFormat<'excellon'> = {
  name: 'excellon',
  title: 'Excellon',
  detect: ({ opening }) =>
    /^[ \t]*M48[ \t]*$/im.test(opening) ||
    (/^T\d+(?:[CFS][\d.]+)*\r?\nX[-+\d.]+Y[-+\d.]+$/m.test(opening) && !/^(?:N\d+ ?)?G0?[01] /m.test(opening)),
  read: readExcellon,
};

function readExcellon({ decoded: { text, encoding, byteOrderMark }, place, options }: Input): Problem {
  refuseColumnFlags(options, place, 'a drill file');
  const program = parseExcellon(stringOf(text, place), place);
  const { holes, cuts, unit } = program;
  if (holes.length === 0) throw new InputError(`${place}: there are no holes in this drill file.`);
  const { toNumber, warnings } = numberFormatOf(program);
  const [x, y] = [holes.map((hole) => toNumber(hole.x)), holes.map((hole) => toNumber(hole.y))];
  const stray = holes.findIndex((_, hole) => coordinateFault(x[hole]) ?? coordinateFault(y[hole]));
  if (stray >= 0) throw new InputError(`${place} line ${holes[stray].line + 1}: a coordinate is beyond the limit.`);

  const rows = new RowPacker();
  for (const [hole, { tool }] of holes.entries()) rows.add([tool, x[hole], y[hole]]);
  const tools = new Set(holes.map(({ tool }) => tool)).size;
  const notes = [`Took ${counted(holes.length, 'hole')} of ${counted(tools, 'tool')}${unit ? `, in ${unit}` : ''}.`];
  if (holes[0].run !== holes[holes.length - 1].run) {
    warnings.push(
      "The tour and its length ignore tool changes. A .drl output keeps the tools in their order, and shortens each tool's path separately.",
    );
  }
  if (cuts > 0)
    warnings.push(
      `The tour leaves out ${counted(cuts, 'slot or routed move', 'slots and routed moves')}. A .drl output keeps them in place.`,
    );
  const dialect = { ...PLAIN_DIALECT, encoding, byteOrderMark };
  const source = {
    columns: ['tool', 'x', 'y'],
    idColumn: null,
    coordinateColumns: [1, 2],
    rows: rows.finish(),
    dialect,
    geographic: false,
  };
  return newProblem({ cities: citiesAt(x, y), notes, warnings, source, document: new Uint8Array(text) });
}

/** A number without a decimal point has one implied, counted from the side whose zeros are kept. */
function numberFormatOf({ holes, unit, keptZeros, digits }: DrillProgram): {
  toNumber(text: string): number;
  warnings: string[];
} {
  const widths = new Set(
    holes
      .flatMap(({ x, y }) => [x, y])
      .filter((text) => !text.includes('.') && Number(text) !== 0)
      .map((text) => text.replace(/^[-+]/, '').length),
  );
  const [whole, fraction] = digits ?? DEFAULT_DIGITS[unit ?? 'inch'];
  const hasLeadingZero = holes.some(({ x, y }) => /^[-+]?0\d+$/.test(x) || /^[-+]?0\d+$/.test(y));
  const fromLeft = (keptZeros ?? (hasLeadingZero && widths.size > 1 ? 'leading' : 'trailing')) === 'leading';
  const isDeclared =
    (keptZeros !== null || widths.size === 1) &&
    (digits !== null || (unit !== null && Math.max(...widths) <= whole + fraction && unit === 'inch'));
  const guess = `${whole}.${fraction} digits with ${fromLeft ? 'leading' : 'trailing'} zeros kept`;
  return {
    warnings:
      widths.size === 0 || isDeclared
        ? []
        : [
            `The drill file does not say where its decimal point is, so ${guess} were assumed. Declare it in the header, as in METRIC,LZ,000.000.`,
          ],
    toNumber(text) {
      if (text.includes('.')) return Number(text);
      return Number(`${text}e${fromLeft ? whole - text.replace(/^[-+]/, '').length : -fraction}`);
    },
  };
}
