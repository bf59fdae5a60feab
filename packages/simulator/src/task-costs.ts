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
  setUp: { perNode: 1090 },
  dispatch: { perNode: 7.43, perWork: 3.5 },
  firstSlice: { perNode: 505, perWork: 1.36 },
  slice: { perWork: 1.58 },
};
