// Writes a finished branch-and-bound tree as a certificate.

import {
  CERTIFICATE_FORMAT,
  CERTIFICATE_VERSION,
  type Certificate,
  type CertificateDuals,
  type CertificateSubproblem,
  fingerprintOf,
  type Ranges,
} from '../certificate/format.js';
import { unpackRanges } from '../cuts/cut.js';
import type { ProofModel } from '../graph.js';
import type { PackedDuals } from './subproblem.js';

export interface RecordedSubproblem {
  readonly duals: PackedDuals[];
  /** The second child follows the first in the record. */
  branch: { readonly ranges: Int32Array; readonly firstChild: number } | null;
}

export function writeCertificate(model: ProofModel, record: readonly RecordedSubproblem[]): string {
  const cuts: Ranges[][] = [];
  const indexOfCut = new Map<string, number>();
  const dualsOf = (packed: PackedDuals): CertificateDuals => {
    const used = unpackRanges(packed.cuts);
    const depth = packed.values.length - used.length;
    const pairs = used.map((sets, at): [number, number] => {
      const key = sets.join(';');
      if (!indexOfCut.has(key)) indexOfCut.set(key, cuts.push(sets.map((ranges) => Array.from(ranges))) - 1);
      return [indexOfCut.get(key) as number, packed.values[depth + at]];
    });
    return { nodes: Array.from(packed.nodes), cuts: pairs, branches: Array.from(packed.values.subarray(0, depth)) };
  };
  const tree: CertificateSubproblem[] = [];
  for (const stack = [0]; stack.length > 0; ) {
    const { duals, branch } = record[stack.pop() as number];
    tree.push({ duals: duals.map(dualsOf), branch: branch && Array.from(branch.ranges) });
    if (branch) stack.push(branch.firstChild + 1, branch.firstChild);
  }
  const { cities, ends, exact, scaleExponent, order } = model;
  const certificate: Certificate = {
    format: CERTIFICATE_FORMAT,
    version: CERTIFICATE_VERSION,
    cities: cities.count,
    fingerprint: fingerprintOf(cities),
    closed: ends.closed,
    start: ends.closed ? null : ends.start,
    end: ends.end,
    exact,
    scaleExponent,
    order: Array.from(order),
    cuts,
    tree,
  };
  return `${JSON.stringify(certificate)}\n`;
}
