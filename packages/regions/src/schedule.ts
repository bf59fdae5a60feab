// Plans each round from the budget that is left. One large population finds a shorter tour than several smaller ones in
// turn, so most of the budget goes into one round over all nodes and one along its borders. Cheap rounds come first:
// they give a usable tour early, and good edges across the borders.
import { affordableActors, regionCostUs } from './effort.js';

/** What is settled when a job starts. Plain data. */
export interface Schedule {
  /** What the whole search may cost for each node, as in effort.ts. Null under a time limit. */
  readonly usPerNode: number | null;
  /** The number of regions in a round over evenly spread nodes. Null if it follows the number of hosts. */
  readonly regions: number | null;
  readonly maxActors: number;
}

/**
 * `outline` makes the first tour, and `descent` improves it by Lin-Kernighan. `warmUp` and `full` search all nodes, and
 * `borders` those near the borders of the round before.
 */
export type RoundKind = 'outline' | 'descent' | 'warmUp' | 'full' | 'borders';

/** Plain data. */
export interface RoundPlan {
  readonly kind: RoundKind;
  /** How many nodes the round searches. */
  readonly nodes: number;
  readonly regions: number;
  /** The size of each region's population. */
  readonly actors: number;
}

/** What the next round is planned from. */
export interface Situation {
  readonly nodes: number;
  readonly hosts: number;
  readonly budgetUs: number;
  /** As in spacing.ts. */
  readonly unevenness: number;
  readonly previous: RoundPlan | null;
}

type Effort = 'quick' | 'normal' | 'thorough';

/** Without a time limit: the cost for each node, the cost in all, and the least for each node whatever the total. */
const BUDGETS: Record<Effort, { usPerNode: number; totalUs: number; minUsPerNode: number; maxActors: number }> = {
  quick: { usPerNode: 200, totalUs: 40e6, minUsPerNode: 30, maxActors: 30 },
  normal: { usPerNode: 2400, totalUs: 440e6, minUsPerNode: 120, maxActors: 300 },
  thorough: { usPerNode: 20_000, totalUs: 4000e6, minUsPerNode: 1000, maxActors: 600 },
};

const MIN_REGION_NODES = 900;
const MAX_REGION_NODES = 30_000;
/** Without a time limit, regions are small enough to occupy this many hosts, and no larger than the size below. */
const UNTIMED_HOSTS = 64;
const UNTIMED_REGION_NODES = 4000;
/** Under a time limit, regions are large, since borders cost quality, but each host gets at least two. */
const TIMED_REGION_NODES = 16_000;
const CHEAP_REGION_NODES = 5000;

const MIN_OUTLINE_NODES = 1000;
const USUAL_OUTLINE_NODES = 3000;
/** A smaller outline with more actors is better than one that gets less than this for each node. */
const OUTLINE_US_PER_NODE = 60;
/** An outline has up to four times the nodes asked for, and must fit in a region. */
const MAX_OUTLINE_NODES = 16_000;
const NODES_PER_OUTLINE_NODE = 200;
const MIN_OUTLINE_ACTORS = 6;
const MAX_OUTLINE_ACTORS = 100;
/** The outline is one task, so it takes only about this share of the time. */
const OUTLINE_SHARE = 0.025;

const WARM_UP_ACTORS = 6;
/** A warm-up is left out if it would take more than this share of the budget. */
const WARM_UP_SHARE = 0.2;
/** The width of the strip that is searched along a border, in units of the spacing between nodes. */
const BORDER_WIDTH = 26;
/** If the strips hold more than this share of the nodes, all nodes are searched again instead, in several rounds. */
const MAX_BORDER_SHARE = 0.6;
const FULL_ROUNDS = 4;
/** There are fewer such rounds if their populations would be much smaller than this. */
const FAIR_POPULATION = 25;
/** Under a time limit a round aims to leave a little, since one that is cut off loses most of its work. */
const TIME_MARGIN = 0.9;

export function scheduleFor(nodes: number, effort: Effort, isTimed: boolean): Schedule {
  const { usPerNode, totalUs, minUsPerNode, maxActors } = BUDGETS[effort];
  if (isTimed) return { usPerNode: null, regions: null, maxActors };
  const waves = Math.ceil(nodes / UNTIMED_REGION_NODES / UNTIMED_HOSTS);
  return {
    usPerNode: Math.max(minUsPerNode, Math.min(usPerNode, totalUs / nodes)),
    regions: Math.min(waves * UNTIMED_HOSTS, Math.ceil(nodes / MIN_REGION_NODES)),
    maxActors,
  };
}

