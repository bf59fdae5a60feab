import { Random } from '@twintour/core';
import { citiesAt, citiesOfMatrix, tourLength } from '@twintour/geometry';
import { beforeAll, expect, it } from 'vitest';
import { CLOSED } from '../../../../test/support/problems.js';
import { ProofTree } from '../index.js';
import { proveInline } from '../solve/index.js';
import { fingerprintOf } from './format.js';
import { CertificateError, checkCertificate, readCertificate } from './index.js';

async function proven(cities, ends = CLOSED) {
  const tree = ProofTree.start(
    cities,
    ends,
    new Int32Array(cities.count).map((_, city) => city),
    true,
  );
  await proveInline(tree);
  return { cities, route: tree.route, text: tree.certificate() };
}

/** The first seeded problem whose proof has both a comb and a branch. */
let sample = null;
beforeAll(async () => {
  for (let seed = 0; !sample; seed++) {
    const random = new Random(seed);
    const draw = () => Array.from({ length: 60 }, () => random.below(1000));
    const candidate = await proven(citiesAt(draw(), draw(), 'EUC_2D'));
    const { cuts, tree } = JSON.parse(candidate.text);
    if (tree.length > 1 && cuts.some((cut) => cut.length > 1)) sample = candidate;
  }
});

function check(damage, { cities, route } = sample) {
  const certificate = JSON.parse(sample.text);
  damage(certificate);
  checkCertificate(readCertificate(JSON.stringify(certificate)), cities, route, true);
}

const combOf = ({ cuts }) => cuts.find((cut) => cut.length > 1);
const lastDuals = ({ tree }) => tree.at(-1).duals.at(-1);
const swapped = (route, at) => route.with(at, route[at + 1]).with(at + 1, route[at]);

it('accepts the tour from any start and in either direction', () => {
  check(() => {}, { ...sample, route: Int32Array.of(...sample.route.slice(7), ...sample.route.slice(0, 7)).reverse() });
});

it('rejects every longer tour that a swap makes', () => {
  const length = tourLength(sample.cities, sample.route);
  const longer = Array.from({ length: 59 }, (_, at) => swapped(sample.route, at)).filter(
    (route) => tourLength(sample.cities, route) > length,
  );
  expect(longer.length).toBeGreaterThan(50);
  for (const route of longer)
    expect(() => check(() => {}, { ...sample, route })).toThrow('does not rule out a shorter tour');
});

it('rejects other cities, even with their fingerprint', () => {
  const cities = { ...sample.cities, x: sample.cities.x.toReversed() };
  expect(() => check(() => {}, { ...sample, cities })).toThrow('other cities');
  const forge = (certificate) => Object.assign(certificate, { fingerprint: fingerprintOf(cities) });
  expect(() => check(forge, { ...sample, cities })).toThrow('does not rule out');
});

