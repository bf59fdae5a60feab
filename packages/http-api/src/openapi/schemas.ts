// The JSON Schemas of the API's requests and responses. Each lists the keys of its TypeScript type, so the compiler
// reports a field that is missing from either.
import type { Progress, SolveResult, StopReason, Traffic } from '@twintour/actors';
import { JOB_STATES, type JobFailure, type JobPage, type JobView } from '@twintour/cluster';
import { METHOD_NAMES } from '@twintour/genetics';
import { type ErrorBody, STATUS_OF } from '../server/errors.js';
import type { Schema } from '../server/route.js';
import { OPTIONS } from '../submission/options.js';

export const TEXT = { type: 'string' };
export const COUNT = { type: 'integer', minimum: 0 };
export const NUMBER = { type: 'number' };
const TIME = { type: 'string', description: 'in ISO 8601' };
const METHOD = { type: 'string', enum: METHOD_NAMES };

export function objectOf<Shape>(properties: Record<keyof Shape, Schema>, optional: string[] = []): Schema {
  return { type: 'object', required: Object.keys(properties).filter((name) => !optional.includes(name)), properties };
}

export function listOf(items: Schema): Schema {
  return { type: 'array', items };
}

export function orNull(schema: Schema, description?: string): Schema {
  return { oneOf: [schema, { type: 'null' }], description };
}

export function schemaRef(name: string): Schema {
  return { $ref: `#/components/schemas/${name}` };
}

const STOP_REASONS: Record<StopReason, string> = {
  optimal: 'the tour is proven optimal',
  twins: 'every individual is the same tour',
  stalled: 'nothing changed for many generations',
  generations: 'maxGenerations was reached',
  evaluations: 'maxEvaluations was reached',
  time: 'timeLimit was reached',
  target: 'the tour is within epsilon',
  cancelled: 'the job was cancelled',
  trivial: 'the input is too small to need a search',
};

const TRAFFIC = objectOf<Traffic>({ sent: COUNT, bytes: COUNT });

export const SCHEMAS: Record<string, Schema> = {
  Options: { type: 'object', properties: OPTIONS, additionalProperties: false },
  Job: objectOf<JobView>({
    id: TEXT,
    name: TEXT,
    cities: COUNT,
    method: METHOD,
    seed: COUNT,
    state: { type: 'string', enum: JOB_STATES, description: 'a started job stays running through any outage' },
    waitingFor: orNull(TEXT, 'what keeps the job from advancing'),
    progress: orNull(schemaRef('Progress')),
    error: orNull(objectOf<JobFailure>({ code: TEXT, message: TEXT }), 'why the job failed'),
    submittedAt: TIME,
    startedAt: orNull(TIME),
    finishedAt: orNull(TIME),
  }),
  JobPage: objectOf<JobPage>({ jobs: listOf(schemaRef('Job')), next: orNull(TEXT, 'the "after" of the next page') }),
  Progress: objectOf<Progress>(
    {
      generation: COUNT,
      phase: TEXT,
      best: { ...NUMBER, description: 'the length of the best tour so far' },
      mean: { ...NUMBER, description: 'the mean length in the population' },
      distinct: { ...COUNT, description: 'how many different individuals there are; one means twins' },
      actors: COUNT,
      evaluations: COUNT,
      seconds: NUMBER,
      messages: TRAFFIC,
      lowerBound: orNull(NUMBER, 'a length that no route is below, once one is proven'),
    },
    ['lowerBound'],
  ),
  Result: objectOf<SolveResult>({
    name: TEXT,
    cities: COUNT,
    method: METHOD,
    seed: COUNT,
    actors: COUNT,
    length: NUMBER,
    unit: orNull({ const: 'km' }, "null for the input's own units"),
    closed: { type: 'boolean' },
    tour: { ...listOf(TEXT), description: "the cities' ids in visiting order, each once" },
    stopReason: {
      oneOf: Object.entries(STOP_REASONS).map(([reason, description]) => ({ const: reason, description })),
    },
    generations: COUNT,
    evaluations: COUNT,
    seconds: NUMBER,
    excess: orNull(NUMBER, 'the fraction over the optimum, or else over the lower bound'),
    lowerBound: orNull(NUMBER),
    optimal: { type: 'boolean', description: 'true only if it is proven that no route is shorter' },
    inserted: { ...COUNT, description: 'cities that a triangle method could not reach by sculpting' },
    warnings: { type: 'array', items: { type: 'string' }, description: 'what to check about how the input was read' },
    messages: TRAFFIC,
  }),
  Error: objectOf<ErrorBody>({
    error: objectOf<JobFailure>({ code: { type: 'string', enum: Object.keys(STATUS_OF) }, message: TEXT }),
  }),
};
