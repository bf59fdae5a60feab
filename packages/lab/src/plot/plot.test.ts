import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { boxPlot, heatMap, histogram, seriesPlot, spreadOf } from './index.js';

const FRAME = { title: 'Title', x: { label: 'x' }, y: { label: 'y' } };

function parse(svg) {
  const parser = new SaxesParser();
  const [tags, texts] = [[], []];
  parser.on('opentag', (tag) => tags.push(tag));
  parser.on('text', (text) => texts.push(text));
  parser.write(svg).close();
  return { texts, named: (name) => tags.filter((tag) => tag.name === name).map((tag) => tag.attributes) };
}

test('markup in any label stays text', () => {
  const name = '</text><script>alert("&")</script>';
  const frame = { title: name, x: { label: name }, y: { label: name } };
  const series = { name, points: [{ x: 1, y: 1 }] };
  for (const svg of [
    seriesPlot(frame, [series, series]),
    boxPlot(frame, [{ name, values: [1] }]),
    heatMap(name, [name], [[1]]),
  ]) {
    expect(parse(svg).named('script')).toEqual([]);
    expect(parse(svg).texts).toContain(name);
  }
});

test('powers of ten are evenly spaced on a logarithmic axis', () => {
  const points = [0, 1, 10, 100].map((x) => ({ x, y: x }));
  const svg = seriesPlot({ ...FRAME, x: { label: 'x', log: true } }, [{ name: 'a', points, style: 'dots' }]);
  const [a, b, c, ...rest] = parse(svg).named('circle');
  expect(rest).toEqual([]);
  expect(b.cx - a.cx).toBeCloseTo(c.cx - b.cx, 0);
});

test('a spread is the median and the range', () => {
  expect(spreadOf(7, [9, 1, 2])).toEqual({ x: 7, y: 2, low: 1, high: 9 });
});

test('any values, or none, give a drawing with numbers in it', () => {
  const value = fc.oneof(fc.integer(), fc.constantFrom(0, Number.NaN, Infinity, 1e-9));
  fc.assert(
    fc.property(fc.array(value, { maxLength: 6 }), fc.boolean(), (values, log) => {
      const frame = { ...FRAME, y: { label: 'y', log } };
      const points = values.map((x) => spreadOf(x, values.filter(Number.isFinite)));
      expect(seriesPlot(frame, [{ name: 'a', points }])).not.toMatch(/NaN|Infinity/);
      expect(boxPlot(frame, [{ name: 'a', values }])).not.toMatch(/NaN|Infinity/);
      expect(histogram(frame, { values })).not.toMatch(/NaN|Infinity/);
    }),
  );
});
