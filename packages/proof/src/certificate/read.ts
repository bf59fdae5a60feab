// Parses a certificate and checks its shape. What it proves is checked in `check.ts`.
import * as v from 'valibot';
import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  type Certificate,
  MAX_FIXED_POINT,
  MAX_PROOF_NODES,
} from './format.js';

/** The certificate does not prove what it should. The message is a clause that says why. */
export class CertificateError extends Error {
  override readonly name = 'CertificateError';
}

const whole = (min: number, max: number) => v.pipe(v.number(), v.integer(), v.minValue(min), v.maxValue(max));

function certificateSchema(): v.GenericSchema<unknown, Certificate> {
  const node = whole(0, MAX_PROOF_NODES);
  const value = whole(-MAX_FIXED_POINT, MAX_FIXED_POINT);
  const ranges = v.array(node);
  const duals = v.object({
    nodes: v.array(value),
    cuts: v.array(v.strictTuple([whole(0, 2 ** 31), whole(0, MAX_FIXED_POINT)])),
    branches: v.array(value),
  });
  return v.object({
    format: v.literal(CERTIFICATE_FORMAT),
    version: v.literal(CERTIFICATE_VERSION),
    cities: node,
    fingerprint: v.string(),
    closed: v.boolean(),
    start: v.nullable(node),
    end: v.nullable(node),
    exact: v.boolean(),
    scaleExponent: whole(-900, 900),
    order: v.array(node),
    cuts: v.array(v.array(ranges)),
    tree: v.array(v.object({ duals: v.array(duals), branch: v.nullable(ranges) })),
  });
}

export function readCertificate(text: string): Certificate {
  let data: { format?: unknown; version?: unknown } | null;
  try {
    data = JSON.parse(text);
  } catch {
    throw new CertificateError('it is not complete JSON, so it is damaged or not a certificate');
  }
  if (data?.format !== CERTIFICATE_FORMAT) throw new CertificateError('it is not a certificate from --certificate');
  if (typeof data.version === 'number' && data.version > CERTIFICATE_VERSION) {
    throw new CertificateError(`it has version ${data.version}, and this twintour reads up to ${CERTIFICATE_VERSION}`);
  }
  const parsed = v.safeParse(certificateSchema(), data, { abortEarly: true });
  if (!parsed.success) throw new CertificateError(`it is damaged at ${v.getDotPath(parsed.issues[0])}`);
  return parsed.output;
}
