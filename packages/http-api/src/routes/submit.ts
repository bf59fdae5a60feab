// POST /v1/jobs: submits a job.

import { listOf, NUMBER, objectOf, schemaRef, TEXT } from '../openapi/schemas.js';
import { type Operation, type Route, responseOf } from '../server/route.js';
import { OPTIONS } from '../submission/options.js';
import type { ApiContext } from './context.js';

const FILE = { type: 'string', contentMediaType: 'application/octet-stream' };

const JSON_BODY = {
  type: 'object',
  properties: {
    points: {
      ...listOf({ type: ['array', 'object'] }),
      description: 'pairs or triples of coordinates, or objects such as {"id", "x", "y"} or {"id", "lat", "lon"}',
    },
    matrix: { ...listOf(listOf(NUMBER)), description: 'distances from each row to each column, in place of points' },
    ids: { ...listOf(TEXT), description: 'an id for each point, or for each row of the matrix' },
    options: schemaRef('Options'),
  },
  examples: [JSON.parse('{"points": [[0, 0], [3, 0], [3, 4], [0, 4]], "options": {"seed": 1}}')],
};

const FORM_BODY = {
  type: 'object',
  required: ['file'],
  properties: { file: FILE, stops: FILE, initialTour: FILE, options: schemaRef('Options') },
};

const OPERATION: Operation = {
  operationId: 'submitJob',
  summary: 'Submit a job',
  description: 'The body is JSON, a file in any input format, or a form. Options in the body win over the query.',
  parameters: [
    {
      name: 'Idempotency-Key',
      in: 'header',
      description: "a repeat of a submission with the same key gives the first one's job",
      schema: TEXT,
    },
    ...Object.entries(OPTIONS).map(([name, { description, ...schema }]) => ({
      name,
      in: 'query' as const,
      description: description as string,
      explode: false,
      schema,
    })),
  ],
  requestBody: {
    required: true,
    content: {
      'application/json': { schema: JSON_BODY },
      'multipart/form-data': { schema: FORM_BODY },
      'application/octet-stream': { schema: FILE },
    },
  },
  responses: {
    201: responseOf('The job is stored', {
      allOf: [
        schemaRef('Job'),
        objectOf<{ notes: string[]; warnings: string[] }>({
          notes: { ...listOf(TEXT), description: 'what the reader chose, such as columns' },
          warnings: { ...listOf(TEXT), description: 'what to check about how the input was read' },
        }),
      ],
    }),
  },
};

export function submitRoute({ client, bodies, files }: ApiContext): Route {
  return {
    method: 'POST',
    path: '/v1/jobs',
    access: 'token',
    operation: OPERATION,
    handle: (context) =>
      bodies.withUpload(context, async (upload) => {
        const { prepared, notes, warnings, minWorkers } = await files.run(
          'readSubmission',
          [upload],
          [upload.body.buffer],
        );
        const idempotencyKey = context.req.header('Idempotency-Key') || undefined;
        const job = await client().submitPrepared(prepared, { idempotencyKey, minWorkers });
        return context.json({ ...job, notes, warnings }, 201, { Location: `/v1/jobs/${job.id}` });
      }),
  };
}
