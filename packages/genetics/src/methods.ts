// The registry of methods. The options, flags, HTTP API, dashboard, cluster and simulator all take their list from here.
import { EDGES } from './edges/edges.js';
import type { MethodDefinition } from './method.js';
import { PAPER } from './triangles/paper.js';
import { PAPER_LITERAL } from './triangles/paper-literal.js';
import { TRIANGLES } from './triangles/triangles.js';

/** The default method comes first. */
const REGISTRY = {
  edges: EDGES,
  triangles: TRIANGLES,
  paper: PAPER,
  'paper-literal': PAPER_LITERAL,
};

/** The inferred type is a plain union of names, which keeps the methods' internals out of the public types. */
const namesOf = <Name extends string>(registry: Record<Name, unknown>): Name[] => Object.keys(registry) as Name[];

export const METHOD_NAMES = namesOf(REGISTRY);
export type MethodName = (typeof METHOD_NAMES)[number];

export const METHODS: Record<MethodName, MethodDefinition> = REGISTRY;
