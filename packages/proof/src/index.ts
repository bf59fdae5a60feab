// The coordinator's side of a proof by branch-and-cut. The hosts' side is `@twintour/proof/prover`, and the checker of
// certificates is `@twintour/proof/checker`.
export { MAX_PROOF_NODES, TOLERANCE } from './certificate/format.js';
export { nodeCountOf } from './graph.js';
export { type ProofState, ProofTree } from './tree/proof-tree.js';
export type { SubproblemInput, SubproblemOutput } from './tree/subproblem.js';
