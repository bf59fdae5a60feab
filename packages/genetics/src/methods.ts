import type { MethodDefinition } from './method.js';

export const METHOD_NAMES = ['edges', 'triangles', 'paper'] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

export const METHODS = {} as Record<MethodName, MethodDefinition>;
