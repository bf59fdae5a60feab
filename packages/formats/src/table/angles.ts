// Parses degrees as people type them: 8.54 W, 47,37°, 50°56'24"N, N 52° 20.320, 52 20 19 N or 60 deg 12' 32.76" N.
import type { Cell } from '../problem/packed-rows.js';

const MAX_ANGLE_LENGTH = 64;
const PART = String.raw`(\d+(?:[.,]\d+)?)`;
const AFTER_DEGREES = '(?: ?(?:[°º˚:]|deg|d) ?| )';
const AFTER_MINUTES = `(?: ?['′’´:m] ?| )`;
const AFTER_SECONDS = `(?: ?(?:["″”]|''|′′|’’|(?<=m ?[\\d.,]+)s))?`;
const ANGLE = new RegExp(
  `^([NSEW+-]?) ?${PART}(?:${AFTER_DEGREES}(?:${PART}(?:${AFTER_MINUTES}(?:${PART}${AFTER_SECONDS})?)?)?)? ?([NSEWnsew]?)$`,
);

/** The angle in degrees, or NaN. `hemispheres` holds the letters that may give its sign, such as "NS". */
export function angleOf(cell: Cell, hemispheres: string): number {
  if (typeof cell !== 'string' || cell.length > MAX_ANGLE_LENGTH) return Number.NaN;
  const text = cell.trim().replace(/\s+/g, ' ').replace('−', '-');
  const match = ANGLE.exec(text.replace(/^[nsew]/, (letter) => letter.toUpperCase()));
  if (!match) return Number.NaN;
  const sign = match[1] + match[5].toUpperCase();
  const parts = match
    .slice(2, 5)
    .filter((part) => part !== undefined)
    .map((part) => Number(part.replace(',', '.')));
  const [degrees, minutes = 0, seconds = 0] = parts;
  // Only the last part may have a fraction. Otherwise "48.1 11.5" would pass for degrees and minutes.
  const isWellFormed = parts.slice(0, -1).every(Number.isInteger) && minutes < 60 && seconds < 60;
  if (sign.length > 1 || !`+-${hemispheres}`.includes(sign) || !isWellFormed) return Number.NaN;
  return (/[-SW]/.test(sign) ? -1 : 1) * (degrees + minutes / 60 + seconds / 3600);
}

/** Whether a cell can only be an angle. "N1" is not, because it is as likely an id. */
export function isAngle(cell: Cell): boolean {
  if (typeof cell !== 'string') return false;
  const isMarked = /[°º˚]|deg/.test(cell) || (/[NSEW]/.test(cell) && /\d[., :]\d/.test(cell));
  return isMarked && !Number.isNaN(angleOf(cell, 'NSEW'));
}

/** The coordinate that an angle's hemisphere letter shows it to be, or null. */
export function roleOfAngle(cell: Cell): 'lat' | 'lon' | null {
  const [asLatitude, asLongitude] = ['NS', 'EW'].map((letters) => !Number.isNaN(angleOf(cell, letters)));
  if (asLatitude === asLongitude) return null;
  return asLatitude ? 'lat' : 'lon';
}
