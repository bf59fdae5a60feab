// The registry of stages, in the order in which a job runs them.
import { PROOF_STAGE } from '#proof';
import { POPULATION_STAGE } from './population-stage.js';
import { REGION_STAGE } from './region-stage.js';
import type { StageDefinition } from './stage.js';

export const STAGES: readonly StageDefinition[] = [REGION_STAGE, POPULATION_STAGE, PROOF_STAGE];
