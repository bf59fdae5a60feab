import { InputError, LIMITS } from '@twintour/core';
import { checkCityCount, damaged, type Problem } from '../problem.js';
import type { ReadOptions } from '../read/options.js';
import { type Place, readPlaces } from './places.js';

/** The first kind of point that a file has gives its cities. */
const KINDS = { wpt: 'waypoint', rtept: 'route point', trkpt: 'track point' };

/** The children of a point that are kept, in the order that the GPX schema gives them. */
export const GPX_FIELDS = ['time', 'name', 'cmt', 'desc', 'src', 'sym', 'type'];

const CHUNK_BYTES = 2 ** 20;

export async function readGpx(text: Buffer, place: string, options: ReadOptions): Promise<Problem> {
  checkCityCount(occurrences(text, '<wpt'), place);
  for (const [tag, rowWord] of Object.entries(KINDS)) {
    const places = await pointsOf(text, tag, place);
    if (places.length === 0) continue;
    const problem = readPlaces(places, place, rowWord, options);
    const taken = tag === 'wpt' ? [] : [`Took the ${rowWord}s, for want of waypoints.`];
    const passedOver = Object.entries(KINDS)
      .filter(([other]) => other !== tag && text.includes(`<${other}`))
      .map(([, word]) => `Passed over the ${word}s.`);
    return { ...problem, notes: [...taken, ...problem.notes, ...passedOver] };
  }
  throw new InputError(`${place}: there are no points. Cities must be GPX waypoints.`);
}

function occurrences(text: Buffer, word: string): number {
  const bytes = Buffer.from(word);
  let count = 0;
  for (let at = text.indexOf(bytes); at >= 0 && count <= LIMITS.cities; at = text.indexOf(bytes, at + 1)) count++;
  return count;
}

async function pointsOf(text: Buffer, pointTag: string, place: string): Promise<Place[]> {
  const { SaxesParser } = await import('saxes');
  const parser = new SaxesParser();
  const places: { fields: Record<string, string>; position: string[] }[] = [];
  const path: string[] = [];
  let content = '';
  parser.on('opentag', ({ name, attributes }) => {
    if (path.push(name.slice(name.indexOf(':') + 1)) > LIMITS.jsonDepth)
      throw new Error('its nesting passes the limit');
    if (path[0] !== 'gpx')
      throw new InputError(`${place}: this XML is not GPX. Save the points as GPX, GeoJSON or CSV.`);
    content = '';
    if (path.at(-1) !== pointTag) return;
    checkCityCount(places.push({ fields: {}, position: [attributes.lon, attributes.lat] }), place);
  });
  const collect = (piece: string): void => {
    content += piece;
  };
  parser.on('text', collect);
  parser.on('cdata', collect);
  parser.on('closetag', () => {
    const tag = path.pop() as string;
    if (path.at(-1) !== pointTag) return;
    const { fields, position } = places[places.length - 1];
    if (tag === 'ele') position[2] = content.trim();
    else if (GPX_FIELDS.includes(tag)) fields[tag] = content.trim();
  });
  try {
    const decoder = new TextDecoder();
    for (let start = text.indexOf('<'); start >= 0 && start < text.length; start += CHUNK_BYTES) {
      parser.write(decoder.decode(text.subarray(start, start + CHUNK_BYTES), { stream: true }));
    }
    parser.close();
  } catch (cause) {
    throw damaged(`${place} line ${parser.line}`, 'GPX', cause);
  }
  return places;
}
