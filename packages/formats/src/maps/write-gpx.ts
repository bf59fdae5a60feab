// Writes GPX 1.1: a waypoint for each stop in visiting order, then the route through them.

import type { Route } from '../output/route.js';
import type { OutputWriter } from '../output/writer.js';
import { textOf } from '../problem/packed-rows.js';
import type { Problem } from '../problem/problem.js';
import { escapeXml, textElement } from '../text/xml.js';
import { type MapStop, mapStops, stopsTravelled, supportsMap, withoutExponent } from './map-stops.js';
import { GPX_FIELDS } from './read-gpx.js';

/** Other names under which a table or a map file holds a GPX field. */
const FIELD_ALIASES: Record<string, RegExp> = {
  desc: /^desc(?:ription)?$/i,
  time: /^(?:time|timestamp|date ?time)$/i,
  cmt: /^(?:cmt|comment)$/i,
};
const DATE_TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d)(:\d\d(?:\.\d+)?)?(Z|[+-]\d\d:\d\d)?$/;

export const GPX_OUTPUT: OutputWriter<'gpx'> = {
  name: 'gpx',
  contentType: 'application/gpx+xml',
  supports: (problem) => supportsMap(problem, 'gpx'),
  write: renderGpx,
};

function renderGpx(problem: Problem, route: Route): string {
  const stops = mapStops(problem, route);
  const children = new Map(stops.map((stop) => [stop, childrenOf(stop)]));
  const point = (tag: string, stop: MapStop): string => {
    const [longitude, latitude] = stop.position;
    return `<${tag} lat="${withoutExponent(latitude)}" lon="${withoutExponent(longitude === 180 ? -180 : longitude)}">${children.get(stop)}</${tag}>`;
  };
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    '<gpx version="1.1" creator="twintour" xmlns="http://www.topografix.com/GPX/1/1">',
    ...stops.map((stop) => point('wpt', stop)),
    `<rte>${textElement('name', problem.name)}`,
    ...stopsTravelled(stops, route).map((stop) => point('rtept', stop)),
    '</rte>',
    '</gpx>\n',
  ].join('\n');
}

/** Columns that GPX has no field for go in the description, or in the comment if the stop has its own description. */
function childrenOf({ label, position: [, , altitude], fields }: MapStop): string {
  const own: Record<string, string> = {};
  const others: string[] = [];
  for (const [key, cell] of Object.entries(fields)) {
    const text = textOf(cell);
    const field = GPX_FIELDS.find((name) => FIELD_ALIASES[name]?.test(key) ?? name === key);
    if (text === '' || (text === label && /^(?:name|id)$/i.test(key))) continue;
    const value = field === 'time' ? xmlDateTime(text) : field === 'link' && !/^https?:/i.test(text) ? null : text;
    if (field && field !== 'name' && value && !own[field]) own[field] = value;
    else others.push(`${key}: ${text}`);
  }
  own.name = label;
  own[own.desc ? 'cmt' : 'desc'] ??= others.join('; ');
  const elements = GPX_FIELDS.map((field) =>
    field === 'link' && own.link ? `<link href="${escapeXml(own.link)}"/>` : textElement(field, own[field] ?? ''),
  );
  return (altitude === undefined ? '' : textElement('ele', withoutExponent(altitude))) + elements.join('');
}

function xmlDateTime(text: string): string | null {
  const match = DATE_TIME.exec(text);
  return match && `${match[1]}T${match[2]}${match[3] ?? ':00'}${match[4] ?? ''}`;
}
