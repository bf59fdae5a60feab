// Stands in for `index.ts` in a browser's bundle, which holds neither the prover nor its LP solver.
import { InputError } from '@twintour/core';
import type * as Proof from './index.js';

function refuse(): never {
  throw new InputError('prove needs Node. It is not in the browser build.', 'BAD_OPTION');
}

export const withProofSettings: typeof Proof.withProofSettings = refuse;
export const PROOF_STAGE: typeof Proof.PROOF_STAGE = { name: 'proof', open: () => null };
export const PROOF_TASK: typeof Proof.PROOF_TASK = { run: refuse };
