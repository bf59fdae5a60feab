// The `--watch` flag, which serves the dashboard for one run.
import { setTimeout as sleep } from 'node:timers/promises';
import type { SolveResult } from '@twintour/actors';
import type { JobClient } from '@twintour/cluster/client';
import type { Problem } from '@twintour/formats';
import type { WatchServer } from '@twintour/lab/watch';
import type { TraceOptions } from '@twintour/tracing';
import type { Snapshot } from '@twintour/transport';
import type { Command } from 'commander';

export interface WatchFlags {
  readonly watch?: boolean;
}

/** A simulation's first generations each stay on the screen this long. Later ones get ever less time. */
const GENERATION_MS = 400;
const SLOW_GENERATIONS = 25;

export function addWatchFlag(command: Command): Command {
  return command.option('--watch', 'serve a live dashboard, and print its address');
}

/** The dashboard of one command, from before its run until the user has seen the end. */
export class Watching {
  private readonly server: WatchServer;
  private readonly interrupted: AbortSignal;
  private readonly onTerminal = process.stderr.isTTY === true;
  private url = '';
  private resumedAtMs = performance.now();

  static async start(problem: Problem, interrupted: AbortSignal, { simulated = false } = {}): Promise<Watching> {
    const { WatchServer } = await import('@twintour/lab/watch');
    const watching = new Watching(new WatchServer(problem, { simulated }), interrupted);
    watching.url = await watching.server.listen();
    const waits = simulated && watching.onTerminal;
    console.error(`Watch at ${watching.url}${waits ? ' (the simulation starts when you open it)' : ''}`);
    if (waits) await watching.server.opened(interrupted);
    return watching;
  }

  private constructor(server: WatchServer, interrupted: AbortSignal) {
    this.server = server;
    this.interrupted = interrupted;
  }

  /** Passes trace events to the page: the sample that `--trace` records, or else every message. */
  tap(trace: TraceOptions | undefined): TraceOptions {
    return {
      sample: trace?.sample ?? 1,
      onEvents: (batch) => {
        trace?.onEvents(batch);
        this.server.feed.addEvents(batch);
      },
    };
  }

  readonly onSnapshot = (snapshot: Snapshot): void => this.server.feed.addSnapshot(snapshot);

  /** Starts to show a job on a cluster. If that fails, the command still gets its result, and so does the page. */
  async follow(client: JobClient, id: string): Promise<void> {
    client.onMessageSamples(id, (batch) => this.server.feed.addEvents(batch));
    const { feedJob } = await import('@twintour/cluster/client');
    feedJob(client, id, this.server.feed).catch(() => {});
  }

  /** Slows a simulation down so that a viewer can follow it. Simulated time is not affected. */
  async pause(generation: number): Promise<void> {
    const dueMs = this.resumedAtMs + GENERATION_MS * Math.min(1, (SLOW_GENERATIONS / generation) ** 2);
    const restMs = dueMs - performance.now();
    if (restMs >= 1 && !this.interrupted.aborted) await sleep(restMs);
    this.resumedAtMs = performance.now();
  }

  /** Shows the end of the run: on a terminal until Ctrl-C, and elsewhere only to a page that is open already. */
  async end(result: SolveResult): Promise<void> {
    this.server.end(result);
    if (this.onTerminal && !this.interrupted.aborted) {
      console.error(`The dashboard stays at ${this.url} until you press Ctrl-C.`);
      await this.server.serveUntil(this.interrupted);
      // The run had finished, so this Ctrl-C does not count as an interruption.
      process.exitCode = 0;
    } else await this.server.letPageFinish();
  }
}
