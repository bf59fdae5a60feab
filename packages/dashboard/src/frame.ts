// What a server tells the page. The page asks for a frame only when it has shown the one before, so nothing ever queues.

/** A solver actor by its number, or `coordinator`, `hosts` or one host's address. */
export type Party = number | string;

/** One message, as it was delivered or dropped. */
export interface Sighting {
  readonly atMs: number;
  readonly kind: string;
  readonly from: Party;
  readonly to: Party;
  readonly generation: number;
  readonly bytes: number;
  readonly dropped: boolean;
}

export interface NumberedSighting extends Sighting {
  /** Rises by one with each message seen. */
  readonly serial: number;
}

/** How a run stood at the end of a generation. */
export interface Standing {
  readonly generation: number;
  readonly seconds: number;
  readonly best: number;
  readonly mean: number;
  readonly distinct: number;
}

/** Where the actors are. */
export interface Seats {
  readonly hosts: readonly string[];
  /** For each actor, its host's index. */
  readonly placement: readonly number[];
}

/** Who sent how many messages to whom. */
export interface Matrix {
  /** How many neighbouring actors share a row. */
  readonly actorsPerRow: number;
  /** The rows of actors, then one for all hosts, then one for the coordinator. Columns are the same. */
  readonly rows: number;
  /** At `sender * rows + receiver`. */
  readonly counts: readonly number[];
}

export interface Messages {
  readonly seen: number;
  readonly dropped: number;
  readonly matrix: Matrix;
  /** Oldest first, as is `ofActor`. */
  readonly latest: readonly NumberedSighting[];
  /** The latest to or from the actor that the page asked about. */
  readonly ofActor: readonly NumberedSighting[];
}

export interface Frame {
  readonly name: string;
  readonly cities: number;
  readonly unit: string | null;
  readonly closed: boolean;
  readonly simulated: boolean;
  /** Why the run ended, or null while it goes on. */
  readonly stopReason: string | null;
  /** The length of the route on offer, which is new whenever this is. Null before there is one. */
  readonly routeLength: number | null;
  /** Thinned as it grows. The last entry is always the latest. */
  readonly history: readonly Standing[];
  readonly seats: Seats;
  readonly messages: Messages;
}
