// GET /v1/jobs/{id}/result: renders a finished job's result in any output format.
import { CONTENT_TYPES, LAYERS, type Layer, OUTPUT_FORMATS, type OutputFormat } from '@twintour/formats';
import { listOf, schemaRef } from '../openapi/schemas.js';
import type { Route } from '../server/route.js';
import { type ApiContext, JOB_ID, jobIdOf } from './context.js';

const CONTENT = Object.fromEntries(
  OUTPUT_FORMATS.map((format) => [CONTENT_TYPES[format], format === 'json' ? { schema: schemaRef('Result') } : {}]),
);

export function resultRoute({ client, files }: ApiContext): Route {
  return {
    method: 'GET',
    path: '/v1/jobs/{id}/result',
    access: 'token',
    operation: {
      operationId: 'getResult',
      summary: 'The result of a job that is done or cancelled',
      parameters: [
        JOB_ID,
        { name: 'format', in: 'query', schema: { type: 'string', enum: OUTPUT_FORMATS, default: 'json' } },
        {
          name: 'layers',
          in: 'query',
          description: 'what an SVG shows',
          explode: false,
          schema: listOf({ type: 'string', enum: LAYERS }),
        },
      ],
      responses: { 200: { description: 'The result. CSV is in the dialect of the input.', content: CONTENT } },
    },
    handle: async (context) => {
      // The writer validates the format and the layers.
      const format = (context.req.query('format') || 'json') as OutputFormat;
      const layers = context.req.query('layers')?.split(',') as Layer[] | undefined;
      const packed = await client().packedResult(jobIdOf(context));
      const file = await files.run('writeResult', [packed, format, layers]);
      return context.body(file as string | Uint8Array<ArrayBuffer>, 200, {
        'Content-Type': CONTENT_TYPES[format],
        'Content-Disposition': `inline; filename="${jobIdOf(context)}.${format}"`,
      });
    },
  };
}
