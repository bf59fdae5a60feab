// Writes KML 2.2: a placemark for each stop in visiting order, with its columns as data, then the route as a line.

import type { Route } from '../output/route.js';
import type { OutputWriter } from '../output/writer.js';
import { textOf } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import { escapeXml, textElement } from '../text/xml.js';
import { type MapStop, mapStops, stopsTravelled, supportsMap, withoutExponent } from './map-stops.js';

export const KML_OUTPUT: OutputWriter<'kml'> = {
  name: 'kml',
  contentType: 'application/vnd.google-earth.kml+xml',
  supports: (problem) => supportsMap(problem, 'kml'),
  write: renderKml,
};

function renderKml(problem: Problem, route: Route): string {
  const stops = mapStops(problem, route);
  const line = stopsTravelled(stops, route).map(({ position }) => position.slice(0, 2).map(withoutExponent).join(','));
  const style = '<Style><LineStyle><color>ff3d26d7</color><width>3</width></LineStyle></Style>';
  const geometry = `<LineString><tessellate>1</tessellate><coordinates>${line.join(' ')}</coordinates></LineString>`;
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<kml xmlns="http://www.opengis.net/kml/2.2">',
    `<Document>${textElement('name', problem.name)}`,
    ...stops.map((stop) => placemarkOf(stop, problem.format === 'kml')),
    ...(stops.length > 1 ? [`<Placemark><name>Route</name>${style}${geometry}</Placemark>`] : []),
    '</Document>',
    '</kml>\n',
  ].join('\n');
}

/** Viewers show a description as HTML, so only one that came from KML goes back there. Any other is data. */
function placemarkOf({ label, position, fields }: MapStop, cameFromKml: boolean): string {
  const { description, address, time, ...others } = fields;
  const data = Object.entries(cameFromKml ? others : fields)
    .filter(([key, cell]) => textOf(cell) !== '' && !(key.toLowerCase() === 'name' && textOf(cell) === label))
    .map(([key, cell]) => `<Data name="${escapeXml(key)}">${textElement('value', textOf(cell))}</Data>`);
  const stamp = time ? `<TimeStamp>${textElement('when', textOf(time))}</TimeStamp>` : '';
  const own = cameFromKml
    ? textElement('address', textOf(address)) + textElement('description', textOf(description)) + stamp
    : '';
  const point = `<Point><coordinates>${position.map(withoutExponent).join(',')}</coordinates></Point>`;
  return `<Placemark>${textElement('name', label)}${own}<ExtendedData>${data.join('')}</ExtendedData>${point}</Placemark>`;
}