/** Returns null when the budget pays for no round that is worth running. */
export function planRound(schedule: Schedule, situation: Situation): RoundPlan | null {
  const { nodes, hosts, budgetUs, previous } = situation;
  const isTimed = schedule.usPerNode === null;
  const regions = regionCount(schedule, situation);
  const plan = (kind: RoundKind, searched: number, parts: number, share: number, maxActors: number): RoundPlan => {
    const actors = affordableActors(searched / parts, (share * budgetUs) / parts, maxActors);
    return { kind, nodes: searched, regions: parts, actors };
  };

  if (!previous) return planOutline(situation, isTimed ? hosts : UNTIMED_HOSTS / situation.unevenness ** 2);
  const smallRegions = Math.max(regions, Math.ceil(nodes / CHEAP_REGION_NODES));
  if (previous.kind === 'outline') return plan('descent', nodes, smallRegions, 1, 1);
  const warmUp = plan('warmUp', nodes, smallRegions, WARM_UP_SHARE, WARM_UP_ACTORS);
  if (previous.kind === 'descent' && warmUp.actors === WARM_UP_ACTORS) return warmUp;

  const all = isTimed ? TIME_MARGIN : 1;
  const borderShare = borderShareOf(previous.kind === 'full' ? previous.regions : regions, situation);
  // A border round follows a full one and takes what is left, so a full round needs no margin. Between clusters the
  // borders matter less than the population's size.
  const fullShare = 1 / (1 + borderShare / Math.sqrt(situation.unevenness));
  let next = plan('full', nodes, regions, fullShare, schedule.maxActors);
  if (borderShare > MAX_BORDER_SHARE) {
    // The budget is shared evenly among the rounds, each with new borders.
    const previousUs = previous.regions * regionCostUs(previous.nodes / previous.regions, previous.actors);
    const fairUs = regions * regionCostUs(nodes / regions, FAIR_POPULATION);
    const wanted = previous.kind === 'full' ? budgetUs / previousUs : Math.min(FULL_ROUNDS, budgetUs / fairUs);
    const roundsLeft = Math.max(1, Math.round(wanted));
    next = plan('full', nodes, regions, all / roundsLeft, schedule.maxActors);
  } else if (previous.kind === 'full' && previous.regions > 1 && previous.actors > 1) {
    const searched = Math.ceil(borderShare * nodes);
    const parts = isTimed ? wavesOf(searched, TIMED_REGION_NODES, hosts, 1) : Math.ceil(borderShare * regions);
    // If the hosts were faster than expected, a second full round gains more than the borders would.
    if (next.actors <= previous.actors) next = plan('borders', searched, parts, all, schedule.maxActors);
  }

  // A much smaller population than the last would find nothing.
  const isFutile =
    previous.actors > WARM_UP_ACTORS
      ? next.actors < previous.actors / 4
      : previous.kind === 'full' && next.actors === 1;
  return isFutile || (!isTimed && budgetUs <= 0) ? null : next;
}

/** The order of the clusters is settled here, so an uneven problem gets a larger outline and more time for it. */
function planOutline({ nodes, budgetUs, unevenness }: Situation, waitingHosts: number): RoundPlan {
  const outlineUs = (OUTLINE_SHARE * unevenness * budgetUs) / Math.max(2, waitingHosts);
  const needed = Math.max(MIN_OUTLINE_NODES, nodes / NODES_PER_OUTLINE_NODE);
  const wanted = Math.min(unevenness * Math.max(USUAL_OUTLINE_NODES, needed), outlineUs / OUTLINE_US_PER_NODE);
  const count = Math.ceil(Math.min(Math.max(needed, wanted), MAX_OUTLINE_NODES, nodes / 4));
  const actors = Math.max(MIN_OUTLINE_ACTORS, affordableActors(count, outlineUs, MAX_OUTLINE_ACTORS));
  return { kind: 'outline', nodes: count, regions: 1, actors };
}

/** Where the nodes are clustered, the long edges between clusters form a problem of their own, and need larger regions. */
function regionCount({ regions }: Schedule, { nodes, hosts, unevenness }: Situation): number {
  if (regions !== null) return Math.max(Math.ceil(nodes / MAX_REGION_NODES), Math.ceil(regions / unevenness));
  return wavesOf(nodes, Math.min(MAX_REGION_NODES, TIMED_REGION_NODES * unevenness), hosts, unevenness < 2 ? 2 : 1);
}

/** A number of regions that gives every host as many, and at least `minWaves`, as far as there are nodes enough. */
function wavesOf(nodes: number, regionNodes: number, hosts: number, minWaves: number): number {
  const waves = Math.max(minWaves, Math.ceil(nodes / regionNodes / hosts));
  return Math.min(waves * hosts, Math.ceil(nodes / MIN_REGION_NODES));
}

/** The borders between r regions of a square with n nodes are about 2(√r − 1)√n spacings long. */
function borderShareOf(regions: number, { nodes, unevenness }: Situation): number {
  return (BORDER_WIDTH * Math.sqrt(unevenness) * 2 * (Math.sqrt(regions) - 1)) / Math.sqrt(nodes);
}
