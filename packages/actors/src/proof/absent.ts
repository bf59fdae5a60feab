// Stands in for this folder in a browser's bundle, which holds neither the prover nor its LP solver.
import { InputError } from '@twintour/core';
import type * as Proof from './index.js';
import type * as Settings from './proof-settings.js';

function refuse(): never {
  throw new InputError('prove needs Node. It is not in the browser build.', 'BAD_OPTION');
}

export const withProofSettings: typeof Settings.withProofSettings = refuse;
export const PROOF_STAGE: typeof Proof.PROOF_STAGE = { name: 'proof', open: () => null };
export const PROOF_TASK: typeof Proof.PROOF_TASK = { run: refuse };
