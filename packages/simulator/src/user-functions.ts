// The functions that a researcher can give the simulator, and wrappers that turn a bad return value into a clear error.
import { type Link, type MatingRules, type Message, quoted } from '@twintour/actors';
import { InputError } from '@twintour/core';

/** One copy of a message, on its way between two machines. A number is a host. */
export interface NetworkMessage {
  readonly from: number | 'coordinator';
  readonly to: number | 'coordinator';
  readonly kind: Message['kind'];
  /** The size on the wire. */
  readonly bytes: number;
  /** The virtual time at which the broker forwards it. */
  readonly atMs: number;
}

/** Returns the milliseconds to add to a message's latency, or null to drop it. */
export type MessageDelay = (message: NetworkMessage) => number | null;

/** Called once at the start of each run, so the function that it returns may keep state. `random` is seeded. */
export type NetworkModel = (run: { readonly hosts: number; readonly random: () => number }) => MessageDelay;

/** Returns the neighbours of an actor. Links go both ways. `random` is seeded. */
export type TopologyFunction = (node: {
  readonly actor: number;
  readonly actors: number;
  readonly random: () => number;
}) => readonly number[];

export interface UserFunctions extends MatingRules {
  /** Adds delay and loss to what `latency`, `jitter` and `loss` give. */
  readonly networkModel?: NetworkModel;
}

export const USER_FUNCTION_NAMES = ['networkModel', 'chooseMates', 'acceptMigrant'] as const;

/** The same functions, each wrapped in a check of what it returns. */
export function checkedFunctions(functions: UserFunctions): UserFunctions {
  for (const name of USER_FUNCTION_NAMES) {
    const value = functions[name];
    if (value !== undefined && value !== null && typeof value !== 'function') {
      throw new InputError(`${name} must be a function, not ${quoted(value)}.`, 'BAD_OPTION');
    }
  }
  const { networkModel, chooseMates, acceptMigrant } = functions;
  return {
    networkModel: networkModel && ((run) => checkedDelay(networkModel(run))),
    chooseMates:
      chooseMates &&
      ((choice) => {
        const mates = chooseMates(choice);
        const isValid = areActors(mates, choice.actors) && new Set([choice.actor, ...mates]).size === mates.length + 1;
        if (isValid) return mates;
        throw badReturn(
          'chooseMates',
          `a list of different actors below ${choice.actors}, without the actor itself`,
          mates,
        );
      }),
    acceptMigrant:
      acceptMigrant &&
      ((arrival) => {
        const accepted = acceptMigrant(arrival);
        if (typeof accepted === 'boolean') return accepted;
        throw badReturn('acceptMigrant', 'true or false', accepted);
      }),
  };
}

/** Evaluates a topology function into the list of links that a job stores. */
export function linksOf(topology: TopologyFunction, actors: number, random: () => number): Link[] {
  return Array.from({ length: actors }, (_, actor) => {
    const neighbours = topology({ actor, actors, random });
    if (!areActors(neighbours, actors)) throw badReturn('topology', `a list of actors below ${actors}`, neighbours);
    return neighbours.map((neighbour): Link => [actor, neighbour]);
  }).flat();
}

function checkedDelay(delayOf: MessageDelay): MessageDelay {
  if (typeof delayOf !== 'function') throw badReturn('networkModel', 'a function of a message', delayOf);
  return (message) => {
    const delayMs = delayOf(message);
    if (delayMs === null || (Number.isFinite(delayMs) && delayMs >= 0)) return delayMs;
    throw badReturn("networkModel's function", 'milliseconds from 0 up, or null to drop the message', delayMs);
  };
}

function areActors(list: unknown, actors: number): boolean {
  return Array.isArray(list) && list.every((actor) => Number.isInteger(actor) && actor >= 0 && actor < actors);
}

function badReturn(name: string, expected: string, value: unknown): InputError {
  const shown = Array.isArray(value) ? `[${value.slice(0, 10).join(', ')}]` : quoted(value);
  return new InputError(`${name} must return ${expected}, not ${value === null ? null : shown}.`, 'BAD_OPTION');
}
