import { InputError } from '@twintour/core';
import { type Cities, citiesAt, citiesOfMatrix, isSymmetric, TSPLIB_METRICS } from '@twintour/geometry';
import { type Problem, quoted } from '../problem.js';
import { keywordOf, parseTsplib, type TsplibDocument } from './document.js';
import type { Nodes } from './sections.js';

/** The name is empty where the file gives none. */
export function readTsplib(text: Buffer, place: string): Problem {
  const document = parseTsplib(text, place);
  const type = keywordOf(document, 'EDGE_WEIGHT_TYPE');
  const { cities, numbers } = type === 'EXPLICIT' ? explicit(document, place) : located(document, type, place);
  if (cities.count === 0) throw new InputError(`${place}: there are no cities.`);

  const undeclared = keywordOf(document, 'TYPE') === 'TSP' && !isSymmetric(cities);
  return {
    name: (document.header.get('NAME') ?? '').replace(/\.a?tsp$/i, '').replace(/\p{Cc}/gu, ' '),
    cities: { ...cities, fixedEdges: fixedEdgesOf(document.fixedEdges ?? [], numbers, place) },
    ids: numbers.every((number, city) => number === city + 1) ? null : numbers.map(String),
    notes: undeclared ? ['TYPE says TSP, but the matrix is not symmetric, so direction counts.'] : [],
    source: null,
  };
}

interface NumberedCities {
  readonly cities: Cities;
  /** Each city's node number. */
  readonly numbers: number[];
}

function explicit({ weights, dimension = 0, display, nodes }: TsplibDocument, place: string): NumberedCities {
  if (!weights) throw new InputError(`${place}: EDGE_WEIGHT_TYPE is EXPLICIT, but there is no EDGE_WEIGHT_SECTION.`);
  const cities = citiesOfMatrix(dimension, weights);
  const numbers = Array.from({ length: dimension }, (_, city) => city + 1);
  const drawn = display ?? nodes;
  if (!drawn) return { cities, numbers };
  const [x, y] = inNodeOrder(drawn, dimension, place).axes;
  return { cities: { ...cities, x, y }, numbers };
}

function located(document: TsplibDocument, type: string, place: string): NumberedCities {
  if (document.tour && !document.nodes) throw new InputError(`${place}: this is a tour. Give the file of its cities.`);
  const metric = TSPLIB_METRICS.find((known) => known === type);
  if (!metric) {
    const cause = type ? `${quoted(type)} is not supported` : 'is missing';
    throw new InputError(`${place}: EDGE_WEIGHT_TYPE ${cause}. Use EXPLICIT, ${TSPLIB_METRICS.join(', ')}.`);
  }
  if (!document.nodes) throw new InputError(`${place}: there are no cities, since NODE_COORD_SECTION is missing.`);
  const { numbers, axes } = inNodeOrder(document.nodes, document.dimension ?? document.nodes.ids.length, place);
  const solid = metric.endsWith('_3D');
  if (solid !== (axes.length === 3)) {
    throw new InputError(`${place}: the nodes have ${axes.length} coordinates, which does not fit ${metric}.`);
  }
  return { cities: { ...citiesAt(axes[0], axes[1], metric), z: solid ? axes[2] : null }, numbers };
}

function inNodeOrder({ ids, axes }: Nodes, count: number, place: string): { numbers: number[]; axes: Float64Array[] } {
  if (ids.length !== count) {
    const cause = `DIMENSION is ${count}, but ${ids.length} nodes are listed`;
    throw new InputError(`${place}: ${cause}. Correct it, or see whether the file was cut short.`);
  }
  const order = ids.map((_, row) => row).sort((a, b) => ids[a] - ids[b]);
  const numbers = order.map((row) => ids[row]);
  const repeated = numbers.find((number, city) => number === numbers[city - 1]);
  if (repeated !== undefined) throw new InputError(`${place}: node ${repeated} is listed twice. Renumber one.`);
  return { numbers, axes: axes.map((values) => new Float64Array(order.map((row) => values[row]))) };
}

function fixedEdgesOf(ends: number[], numbers: number[], place: string): Int32Array {
  if (ends.length === 0) return new Int32Array(0);
  const refusal = (cause: string): InputError => new InputError(`${place}: FIXED_EDGES_SECTION ${cause}.`);
  if (ends.length % 2 === 1) throw refusal('ends with half an edge');
  const cityOf = new Map(numbers.map((number, city) => [number, city]));
  return Int32Array.from(ends, (number, index) => {
    const city = cityOf.get(number);
    if (city === undefined) throw refusal(`names node ${number}, which the file does not have`);
    if (number === ends[index ^ 1]) throw refusal(`joins node ${number} to itself`);
    return city;
  });
}
