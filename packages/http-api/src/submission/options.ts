// The options of a submission: their JSON Schemas, and their conversion from the text of a query or form.
import { type JobOptions, PACES, TOPOLOGY_NAMES } from '@twintour/actors';
import { LIMITS } from '@twintour/core';
import { READ_FLAGS } from '@twintour/formats';
import { EFFORTS, METHOD_NAMES } from '@twintour/genetics';
import type { Schema } from '../server/route.js';

const ID = { type: ['string', 'number'] };
const LINKS = { type: 'array', items: { type: 'array', items: { type: 'integer' }, minItems: 2, maxItems: 2 } };

const JOB_OPTIONS: Record<keyof JobOptions, Schema> = {
  method: { type: 'string', enum: METHOD_NAMES, default: 'edges', description: 'how tours are bred' },
  effort: { type: 'string', enum: EFFORTS, default: 'normal', description: 'time against length' },
  actors: { type: 'integer', minimum: 1, maximum: LIMITS.actors, description: 'the size of the population' },
  seed: { type: 'integer', minimum: 0, description: 'repeats a run; by default one is chosen and reported' },
  mutationRate: { type: 'number', minimum: 0, maximum: 1, description: 'the chance of a mutation in a generation' },
  timeLimit: { type: 'number', exclusiveMinimum: 0, description: "seconds from the job's start" },
  maxGenerations: { type: 'integer', minimum: 0, description: 'stop after this many generations' },
  maxEvaluations: { type: 'integer', minimum: 1, description: 'evaluate at most this many tours' },
  optimum: { type: 'number', exclusiveMinimum: 0, description: 'report the excess over this length' },
  epsilon: { type: 'number', minimum: 0, description: 'stop within this fraction of the optimum or the lower bound' },
  bound: { type: 'boolean', description: 'compute a lower bound' },
  open: { type: 'boolean', description: 'find a path that does not return to its start' },
  start: { ...ID, description: 'the id of the first city' },
  end: { ...ID, description: 'the id of the last city; implies open, unless it equals start' },
  initialTour: { type: 'array', items: ID, description: 'ids in visiting order; the result is never longer' },
  topology: {
    oneOf: [{ type: 'string', enum: TOPOLOGY_NAMES }, LINKS],
    description: 'who mates with whom: a name, or pairs of actors numbered from 0',
  },
  pace: { type: 'string', enum: PACES, default: 'lockstep', description: 'whether actors wait for each other' },
};

export const OPTIONS: Readonly<Record<string, Schema>> = {
  name: { type: 'string', description: "the input's file name, for messages and as the job's name" },
  minWorkers: { type: 'integer', minimum: 0, description: 'start only once this many workers are there' },
  ...JOB_OPTIONS,
  ...Object.fromEntries(
    Object.entries(READ_FLAGS).map(([name, { description, choices }]) => [
      name,
      choices ? { type: 'string', enum: choices, description } : { type: ['string', 'integer'], description },
    ]),
  ),
};

/** An option from its text. What does not fit stays text, for the validator to refuse in its own words. */
export function optionOfText(name: string, text: string): unknown {
  const { type, oneOf } = Object.hasOwn(OPTIONS, name) ? OPTIONS[name] : ({} as Schema);
  if (type === 'boolean') return BOOLEANS.get(text.toLowerCase()) ?? text;
  if (type === 'integer' || type === 'number')
    return Number.isNaN(Number.parseFloat(text) - Number(text)) ? text : +text;
  if (type === 'array') return listOfJson(text) ?? text.split(',');
  return (oneOf && listOfJson(text)) || text;
}

/** A bare `?open` means true. */
const BOOLEANS = new Map(Object.entries({ '': true, true: true, 1: true, false: false, 0: false }));

function listOfJson(text: string): unknown[] | null {
  try {
    return text.startsWith('[') ? JSON.parse(text) : null;
  } catch {
    return null;
  }
}
