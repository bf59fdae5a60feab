// Reads the placemarks of a KML file, or of a KMZ file, which is KML in a zip.
import { InputError } from '@twintour/core';
import { contentOf, type Input, type InputFormat } from '../input/input.js';
import type { ZipEntry } from '../platform/platform.js';
import { checkCityCount } from '../problem/limits.js';
import { counted, listed, parseError, quoted } from '../problem/messages.js';
import { type Problem, withFindings } from '../problem/problem.js';
import { occurrences } from '../text/bytes.js';
import { decodeText } from '../text/encoding.js';
import { hasXmlRoot, walkXml } from '../text/walk-xml.js';
import { readMapPoints } from './map-points.js';

interface Placemark {
  readonly fields: Map<string, string>;
  readonly positions: string[][];
  hasLine: boolean;
}

/** The column for each child of a placemark that is kept, by its path. */
const KEPT_CHILDREN = new Map(
  Object.entries({ name: 'name', description: 'description', address: 'address', 'TimeStamp/when': 'time' }),
);

export const KML_INPUT: InputFormat<'kml'> = {
  name: 'kml',
  title: 'KML, KMZ',
  detect: (input) => kmlEntryOf(input) !== undefined || hasXmlRoot(input.opening, 'kml'),
  read: readKml,
};

/** The main document of a KMZ is doc.kml, or else the first KML file. */
function kmlEntryOf({ archive }: Input): ZipEntry | undefined {
  return (
    archive?.find(({ name }) => name === 'doc.kml') ?? archive?.find(({ name }) => /^(?!__MACOSX).*\.kml$/i.test(name))
  );
}

async function readKml(input: Input): Promise<Problem> {
  const { place, options } = input;
  const { placemarks, links } = await placemarksOf(await textOfKml(input), place);
  const points = placemarks.flatMap(({ fields, positions }) =>
    positions.map((position) => ({ fields: Object.fromEntries(fields), position })),
  );
  const followed = links > 0 ? ' Network links are not followed.' : '';
  if (points.length === 0)
    throw new InputError(`${place}: there are no points. Cities must be placemarks with a Point.${followed}`);

  const others = placemarks.filter(({ positions }) => positions.length === 0);
  const lines = others.filter(({ hasLine }) => hasLine).length;
  const unplaced = others.filter(({ hasLine }) => !hasLine).map(({ fields }) => quoted(fields.get('name') ?? ''));
  return withFindings(readMapPoints(points, place, 'placemark', options), {
    notes: lines > 0 ? [`Skipped ${counted(lines, 'line')}.`] : [],
    warnings: [
      ...(unplaced.length > 0
        ? [`Skipped ${counted(unplaced.length, 'placemark')} without a point: ${listed(unplaced)}.`]
        : []),
      ...(links > 0 ? [`Skipped ${counted(links, 'network link')}, and any stops behind them.`] : []),
    ],
  });
}

async function textOfKml(input: Input): Promise<Uint8Array> {
  const entry = kmlEntryOf(input);
  if (!entry) return input.decoded.text;
  const bytes = await contentOf(entry).catch((cause) => Promise.reject(parseError(input.place, '.kmz', cause)));
  return (await decodeText(bytes, input.place, input.options.encoding)).text;
}

async function placemarksOf(text: Uint8Array, place: string): Promise<{ placemarks: Placemark[]; links: number }> {
  checkCityCount(occurrences(text, '<Placemark'), place);
  const placemarks: Placemark[] = [];
  let [links, points, dataName] = [0, 0, ''];
  await walkXml(text, place, 'KML', {
    open(path, attributes) {
      const tag = path.at(-1);
      if (path[0] !== 'kml') throw new InputError(`${place}: this XML is not KML. Leave out --format.`);
      if (tag === 'Placemark')
        checkCityCount(placemarks.push({ fields: new Map(), positions: [], hasLine: false }), place);
      else if (tag === 'NetworkLink') links++;
      else if (tag === 'Data' || tag === 'SimpleData') dataName = attributes.name ?? '';
    },
    close(path, content) {
      const depth = path.lastIndexOf('Placemark');
      if (depth < 0) return;
      const placemark = placemarks[placemarks.length - 1];
      const inner = path.slice(depth + 1).join('/');
      const column = /(?:\/Data\/value|\/SimpleData)$/.test(inner) ? dataName : KEPT_CHILDREN.get(inner);
      if (column) {
        placemark.fields.set(placemark.fields.has(column) ? `${column}_2` : column, content);
      } else if (inner.endsWith('Point/coordinates')) {
        checkCityCount(++points, place);
        placemark.positions.push(content.split(',', 3).map((part) => part.trim()));
      } else if (/(?:LineString|Track)$/.test(inner)) {
        placemark.hasLine = true;
      }
    },
  });
  return { placemarks, links };
}
