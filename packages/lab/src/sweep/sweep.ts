import type { Job } from '@twintour/actors';
import { type Conditions, type Simulated, simulate } from '@twintour/simulator';

/** A setting, by its flag's name, and the values that it takes, as typed. */
export interface Variation {
  readonly name: string;
  readonly values: readonly string[];
}

/** One point of the grid. */
export interface Cell {
  /** One value for each variation. */
  readonly values: readonly string[];
  readonly job: Job;
  readonly conditions: Conditions;
}

interface Measures {
  readonly length: number;
  readonly excess: number | null;
  readonly stopReason: string;
  readonly generations: number;
  readonly evaluations: number;
  readonly seconds: number;
  readonly messages: number;
  readonly bytes: number;
  readonly dropped: number;
  readonly retries: number;
}

export interface Run extends Measures {
  readonly values: readonly string[];
  readonly seed: number;
}

export interface SweepOptions {
  readonly seeds: readonly number[];
  /** Aborting keeps the runs that have ended. */
  readonly signal?: AbortSignal;
  readonly onRun?: (done: number) => void;
}

/** Every combination of values, with the last variation changing fastest. */
export function gridOf(variations: readonly Variation[]): string[][] {
  return variations.reduce<string[][]>(
    (grid, { values }) => grid.flatMap((row) => values.map((value) => [...row, value])),
    [[]],
  );
}

/** Simulates every cell with every seed. */
export async function sweep(cells: readonly Cell[], { seeds, signal, onRun }: SweepOptions): Promise<Run[]> {
  const runs: Run[] = [];
  for (const { values, job, conditions } of cells) {
    for (const seed of seeds) {
      onRun?.(runs.length);
      const simulated = await simulate({ ...job, settings: { ...job.settings, seed } }, { conditions, signal });
      if (signal?.aborted) return runs;
      runs.push({ values, seed, ...measuresOf(job, simulated) });
    }
  }
  return runs;
}

function measuresOf({ settings }: Job, { outcome, network, retries }: Simulated): Measures {
  const { length, stopReason, generations, evaluations, messages } = outcome;
  const reference = settings.optimum ?? outcome.lowerBound;
  return {
    length,
    excess: reference ? (length - reference) / reference : null,
    stopReason,
    generations,
    evaluations,
    seconds: Math.round(outcome.elapsedMs) / 1000,
    messages: messages.sent,
    bytes: messages.bytes,
    dropped: Object.values(network.dropped).reduce((sum, count) => sum + count),
    retries,
  };
}
