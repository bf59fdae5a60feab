// Builds SVG elements as text, with every attribute and label escaped.
import { escapeXml } from '@twintour/formats';

export type Attributes = Readonly<Record<string, string | number | undefined>>;

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
const COLOURS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#8c8c8c'];

export function colourOf(index: number): string {
  return COLOURS[index % COLOURS.length];
}

export function pixels(value: number): number {
  return Math.round(10 * value) / 10;
}

/** `children` are markup, and are not escaped. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes)
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => ` ${key}="${typeof value === 'number' ? pixels(value) : escapeXml(value as string)}"`);
  return `<${name}${pairs.join('')}${children.length > 0 ? `>${children.join('')}</${name}>` : '/>'}`;
}

export function text(content: string, x: number, y: number, attributes: Attributes = {}): string {
  return element('text', { x, y, ...attributes }, escapeXml(content));
}

export function line(x1: number, y1: number, x2: number, y2: number, stroke: string, width?: number): string {
  return element('line', { x1, y1, x2, y2, stroke, 'stroke-width': width });
}

export function tooltip(content: string): string {
  return element('title', {}, escapeXml(content));
}

/** A white page with a heading. */
export function page(title: string, width: number, height: number, parts: readonly string[]): string {
  const root = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: `0 0 ${width} ${height}`,
    width,
    height,
    role: 'img',
    'font-family': 'system-ui, sans-serif',
    'font-size': 12,
    fill: '#222',
  };
  const heading = text(title, 12, 22, { 'font-size': 14, 'font-weight': 600 });
  const all = [tooltip(title), element('rect', { width, height, fill: '#fff' }), heading, ...parts];
  return `${element('svg', root, `\n${all.join('\n')}\n`)}\n`;
}

/** An estimate in pixels, because there is no font to measure with. */
export function widthOf(content: string): number {
  return 7 * content.length;
}
