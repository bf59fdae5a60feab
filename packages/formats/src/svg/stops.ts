// Draws the stops: a dot and a label for each, and marks for the start and the end.

import { idOf, type NamedCities, type Tour } from '@twintour/geometry';
import { escapeXml } from '../text/xml.js';
import { COLOURS, fourDigits, group, scaled } from './marks.js';
import type { Page } from './page.js';

const MAX_DOTS = 10_000;
const MAX_LABELS = 40;
const MAX_LABEL_LENGTH = 22;
const LABEL_SIZE = 12;
/** About what a letter of a sans-serif face takes, as a share of its size. */
const LETTER_WIDTH = 0.58;

export function hasLabels({ ids }: NamedCities): boolean {
  return ids !== null && ids.length <= MAX_LABELS;
}

export function shortened(text: string, max: number): string {
  const characters = [...text.slice(0, 2 * max + 2)];
  return characters.length > max ? `${characters.slice(0, max - 1).join('')}…` : text;
}

/** A dot for each city, which shows its id when pointed at. */
export function dots(page: Page, named: NamedCities): string {
  if (named.cities.count > MAX_DOTS) return '';
  const radius = scaled(page.spacing, 0.15, 0.5, 4);
  const circles = Array.from(page.x, (_, city) => circle(page, city, radius, '', idOf(named, city)));
  return group('cities', `fill="${COLOURS.ink}"`, circles.join('\n'));
}

/** The start is a red dot in a ring, with a pointer along the first leg. The end of an open path is a square. */
export function ends(page: Page, named: NamedCities, tour: Tour, closed: boolean): string {
  const [first, last] = [tour[0], tour[tour.length - 1]];
  const marks = [
    circle(
      page,
      first,
      9,
      ` fill="${COLOURS.paper}" stroke="${COLOURS.start}" stroke-width="2"`,
      `Start: ${idOf(named, first)}`,
    ),
    circle(page, first, 5, '', `Start: ${idOf(named, first)}`),
  ];
  if (tour.length > 1) {
    const degrees = (Math.atan2(page.y[tour[1]] - page.y[first], page.x[tour[1]] - page.x[first]) * 180) / Math.PI;
    marks.push(
      `<path d="M11 -5 20 0 11 5Z" transform="translate(${page.city(first)}) rotate(${fourDigits(degrees)})"/>`,
    );
  }
  const start = group('start', `fill="${COLOURS.start}"`, marks.join('\n'));
  if (closed || tour.length === 1) return start;
  const square = `<path d="M${page.city(last)}m-6 -6h12v12h-12Z"><title>End: ${escapeXml(idOf(named, last))}</title></path>`;
  return `${start}\n${group('end', `fill="${COLOURS.start}" stroke="${COLOURS.paper}" stroke-width="2"`, square)}`;
}

/** Each id stands in the wider angle between its city's two legs, where no line of the tour runs. */
export function labels(page: Page, named: NamedCities, tour: Tour): string {
  if (!hasLabels(named)) return '';
  const { x, y, box } = page;
  const texts = Array.from(tour, (city, stop) => {
    const [before, after] = [tour.at(stop - 1) as number, tour[(stop + 1) % tour.length]].map((other) =>
      Math.atan2(y[other] - y[city], x[other] - x[city]),
    );
    const away = (before + after) / 2 + (Math.abs(before - after) < Math.PI ? Math.PI : 0);
    const text = shortened(idOf(named, city), MAX_LABEL_LENGTH);
    const halfWidth = (text.length * LETTER_WIDTH * LABEL_SIZE) / 2;
    const gap = stop === 0 ? 14 : 9;
    const centre = x[city] + gap * Math.cos(away) + halfWidth * Math.max(-1, Math.min(1, 2 * Math.cos(away)));
    const across = Math.max(halfWidth + 4, Math.min(box.maxX - halfWidth - 4, centre));
    const down = y[city] + (gap + LABEL_SIZE / 2) * Math.sin(away) + LABEL_SIZE / 3;
    return `<text x="${fourDigits(across)}" y="${fourDigits(down)}">${escapeXml(text)}</text>`;
  });
  const halo = `stroke="${COLOURS.paper}" stroke-opacity="0.8" stroke-width="3" paint-order="stroke"`;
  return group(
    'labels',
    `font-size="${LABEL_SIZE}" text-anchor="middle" fill="${COLOURS.ink}" ${halo}`,
    texts.join('\n'),
  );
}

function circle(page: Page, city: number, radius: number, attributes: string, title: string): string {
  const [x, y] = page.city(city).split(' ');
  return `<circle cx="${x}" cy="${y}" r="${radius}"${attributes}><title>${escapeXml(title)}</title></circle>`;
}
