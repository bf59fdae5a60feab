// All that the actors know of proofs. They import it as `#proof`, which a browser's bundle resolves to `absent.ts`.
export { withProofSettings } from './proof-settings.js';
export { PROOF_STAGE } from './proof-stage.js';
export { PROOF_TASK } from './proof-task.js';
