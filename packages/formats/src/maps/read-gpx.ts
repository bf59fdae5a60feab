// Reads the waypoints of a GPX file, or else its route points or its track points.
import { InputError } from '@twintour/core';
import type { Input, InputFormat } from '../input/input.js';
import { checkCityCount } from '../problem/limits.js';
import { type Problem, withFindings } from '../problem/problem.js';
import { occurrences } from '../text/bytes.js';
import { hasXmlRoot, walkXml } from '../text/walk-xml.js';
import { type MapPoint, readMapPoints } from './map-points.js';

/** The first kind of point that a file has gives its cities. */
const POINT_KINDS = { wpt: 'waypoint', rtept: 'route point', trkpt: 'track point' };

/** The children of a point that are kept, in the order that the GPX schema gives them. */
export const GPX_FIELDS = ['time', 'name', 'cmt', 'desc', 'src', 'link', 'sym', 'type'];

export const GPX_INPUT: InputFormat<'gpx'> = {
  name: 'gpx',
  title: 'GPX',
  detect: ({ opening }) => hasXmlRoot(opening, 'gpx'),
  read: readGpx,
};

async function readGpx({ decoded: { text }, place, options }: Input): Promise<Problem> {
  checkCityCount(occurrences(text, '<wpt'), place);
  for (const [tag, rowWord] of Object.entries(POINT_KINDS)) {
    const { points, tags } = await pointsOf(text, tag, place);
    if (points.length === 0) continue;
    const taken = tag === 'wpt' ? [] : [`Took the ${rowWord}s, because there are no waypoints.`];
    const skipped = Object.entries(POINT_KINDS)
      .filter(([other]) => other !== tag && tags.has(other))
      .map(([, word]) => `Skipped the ${word}s.`);
    return withFindings(readMapPoints(points, place, rowWord, options), { notes: [...taken, ...skipped] });
  }
  throw new InputError(`${place}: there are no points. Cities must be GPX waypoints.`);
}

/** The points of one kind, and the tags of all the kinds that the file has. */
async function pointsOf(
  text: Uint8Array,
  pointTag: string,
  place: string,
): Promise<{ points: MapPoint[]; tags: Set<string> }> {
  const points: { fields: Record<string, string>; position: string[] }[] = [];
  const tags = new Set<string>();
  await walkXml(text, place, 'GPX', {
    open(path, attributes) {
      if (path[0] !== 'gpx') throw new InputError(`${place}: this XML is not GPX. Leave out --format.`);
      const tag = path[path.length - 1];
      if (Object.hasOwn(POINT_KINDS, tag)) tags.add(tag);
      if (tag === pointTag)
        checkCityCount(points.push({ fields: {}, position: [attributes.lon, attributes.lat] }), place);
      else if (tag === 'link' && path.at(-2) === pointTag) points[points.length - 1].fields.link = attributes.href;
    },
    close(path, content) {
      if (path.at(-2) !== pointTag) return;
      const tag = path[path.length - 1];
      const { fields, position } = points[points.length - 1];
      if (tag === 'ele') position[2] = content;
      else if (tag !== 'link' && GPX_FIELDS.includes(tag)) fields[tag] = content;
    },
  });
  return { points, tags };
}
