// Reads a TSP or ATSP instance in the TSPLIB format.

import { InputError } from '@twintour/core';
import { type Cities, citiesAt, citiesOfMatrix, isSpherical, isSymmetric, TSPLIB_METRICS } from '@twintour/geometry';
import type { Input, InputFormat } from '../input/input.js';
import { refuseColumnFlags } from '../input/options.js';
import { zeroPaddedHalf } from '../matrix/complete-matrix.js';
import { quoted } from '../problem/messages.js';
import { globeFault } from '../problem/metric.js';
import type { Problem } from '../problem/problem.js';
import { keywordOf, parseTsplib, type TsplibDocument } from './document.js';
import type { Nodes } from './sections.js';

const TSPLIB_LINE = /^[ \t]*(?:(?:NODE_COORD|EDGE_WEIGHT|TOUR)_SECTION\b|EDGE_WEIGHT_TYPE[ \t]*:)/im;

export const TSPLIB_INPUT: InputFormat<'tsplib'> = {
  name: 'tsplib',
  title: 'TSPLIB',
  detect: ({ opening, place }) =>
    TSPLIB_LINE.test(opening) || (/\.a?tsp$/i.test(place) && /^\s*(?:NAME|TYPE|COMMENT|DIMENSION)\s*:/i.test(opening)),
  read: readTsplib,
};

function readTsplib({ decoded: { text }, place, options }: Input): Problem {
  refuseColumnFlags(options, place, 'a TSPLIB file');
  const document = parseTsplib(text, place);
  const type = keywordOf(document, 'EDGE_WEIGHT_TYPE');
  const { cities, numbers } =
    type === 'EXPLICIT' ? citiesOfWeights(document, place) : citiesOfNodes(document, type, place);
  if (cities.count === 0) throw new InputError(`${place}: there are no cities.`);

  const undeclared = keywordOf(document, 'TYPE') === 'TSP' && !isSymmetric(cities);
  return {
    name: (document.header.get('NAME') ?? '').replace(/\.a?tsp$/i, '').replace(/\p{Cc}/gu, ' '),
    cities: { ...cities, fixedEdges: fixedEdgesOf(document.fixedEdges ?? [], numbers, place) },
    ids: numbers.every((number, city) => number === city + 1) ? null : numbers.map(String),
    notes: undeclared ? ['TYPE says TSP, but the matrix is not symmetric, so direction counts.'] : [],
    warnings: [...degreeWarnings(cities), ...paddingWarnings(cities)],
    source: null,
  };
}

/** TSPLIB's formula gives a length for any numbers, so values that are not degrees would pass unnoticed. */
function degreeWarnings({ metric, x, y }: Cities): string[] {
  if (!isSpherical(metric)) return [];
  const stray = x.findIndex((latitude, city) => globeFault(latitude, y[city]) !== null);
  if (stray >= 0) {
    const cause = `${metric} takes a latitude and then a longitude in degrees, but a node is at ${x[stray]}, ${y[stray]}`;
    return [`${cause}. Swap the two, or use EUC_2D for coordinates in a plane.`];
  }
  const overSixty = [x, y].reduce(
    (sum, values) => sum + values.filter((value) => Math.abs(value % 1) > 0.605).length,
    0,
  );
  if (metric !== 'GEO' || overSixty <= x.length / 4) return [];
  return [
    'GEO reads DDD.MM as degrees and minutes, but many values have over 60 minutes. For decimal degrees use GEOM.',
  ];
}

function paddingWarnings({ matrix, count }: Cities): string[] {
  if (!matrix || !zeroPaddedHalf(matrix, count)) return [];
  return [
    'One half of the FULL_MATRIX is all zeros, which count as free legs. For half a matrix use a layout such as UPPER_ROW.',
  ];
}

interface NumberedCities {
  readonly cities: Cities;
  /** Each city's node number. */
  readonly numbers: number[];
}

function citiesOfWeights({ weights, dimension = 0, display, nodes }: TsplibDocument, place: string): NumberedCities {
  if (!weights) throw new InputError(`${place}: EDGE_WEIGHT_TYPE is EXPLICIT, but there is no EDGE_WEIGHT_SECTION.`);
  const cities = citiesOfMatrix(dimension, weights);
  const numbers = Array.from({ length: dimension }, (_, city) => city + 1);
  const drawn = display ?? nodes;
  if (!drawn) return { cities, numbers };
  const [x, y] = inNodeOrder(drawn, dimension, place).axes;
  return { cities: { ...cities, x, y }, numbers };
}

function citiesOfNodes(document: TsplibDocument, type: string, place: string): NumberedCities {
  if (document.tour && !document.nodes) throw new InputError(`${place}: this is a tour. Give the file of its cities.`);
  const metric = TSPLIB_METRICS.find((known) => known === type);
  if (!metric) {
    const cause = type ? `${quoted(type)} is not supported` : 'is missing';
    throw new InputError(`${place}: EDGE_WEIGHT_TYPE ${cause}. Use EXPLICIT, ${TSPLIB_METRICS.join(', ')}.`);
  }
  if (!document.nodes) throw new InputError(`${place}: there are no cities, since NODE_COORD_SECTION is missing.`);
  const { numbers, axes } = inNodeOrder(document.nodes, document.dimension ?? document.nodes.ids.length, place);
  const is3d = metric.endsWith('_3D');
  if (is3d !== (axes.length === 3)) {
    throw new InputError(`${place}: the nodes have ${axes.length} coordinates, which does not fit ${metric}.`);
  }
  return { cities: { ...citiesAt(axes[0], axes[1], metric), z: is3d ? axes[2] : null }, numbers };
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
