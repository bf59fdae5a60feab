// Converts any problem (open, asymmetric, with repeated cities) to a symmetric `Instance`, and converts tours both ways.
import { type Cities, citiesAt, type Ends, isSymmetric } from './cities.js';
import { fixedEdgeTable, tourWithFixedEdges } from './fixed-edges.js';
import { hilbertOrder } from './hilbert.js';
import { type Instance, NONE } from './instance.js';
import { planeOf } from './plane.js';
import { costsOfMatrix, scaleOfCoordinates } from './scaling.js';
import { identityTour, rotatedTo, type Tour } from './tour.js';

/**
 * With rounded distances, passing one point twice can be shorter, so two cities at a point get a node each. Any more
 * would only fill each other's candidate lists, so they are visited straight after the second.
 */
const NODES_PER_POINT = 2;

export class Reduction {
  readonly instance: Instance;
  private readonly ends: Ends;
  /** The cities by place: place p holds `members[firstMember[p]]` up to the next place's first. */
  private readonly members: Int32Array;
  private readonly firstMember: Int32Array;
  private readonly placeOf: Int32Array;

  constructor(cities: Cities, ends: Ends) {
    this.ends = ends;
    this.members = cities.matrix ? identityTour(cities.count) : hilbertOrder(planeOf(cities));
    this.firstMember = this.groupByPoint(cities);
    this.placeOf = new Int32Array(cities.count).fill(NONE);
    const leaders = new Int32Array(this.firstMember.length - 1);
    for (let place = 0; place < leaders.length; place++) {
      leaders[place] = this.members[this.firstMember[place]];
      this.placeOf[leaders[place]] = place;
    }

    const places = leaders.length + (ends.closed ? 0 : 1);
    const directed = !isSymmetric(cities);
    const size = directed ? 2 * places : places;
    const costs = cities.matrix && costsOfMatrix(cities.matrix, cities.count, places);
    this.instance = {
      size,
      cities: subset(cities, leaders),
      matrix: costs?.matrix ?? null,
      directed,
      hasDummy: !ends.closed,
      fixedEdges: fixedEdgeTable(size, this.fixedPairs(cities, places, directed)),
      scale: costs?.scale ?? scaleOfCoordinates(cities),
      offset: (costs?.shift ?? 0) * (cities.count - (ends.closed ? 0 : 1)),
    };
  }

  /** Whether the instance has only one tour. */
  get trivial(): boolean {
    const { size, directed, fixedEdges } = this.instance;
    return size <= (directed ? 4 : 3) || (fixedEdges !== null && !fixedEdges.includes(NONE));
  }

  /** How many cities have no node, because they follow another at the same point. */
  get followers(): number {
    return this.members.length - this.instance.cities.count;
  }

  /** The nodes of the given route, adjusted to the ends and fixed edges if it breaks one. With no route, a cheap tour. */
  nodesOf(route: Tour | null): Int32Array {
    const { size, directed, hasDummy, fixedEdges, cities } = this.instance;
    let places = identityTour(cities.count);
    if (route)
      places = this.orientedToEnds(route)
        .map((city) => this.placeOf[city])
        .filter((place) => place !== NONE);
    const nodes = new Int32Array(size);
    for (let stop = 0; stop < cities.count + Number(hasDummy); stop++) {
      const place = stop < cities.count ? places[stop] : cities.count;
      if (directed) nodes.set([2 * place, 2 * place + 1], 2 * stop);
      else nodes[stop] = place;
    }
    return tourWithFixedEdges(nodes, fixedEdges, directed);
  }

  /** The route that a tour of the nodes stands for, from its start. */
  routeOf(nodes: Int32Array): Tour {
    const { directed, hasDummy, cities } = this.instance;
    let places = nodes;
    if (directed) {
      places = rotatedTo(nodes, 0);
      if (places[1] !== 1) places.reverse();
      places = places.filter((node) => node % 2 === 0).map((node) => node / 2);
    }
    if (hasDummy) places = rotatedTo(places, cities.count).subarray(1);

    const route = new Int32Array(this.members.length);
    let count = 0;
    for (const place of places) {
      for (let member = this.firstMember[place]; member < this.firstMember[place + 1]; member++) {
        route[count++] = this.members[member];
      }
    }
    const { start, end } = this.ends;
    if (!hasDummy) return rotatedTo(route, start ?? 0);
    const last = route[count - 1];
    const backward = start !== null ? route[0] !== start : end !== null ? last !== end : route[0] > last;
    return backward && !directed ? route.reverse() : route;
  }

  private orientedToEnds(route: Tour): Tour {
    const { start, end } = this.ends;
    const reversible = !this.instance.directed && (route[0] === end || route[route.length - 1] === start);
    const turned = reversible ? route.toReversed() : route;
    if (start !== null) return rotatedTo(turned, start);
    return end === null ? turned : rotatedTo(turned.toReversed(), end).reverse();
  }

  private groupByPoint({ count, x, y, z, matrix, fixedEdges }: Cities): Int32Array {
    const { members } = this;
    const pinned = new Set([...fixedEdges, this.ends.start, this.ends.end]);
    const firstMember = new Int32Array(count + 1);
    let places = 0;
    for (let member = 0, atPoint = 0; member < count; member++) {
      const city = members[member];
      const before = members[Math.max(member - 1, 0)];
      const repeats = !matrix && x[city] === x[before] && y[city] === y[before] && z?.[city] === z?.[before];
      atPoint = repeats && !pinned.has(city) && !pinned.has(before) ? atPoint + 1 : 1;
      if (atPoint <= NODES_PER_POINT) firstMember[places++] = member;
    }
    firstMember[places] = count;
    return firstMember.subarray(0, places + 1);
  }

  private fixedPairs({ fixedEdges }: Cities, places: number, directed: boolean): [number, number][] {
    const { closed, start, end } = this.ends;
    const legs: [from: number, to: number][] = [];
    for (let index = 0; index < fixedEdges.length; index += 2) {
      legs.push([this.placeOf[fixedEdges[index]], this.placeOf[fixedEdges[index + 1]]]);
    }
    if (!closed && start !== null) legs.push([places - 1, this.placeOf[start]]);
    if (!closed && end !== null) legs.push([this.placeOf[end], places - 1]);
    if (!directed) return legs;
    const stays = Array.from({ length: places }, (_, place): [number, number] => [2 * place, 2 * place + 1]);
    return [...stays, ...legs.map(([from, to]): [number, number] => [2 * from + 1, 2 * to])];
  }
}

function subset(cities: Cities, chosen: Int32Array): Cities {
  if (cities.matrix) return { ...citiesAt([], [], 'matrix'), count: chosen.length };
  const pick = (values: Float64Array): Float64Array => {
    const picked = new Float64Array(chosen.length);
    for (let at = 0; at < chosen.length; at++) picked[at] = values[chosen[at]];
    return picked;
  };
  return { ...citiesAt(pick(cities.x), pick(cities.y), cities.metric), z: cities.z && pick(cities.z) };
}
