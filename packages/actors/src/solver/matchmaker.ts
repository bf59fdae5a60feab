// Mate selection: decides which actors send their individuals to which, in each generation.
import { Random } from '@twintour/core';
import { drawFrom, type MatingRules } from './mating-rules.js';
import { neighboursIn, type Topology } from './topologies.js';

interface Pairing {
  readonly mates: readonly number[][];
  readonly recipients: readonly number[][];
}

/** Distinguishes this random stream from those of the actors, whose second key is an actor's number. */
const STREAM = -1;
const GENERATIONS_KEPT = 16;

/** The mates are a pure function of the seed, the topology and the generation, so every host computes the same. */
export class Matchmaker {
  private readonly seed: number;
  private readonly actors: number;
  private readonly neighbours: number[][] | null;
  private readonly chooseMates: MatingRules['chooseMates'];
  private readonly pairings = new Map<number, Pairing>();

  constructor(seed: number, topology: Topology, actors: number, chooseMates?: MatingRules['chooseMates']) {
    this.chooseMates = chooseMates;
    this.seed = seed;
    this.actors = actors;
    this.neighbours = neighboursIn(topology, actors);
  }

  /** The actors whose individuals this actor receives. By default there are two, unless it has fewer neighbours. */
  matesOf(actor: number, generation: number): readonly number[] {
    return this.pairing(generation).mates[actor];
  }

  /** The actors that receive this actor's individual. */
  recipientsOf(actor: number, generation: number): readonly number[] {
    return this.pairing(generation).recipients[actor];
  }

  private pairing(generation: number): Pairing {
    const known = this.pairings.get(generation);
    if (known) return known;
    const mates = this.drawMates(generation);
    const recipients = mates.map((): number[] => []);
    for (const [actor, chosen] of mates.entries()) for (const mate of chosen) recipients[mate].push(actor);

    if (this.pairings.size === GENERATIONS_KEPT) this.pairings.delete(this.pairings.keys().next().value as number);
    this.pairings.set(generation, { mates, recipients });
    return { mates, recipients };
  }

  private drawMates(generation: number): number[][] {
    const { actors, chooseMates, neighbours } = this;
    const random = new Random(this.seed, STREAM, generation);
    if (!chooseMates) return neighbours?.map((others) => drawTwo(others, random)) ?? this.drawFromAll(random);
    const everyone = Array.from({ length: actors }, (_, actor) => actor);
    return everyone.map((actor) => {
      const others = neighbours ? [...neighbours[actor]] : everyone.toSpliced(actor, 1);
      return [...chooseMates({ actor, actors, generation, neighbours: others, random: drawFrom(random) })];
    });
  }

  /** Each actor gets the next two in a shuffled circle, so that every individual is offered exactly twice. */
  private drawFromAll(random: Random): number[][] {
    const { actors } = this;
    const circle = random.shuffle(Array.from({ length: actors }, (_, actor) => actor));
    const mates = new Array<number[]>(actors);
    for (const [position, actor] of circle.entries()) {
      mates[actor] = [circle[(position + 1) % actors], circle[(position + 2) % actors]].slice(0, actors - 1);
    }
    return mates;
  }
}

function drawTwo(others: readonly number[], random: Random): number[] {
  if (others.length < 2) return [...others];
  const first = random.below(others.length);
  return [others[first], others[(first + 1 + random.below(others.length - 1)) % others.length]];
}
