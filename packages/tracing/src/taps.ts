// Creates the taps of one thread for one job, with a shared clock and sink.
import type { Coordinator, Host } from '@twintour/actors';
import type { Clock } from '@twintour/core';
import { CoordinatorTap } from './coordinator-tap.js';
import type { TraceOptions } from './events.js';
import { HostTap } from './host-tap.js';
import { Recorder } from './recorder.js';

/** A driver takes a tap as its last argument. Without one, tracing costs nothing. */
export class Taps {
  private readonly clock: Clock;
  private readonly options: TraceOptions;
  private readonly recorders: Recorder[] = [];

  constructor(clock: Clock, options: TraceOptions) {
    this.clock = clock;
    this.options = options;
  }

  onHost(host: Host): HostTap {
    return new HostTap(host, this.recorderAt(host.address));
  }

  onCoordinator(coordinator: Coordinator): CoordinatorTap {
    return new CoordinatorTap(coordinator, this.recorderAt('coordinator'));
  }

  /** Passes on the events that are waiting for their batch to fill. */
  flush(): void {
    for (const recorder of this.recorders) recorder.flush();
  }

  private recorderAt(host: string): Recorder {
    const recorder = new Recorder(host, this.clock, this.options);
    this.recorders.push(recorder);
    return recorder;
  }
}
