// The registry of the kinds of task that a host can run.
import { PROOF_TASK } from '#proof';
import { solveRegion } from './region-task.js';
import type { TaskKind } from './task.js';

export const TASK_KINDS: Readonly<Record<string, TaskKind>> = {
  region: { run: solveRegion },
  proof: PROOF_TASK,
};