it.each([
  ['an empty subtour set', (c) => c.cuts.push([[]]), 'not a subtour or comb'],
  ['a subtour set of all nodes', (c) => c.cuts.push([[0, 60]]), 'not a subtour or comb'],
  ['all nodes as two ranges', (c) => c.cuts.push([[0, 30, 30, 60]]), 'not a subtour or comb'],
  ['overlapping ranges', (c) => c.cuts.push([[0, 5, 3, 8]]), 'not a subtour or comb'],
  ['a node that does not exist', (c) => c.cuts.push([[60, 61]]), 'not a subtour or comb'],
  ['a cut with no set', (c) => c.cuts.push([]), 'not a subtour or comb'],
  ['an even number of teeth', (c) => combOf(c).pop(), 'not a subtour or comb'],
  ['teeth that overlap', (c) => combOf(c).push(combOf(c)[1], combOf(c)[2]), 'not a subtour or comb'],
  [
    'a tooth inside the handle',
    (c) =>
      c.cuts.push([
        [1, 9],
        [0, 2],
        [3, 5],
        [8, 10],
      ]),
    'not a subtour or comb',
  ],
  [
    'a tooth outside the handle',
    (c) =>
      c.cuts.push([
        [1, 9],
        [0, 2],
        [12, 14],
        [8, 10],
      ]),
    'not a subtour or comb',
  ],
  ['a missing leaf', (c) => c.tree.pop(), 'lacks a leaf'],
  ['no tree', (c) => c.tree.splice(0), 'lacks a leaf'],
  ['a leaf too many', (c) => c.tree.push(c.tree.at(-1)), 'after its last leaf'],
  [
    'a root that claims to be a leaf',
    (c) => Object.assign(c, { tree: [{ duals: [], branch: null }] }),
    'does not rule out',
  ],
  ['a branch on all nodes', (c) => Object.assign(c.tree[0], { branch: [0, 60] }), 'proper set'],
  ['a negative value for a cut', (c) => lastDuals(c).cuts.push([0, -1]), 'damaged'],
  ['a fractional value', (c) => lastDuals(c).nodes.fill(0.5), 'damaged'],
  ['a huge value', (c) => lastDuals(c).nodes.fill(1e300), 'damaged'],
  ['values whose sum is not exact', (c) => c.tree[0].duals[0].cuts.push([0, 2 ** 50], [0, 2 ** 50]), 'too large'],
  ['a value for no cut', (c) => c.tree[0].duals[0].cuts.push([1e6, 1]), 'for no cut'],
  ['too few values', (c) => c.tree[0].duals[0].nodes.pop(), 'too few'],
  ['an order with a repeated node', (c) => c.order.fill(0, 0, 2), 'order'],
  ['a later version', (c) => Object.assign(c, { version: 2 }), 'version 2'],
  ['another kind of route', (c) => Object.assign(c, { closed: false }), 'open path'],
])('rejects %s', (_, damage, message) => {
  expect(() => check(damage)).toThrow(message);
});

it('rejects a negative value for a branch that is an inequality', () => {
  const tree = (c) => [
    { duals: [], branch: [0, 2] },
    ...c.tree,
    { duals: [{ ...c.tree[0].duals[0], branches: [-1] }], branch: null },
  ];
  const damage = (c) => {
    c.tree = tree(structuredClone(c));
    for (const { duals } of c.tree.slice(0, -1)) for (const { branches } of duals) branches.unshift(0);
  };
  expect(() => check(damage)).toThrow('negative dual value');
});

it('rejects a file that is cut short, or is something else', () => {
  for (const text of [sample.text.slice(0, -10), '', 'null', '[]', '{"tour":[1]}', '['.repeat(1e5)]) {
    expect(() => readCertificate(text)).toThrow(CertificateError);
  }
});

it('is not led to accept a longer tour by any change of one number', () => {
  const random = new Random(1);
  const route = swapped(sample.route, 3);
  const numbers = [...sample.text.matchAll(/-?\d+/g)];
  for (let trial = 0; trial < 200; trial++) {
    const { index, 0: old } = trial < 8 ? numbers[trial] : random.pick(numbers);
    const value = random.pick([0, -old, old * 2, Number(old) + 1, 2 ** 49]);
    const text = sample.text.slice(0, index) + value + sample.text.slice(index + old.length);
    expect(() => checkCertificate(readCertificate(text), sample.cities, route, true)).toThrow(CertificateError);
  }
});

it('does not let fractional distances pass as whole ones', async () => {
  const { cities, text } = await proven(citiesAt([0, 0.1, 0.1, 0], [0, 0, 0.1, 0.1]));
  const forged = { ...readCertificate(text), exact: true };
  expect(() => checkCertificate(forged, cities, Int32Array.of(0, 2, 1, 3), true)).toThrow('not whole');
});

it('holds a path to its ends and its direction', async () => {
  const matrix = Float64Array.of(0, 1, 5, 9, 2, 0, 1, 5, 5, 2, 0, 1, 9, 5, 2, 0);
  const { cities, route, text } = await proven(citiesOfMatrix(4, matrix), { closed: false, start: 0, end: null });
  checkCertificate(readCertificate(text), cities, route, false);
  expect(() => checkCertificate(readCertificate(text), cities, route.toReversed(), false)).toThrow(
    'does not keep the ends',
  );
});
