// The certificate file, version 1, which docs/proof.md describes in full. The prover and the checker share only this
// file and the distances.
import type { Cities } from '@twintour/geometry';

export const CERTIFICATE_FORMAT = 'twintour-certificate';
export const CERTIFICATE_VERSION = 1;
export const MAX_CERTIFICATE_BYTES = 256 * 1024 * 1024;
/** The most nodes that a proof's graph may have. An asymmetric matrix has two nodes a city. */
export const MAX_PROOF_NODES = 10_000;
/** Unless a proof is exact, no route is shorter by more than this share of the sum of the tour's absolute distances. */
export const TOLERANCE = 1e-9;
/** A sum of up to eight whole numbers of this size is exact in a double. */
export const MAX_FIXED_POINT = 2 ** 50;

/** A set of nodes as ascending pairs: the first node of a range, and the node after its last. */
export type Ranges = number[];

/** Dual values in fixed point. They prove a bound, and rule edges in or out for all that follows them. */
export interface CertificateDuals {
  /** One for each node's degree equation. */
  readonly nodes: number[];
  /** Pairs of an index into the certificate's `cuts` and its value. */
  readonly cuts: [cut: number, value: number][];
  /** One for each branching decision above the subproblem, from the root down. */
  readonly branches: number[];
}

export interface CertificateSubproblem {
  readonly duals: CertificateDuals[];
  /** The set that it branches on, or null for a leaf. */
  readonly branch: Ranges | null;
}

export interface Certificate {
  readonly format: typeof CERTIFICATE_FORMAT;
  readonly version: typeof CERTIFICATE_VERSION;
  readonly cities: number;
  readonly fingerprint: string;
  readonly closed: boolean;
  readonly start: number | null;
  readonly end: number | null;
  readonly exact: boolean;
  readonly scaleExponent: number;
  readonly order: number[];
  /** One set is a subtour inequality. Several are a comb: the handle, and then the teeth. */
  readonly cuts: Ranges[][];
  /** In preorder: a subproblem, the subtree that crosses its set twice, and the subtree that crosses it more often. */
  readonly tree: CertificateSubproblem[];
}

/** FNV-1a over the cities' numbers. It only serves a clear message: no proof depends on it. */
export function fingerprintOf({ count, metric, x, y, z, matrix, fixedEdges }: Cities): string {
  const bytes = new DataView(new ArrayBuffer(8));
  let hash = 0x811c9dc5;
  const add = (value: number): void => {
    bytes.setFloat64(0, value + 0, true);
    for (let at = 0; at < 8; at++) hash = Math.imul(hash ^ bytes.getUint8(at), 0x01000193);
  };
  for (const letter of metric) add(letter.charCodeAt(0));
  for (let at = 0; matrix && at < matrix.length; at++) if (at % (count + 1) !== 0) add(matrix[at]);
  for (const values of matrix ? [fixedEdges] : [x, y, z ?? [], fixedEdges]) for (const value of values) add(value);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
