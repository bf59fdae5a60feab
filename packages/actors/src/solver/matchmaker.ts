import { Random } from '@twintour/core';
import { neighboursIn, type Topology } from './topologies.js';

interface Pairing {
  readonly mates: readonly number[][];
  readonly suitors: readonly number[][];
}

/** Sets this stream apart from the actors' own, whose second key is an actor. */
const STREAM = -1;
const GENERATIONS_KEPT = 16;

/** Says who mates with whom, as a pure function of seed, topology and generation, so that every host agrees. */
export class Matchmaker {
  private readonly seed: number;
  private readonly actors: number;
  private readonly neighbours: number[][] | null;
  private readonly pairings = new Map<number, Pairing>();

  constructor(seed: number, topology: Topology, actors: number) {
    this.seed = seed;
    this.actors = actors;
    this.neighbours = neighboursIn(topology, actors);
  }

  /** The actors whose individuals this actor receives: two, unless it has fewer neighbours. */
  matesOf(actor: number, generation: number): readonly number[] {
    return this.pairing(generation).mates[actor];
  }

  /** The actors that receive this actor's individual. */
  suitorsOf(actor: number, generation: number): readonly number[] {
    return this.pairing(generation).suitors[actor];
  }

  private pairing(generation: number): Pairing {
    const known = this.pairings.get(generation);
    if (known) return known;
    const random = new Random(this.seed, STREAM, generation);
    const mates = this.neighbours?.map((others) => drawTwo(others, random)) ?? this.drawFromAll(random);
    const suitors = mates.map((): number[] => []);
    for (const [actor, chosen] of mates.entries()) for (const mate of chosen) suitors[mate].push(actor);

    if (this.pairings.size === GENERATIONS_KEPT) this.pairings.delete(this.pairings.keys().next().value as number);
    this.pairings.set(generation, { mates, suitors });
    return { mates, suitors };
  }

  /** The next two round a shuffled circle, so that every individual is offered exactly twice. */
  private drawFromAll(random: Random): number[][] {
    const { actors } = this;
    const circle = random.shuffle(Array.from({ length: actors }, (_, actor) => actor));
    const mates = new Array<number[]>(actors);
    for (const [assignment, actor] of circle.entries()) {
      mates[actor] = [circle[(assignment + 1) % actors], circle[(assignment + 2) % actors]].slice(0, actors - 1);
    }
    return mates;
  }
}

function drawTwo(others: readonly number[], random: Random): number[] {
  if (others.length < 2) return [...others];
  const first = random.below(others.length);
  return [others[first], others[(first + 1 + random.below(others.length - 1)) % others.length]];
}
