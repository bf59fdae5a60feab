// The colours of a drawing, and helpers that write SVG elements.

export const COLOURS = {
  paper: '#fffefb',
  ink: '#1b2a41',
  faint: '#667085',
  inside: '#fbeecb',
  removed: '#d5e8f2',
  delaunay: '#86a3b8',
  voronoi: '#d98a5f',
  start: '#d7263d',
};

/** XML parsers refuse very long attributes, so a large figure is split over several paths. */
const PIECES_PER_PATH = 20_000;

export function fourDigits(value: number): number {
  return Number(value.toPrecision(4));
}

/** A size that follows the spacing of the cities, kept between two limits. */
export function scaled(spacing: number, share: number, min: number, max: number): number {
  return fourDigits(Math.min(max, Math.max(min, spacing * share)));
}

export function paths(pieces: readonly string[]): string {
  const elements: string[] = [];
  for (let first = 0; first < pieces.length; first += PIECES_PER_PATH) {
    elements.push(`<path d="${pieces.slice(first, first + PIECES_PER_PATH).join('')}"/>`);
  }
  return elements.join('\n');
}

export function group(id: string, attributes: string, content: string): string {
  return `<g id="${id}" ${attributes}>\n${content}\n</g>`;
}
