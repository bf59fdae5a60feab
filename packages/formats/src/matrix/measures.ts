// What the readers of travel tables share: the choice between time and distance, and the refusal of a table whose
// sources are not its destinations.

import { InputError } from '@twintour/core';
import type { ReaderOptions } from '../input/options.js';
import type { Findings, Measure } from '../problem/problem.js';

/** Time is the default. Choosing it for the user changes the route, so that gives a warning. */
export function chooseMeasure(
  offered: readonly Measure[],
  place: string,
  { measure: wanted }: ReaderOptions,
): Findings & { measure: Measure } {
  if (offered.length === 0)
    throw new InputError(`${place}: there is neither a time nor a distance. Ask the service for one.`);
  if (wanted && !offered.includes(wanted)) {
    throw new InputError(
      `${place}: there is no ${wanted}, only ${offered[0]}. Leave out --measure, or ask for both.`,
      'BAD_OPTION',
    );
  }
  if (wanted || offered.length === 1) return { measure: wanted ?? offered[0] };
  return {
    measure: 'time',
    warnings: [
      'The input has both time and distance, and the route minimises time. Choose with --measure time or --measure distance.',
    ],
  };
}

/** The refusal of a table that leads from some places to others, from which no tour can be made. */
export function differentEnds(place: string, evidence = ''): InputError {
  const cause = `the sources (origins) are not the same places as the destinations${evidence && `: ${evidence}`}`;
  return new InputError(`${place}: ${cause}. Ask for the table from every stop to every stop, in the same order.`);
}
