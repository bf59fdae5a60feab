// The types of a frame: the JSON that describes a run to the dashboard page. The page requests the next frame only
// after it has shown the last one, so frames never queue up.

/** The sender or receiver of a message: a solver actor's number, `coordinator`, `hosts` or one host's address. */
export type Endpoint = number | string;

/** One message, as it was delivered or dropped. */
export interface ObservedMessage {
  readonly atMs: number;
  readonly kind: string;
  readonly from: Endpoint;
  readonly to: Endpoint;
  readonly generation: number;
  readonly bytes: number;
  readonly dropped: boolean;
}

export interface LoggedMessage extends ObservedMessage {
  /** Rises by one with each message seen. */
  readonly serial: number;
}

/** One point of the convergence charts: the population at the end of a generation. */
export interface GenerationStats {
  readonly generation: number;
  readonly seconds: number;
  readonly best: number;
  readonly mean: number;
  readonly distinct: number;
}

/** Which host runs each actor. */
export interface Placement {
  readonly hosts: readonly string[];
  /** For each actor, its host's index. */
  readonly hostOfActor: readonly number[];
}

/** Who sent how many messages to whom. */
export interface TrafficMatrix {
  /** How many neighbouring actors share a row. */
  readonly actorsPerRow: number;
  /** The rows of actors, then one for all hosts, then one for the coordinator. Columns are the same. */
  readonly rows: number;
  /** At `sender * rows + receiver`. */
  readonly counts: readonly number[];
}

export interface MessageSummary {
  readonly seen: number;
  readonly dropped: number;
  readonly matrix: TrafficMatrix;
  /** Oldest first, as is `ofActor`. */
  readonly latest: readonly LoggedMessage[];
  /** The latest messages to or from the actor that the page selected. */
  readonly ofActor: readonly LoggedMessage[];
}

export interface Frame {
  readonly name: string;
  readonly cities: number;
  readonly unit: string | null;
  readonly closed: boolean;
  readonly simulated: boolean;
  /** Why the run ended, or null while it goes on. */
  readonly stopReason: string | null;
  /** The length of the best route, or null before there is one. The page fetches the route when this changes. */
  readonly routeLength: number | null;
  /** Downsampled as it grows. The last entry is always the latest. */
  readonly history: readonly GenerationStats[];
  readonly placement: Placement;
  readonly messages: MessageSummary;
}
