import type { MethodDefinition } from './method.js';
import { PAPER } from './triangles/paper.js';
import { TRIANGLES } from './triangles/triangles.js';

export const METHOD_NAMES = ['edges', 'triangles', 'paper'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const METHODS = { triangles: TRIANGLES, paper: PAPER } as unknown as Record<MethodName, MethodDefinition>;
