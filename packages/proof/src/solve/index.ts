// The host's side of a proof, which a job loads only when it is given its first subproblem.
export { loadHighs } from '../lp/highs.js';
export { proveInline } from './prove-inline.js';
export { Prover } from './prover.js';
