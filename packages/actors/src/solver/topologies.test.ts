import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Matchmaker } from './matchmaker.js';
import { actorsOfLinks, neighboursIn, TOPOLOGY_NAMES } from './topologies.js';

const sizes = fc.integer({ min: 1, max: 70 });
const everyone = (actors) => Array.from({ length: actors }, (_, actor) => actor);

describe('a topology', () => {
  it('has the shape that its name says', () => {
    expect(neighboursIn('ring', 4).map(String)).toEqual(['1,3', '0,2', '1,3', '0,2']);
    expect(neighboursIn('star', 4).map(String)).toEqual(['1,2,3', '0', '0', '0']);
    expect(neighboursIn('torus', 16)[5]).toEqual([1, 4, 6, 9]);
    expect(neighboursIn('torus', 23).map(({ length }) => length)).toEqual(new Array(23).fill(4));
  });

  it('is in one piece for any number of actors', () => {
    fc.assert(
      fc.property(fc.constantFrom('ring', 'torus', 'star'), fc.integer({ min: 2, max: 70 }), (name, actors) => {
        const links = neighboursIn(name, actors).flatMap((others, actor) => others.map((other) => [actor, other]));
        expect(actorsOfLinks(links, undefined)).toBe(actors);
      }),
    );
  });

  it("takes the user's links both ways, and each once", () => {
    expect(
      neighboursIn(
        [
          [0, 1],
          [1, 0],
          [2, 1],
          [2, 2],
        ],
        3,
      ).map(String),
    ).toEqual(['1', '0,2', '1']);
  });

  it('is refused if twins would be impossible, or if --actors disagrees', () => {
    expect(() => actorsOfLinks([], undefined)).toThrow('no links');
    expect(() =>
      actorsOfLinks(
        [
          [0, 1],
          [2, 3],
        ],
        undefined,
      ),
    ).toThrow('from actor 0 to actor 2');
    expect(() => actorsOfLinks([[0, 1]], 5)).toThrow('links 2 actors, but --actors asks for 5');
  });
});

describe('the matchmaker', () => {
  it('gives each actor two of its neighbours, or all that it has, and tells each mate of its recipients', () => {
    fc.assert(
      fc.property(fc.constantFrom(...TOPOLOGY_NAMES), sizes, fc.nat(), (topology, actors, generation) => {
        const matchmaker = new Matchmaker(7, topology, actors);
        const neighbours = neighboursIn(topology, actors);
        for (const actor of everyone(actors)) {
          const allowed = neighbours?.[actor] ?? everyone(actors).filter((other) => other !== actor);
          const mates = matchmaker.matesOf(actor, generation);
          expect(new Set(mates).size).toBe(Math.min(2, allowed.length));
          expect(mates.every((mate) => allowed.includes(mate))).toBe(true);
          const recipients = everyone(actors).filter((other) => matchmaker.matesOf(other, generation).includes(actor));
          expect(matchmaker.recipientsOf(actor, generation)).toEqual(recipients);
        }
      }),
      { numRuns: 40 },
    );
  });

  it('agrees with another host, whatever that was asked before', () => {
    const [busy, fresh] = [new Matchmaker(7, 'random', 20), new Matchmaker(7, 'random', 20)];
    const mates = everyone(50).map((generation) => busy.matesOf(3, generation));
    expect(fresh.matesOf(3, 2)).toEqual(mates[2]);
    expect(busy.matesOf(3, 2)).toEqual(mates[2]);
    expect(new Set(mates.map(String)).size).toBeGreaterThan(30);
  });
});
