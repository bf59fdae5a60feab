// The interface of an output format.

import type { Problem } from '../problem/problem.js';
import type { Layer } from '../svg/layers.js';
import type { Route } from './route.js';

export interface OutputWriter<Name extends string = string> {
  /** The file extension that chooses it, and its name in the library and over HTTP. */
  readonly name: Name;
  readonly contentType: string;
  /** True if a route of this problem can be written, or else a sentence that tells the user why not. */
  supports(problem: Problem): true | string;
  /** Set if it can write `LIMITS.cities` cities. Other formats are refused above a lower limit. */
  readonly fitsAnySize?: boolean;
  write(problem: Problem, route: Route, options: RenderOptions): FileContent | Promise<FileContent>;
}

/** A string is saved as UTF-8. */
export type FileContent = string | Uint8Array;

export interface RenderOptions {
  /** What an SVG shows. The default is the tour alone. */
  readonly layers?: readonly Layer[];
}
