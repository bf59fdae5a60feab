import fc from 'fast-check';
import { expect, it } from 'vitest';
import { placeActors, shortfall } from './placement.js';

const hostsOf = (rooms) => rooms.map((maxActors, index) => ({ address: `host:${index}`, maxActors }));

it('places the actors in runs, as evenly as the room allows', () => {
  const rooms = fc.array(fc.oneof(fc.nat(12), fc.constant(Infinity)), { minLength: 1 });
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 60 }), rooms.map(hostsOf), (actors, hosts) => {
      fc.pre(shortfall(actors, hosts) === 0);
      const placed = placeActors(actors, hosts);
      const loads = hosts.map(({ address }) => placed.placement.filter((at) => placed.hosts[at] === address).length);
      expect(placed.placement).toEqual(placed.placement.toSorted());
      expect(loads.filter((load) => load > 0)).toHaveLength(placed.hosts.length);
      for (const [index, { maxActors }] of hosts.entries()) {
        expect(loads[index]).toBeLessThanOrEqual(maxActors);
        expect(loads[index]).toBeGreaterThanOrEqual(Math.min(maxActors, Math.max(...loads) - 1));
      }
    }),
  );
});

it('names the shortfall, and places nobody', () => {
  expect(shortfall(10, hostsOf([3, 4]))).toBe(3);
  expect(() => placeActors(10, hostsOf([3, 4]))).toThrow('no room for 10 actors');
});
