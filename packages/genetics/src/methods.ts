import { EDGES } from './edges/edges.js';
import type { MethodDefinition } from './method.js';
import { PAPER } from './triangles/paper.js';
import { TRIANGLES } from './triangles/triangles.js';

export const METHOD_NAMES = ['edges', 'triangles', 'paper'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const METHODS: Record<MethodName, MethodDefinition> = { edges: EDGES, triangles: TRIANGLES, paper: PAPER };
