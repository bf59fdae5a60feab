// GET /v1/jobs/{id}/certificate: the proof that a finished job's tour is optimal.
import { type Route, responseOf } from '../server/route.js';
import { type ApiContext, JOB_ID, jobIdOf } from './context.js';

export function certificateRoute({ client, files }: ApiContext): Route {
  return {
    method: 'GET',
    path: '/v1/jobs/{id}/certificate',
    access: 'token',
    operation: {
      operationId: 'getCertificate',
      summary: "The proof that a job's tour is optimal",
      description: 'A job has one if it was submitted with the option "certificate", and its proof finished.',
      parameters: [JOB_ID],
      responses: { 200: responseOf('The file that "twintour check --certificate" verifies', { type: 'object' }) },
    },
    handle: async (context) => {
      const id = jobIdOf(context);
      const certificate = await files.run('readCertificate', [await client().packedResult(id)]);
      return context.body(certificate, 200, {
        'Content-Type': 'application/json',
        'Content-Disposition': `inline; filename="${id}.proof.json"`,
      });
    },
  };
}
