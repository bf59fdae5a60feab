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

/** One point of the chart over time. Regions and proofs advance without finishing a generation. */
export interface TimelinePoint {
  readonly seconds: number;
  readonly best: number;
  readonly lowerBound: number | null;
}

/** A part of a large problem that one host solves on its own. */
export interface RegionOutline {
  readonly round: number;
  readonly state: 'waiting' | 'running' | 'done';
  readonly host: string | null;
  /** The x and y of each corner, in the coordinates of the map's cities. */
  readonly outline: readonly (readonly number[])[];
}

export interface ListedStop {
  /** From 1. Null for the return to the start. */
  readonly order: number | null;
  readonly name: string;
  /** The distance from the stop before. Null at the start. */
  readonly leg: number | null;
  /** The distance travelled on arrival. */
  readonly distance: number;
  readonly cells: readonly string[];
}

export interface StopPage {
  /** From 0. */
  readonly page: number;
  readonly pages: number;
  /** The names of the user's columns that `cells` holds. */
  readonly columns: readonly string[];
  readonly stops: readonly ListedStop[];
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

export interface HostTraffic {
  readonly host: string;
  sent: number;
  received: number;
  bytes: number;
}

export interface MessageSummary {
  readonly seen: number;
  readonly dropped: number;
  /** How many messages of each kind were seen. */
  readonly kinds: readonly (readonly [kind: string, count: number])[];
  readonly matrix: TrafficMatrix;
  /** The messages that hosts themselves sent and received, apart from their actors'. */
  readonly hosts: readonly HostTraffic[];
  /** Oldest first, as is `ofActor`. */
  readonly latest: readonly LoggedMessage[];
  /** The latest messages to or from the actor that the page selected. */
  readonly ofActor: readonly LoggedMessage[];
}

export interface Frame {
  readonly name: string;
  readonly cities: number;
  readonly unit: string | null;
  /** What the reader chose, such as the columns. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  readonly closed: boolean;
  readonly simulated: boolean;
  /** Why the run ended, or null while it goes on. */
  readonly stopReason: string | null;
  /** The length of the best route, or null before there is one. The page fetches the route when this changes. */
  readonly routeLength: number | null;
  /** The output formats in which the result can be downloaded. Empty until there is a result. */
  readonly downloads: readonly string[];
  /** Whether the cluster has stored a proof of the result. */
  readonly hasCertificate: boolean;
  /** Downsampled as it grows. The last entry is always the latest. */
  readonly history: readonly GenerationStats[];
  readonly timeline: readonly TimelinePoint[];
  /** Whether the run is solved by regions. Its generations are then rounds, and it has no single population. */
  readonly byRegions: boolean;
  /** Empty unless the run is solving regions. */
  readonly regions: readonly RegionOutline[];
  readonly placement: Placement;
  readonly messages: MessageSummary;
  /** How many messages the run sent in all, seen or not. Null until there is a result. */
  readonly messagesSent: number | null;
  /** The run's start, on the clock of the messages' `atMs`. */
  readonly timeOriginMs: number;
}
