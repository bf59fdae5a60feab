// The interface of an input format that is written in JSON. It is recognised by the parsed value.

import type { ReaderOptions } from '../input/options.js';
import type { Problem } from '../problem/problem.js';

export interface JsonFormat {
  readonly name: string;
  detect(value: unknown): boolean;
  /** Throws only `InputError`. */
  read(value: unknown, place: string, options: ReaderOptions): Problem;
}
