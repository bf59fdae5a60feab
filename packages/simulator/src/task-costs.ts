// The simulator's cost coefficients for stages that run as tasks, from `npm run bench -- task-calibration`.
import type { CostRates } from '@twintour/genetics';

/** Nanoseconds, as in `CostCoefficients`. Except in `setUp`, `perNode` multiplies the bytes of the tasks involved. */
export interface TaskCoefficients {
  /** The coordinator prepares a job that is solved by regions. */
  readonly setUp: CostRates;
  /** The coordinator cuts tasks or merges results. */
  readonly dispatch: CostRates;
  /** A host runs the first slice of a task, which also builds the task's data structures. */
  readonly firstSlice: CostRates;
  readonly slice: CostRates;
}

export const TASK_COSTS: TaskCoefficients = {
  setUp: { perNode: 561 },
  dispatch: { perNode: 5.56, perWork: 1.56 },
  firstSlice: { perNode: 248, perWork: 4.37 },
  slice: { perNode: 9.4, perWork: 0.687 },
};
