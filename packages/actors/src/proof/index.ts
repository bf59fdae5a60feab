// The proof's stage and task. The actors import them as `#proof`, which a browser's bundle resolves to `absent.ts`.
export { PROOF_STAGE } from './proof-stage.js';
export { PROOF_TASK } from './proof-task.js';
