import { buildAdjacency, type Adjacency, type Topology } from '../../graph/graph.js';
import { hypot } from '../../graph/portable-math.js';
import { seededRandom } from '../../graph/random.js';
import { mean } from '../../graph/statistics.js';
import type { Progress } from '../../steps.js';
import type { Positions } from '../bodies.js';
import { COARSEST_SIZE } from '../start/multilevel.js';
import { ALL_NEAR, draft, type Quotient } from './draft.js';
import { evenOut, roundOff, scaleToFit } from './even-out.js';
import type { Nest } from './nest.js';
import { quickDraft } from './quick-draft.js';
import { areasOf, CROWD } from './room.js';

/** More groups than this would take long to push apart from an uneven draft. */
const FEW_GROUPS = 20;
/** A direct drawing costs the cube of its size, which a graph with many groups cannot afford for each of them. */
const [LARGE, QUICK_COARSEST] = [2000, 25];

function nodesIn(nest: Nest, item: number): number[] {
  const items = [item];
  for (const next of items) if (next >= nest.nodeCount) for (const inner of nest.itemsIn(next)) items.push(inner);
  return items.filter((next) => next < nest.nodeCount);
}

/** Drafts the containers one by one, each after the one around it. */
export class Drafter {
  /** By node, the innermost item around it that has a place so far. */
  readonly #itemOf: Int32Array;
  readonly #rank: Int32Array;
  readonly #adjacency: Adjacency;
  readonly #random: () => number;

  constructor(
    private readonly nest: Nest,
    private readonly rooms: Float64Array,
    private readonly input: { topology: Topology; guide?: Positions; seed: number },
  ) {
    this.#itemOf = new Int32Array(nest.nodeCount).fill(nest.root);
    this.#rank = new Int32Array(nest.root);
    this.#adjacency = buildAdjacency(input.topology);
    this.#random = seededRandom(input.seed);
  }

  /** Leaves the items of a container where they are. */
  keep(container: number): void {
    for (const item of this.nest.itemsIn(container))
      for (const node of nodesIn(this.nest, item)) this.#itemOf[node] = item;
  }

  *draw(container: number): Progress {
    const { nest } = this;
    const { guide } = this.input;
    const items = nest.itemsIn(container);
    const members = items.map((item) => nodesIn(nest, item));
    const quotient = this.#quotientOf(container, members);
    const along = (column: Float64Array): Float64Array =>
      Float64Array.from(members, (nodes) => mean(nodes.map((node) => column[node])));
    const coarsest = nest.nodeCount > LARGE && !quotient.hasGroups ? QUICK_COARSEST : COARSEST_SIZE;
    const isGuided = guide && items[CROWD] < nest.nodeCount;
    const isQuick = nest.nodeCount > LARGE && items.length <= (quotient.hasGroups ? ALL_NEAR : QUICK_COARSEST);
    const drawing = isGuided
      ? { x: along(guide.x), y: along(guide.y) }
      : isQuick
        ? quickDraft(quotient, this.#random)
        : yield* draft(quotient, coarsest, this.#random);
    const groupCount = items.filter((item) => item >= nest.nodeCount).length;
    if (groupCount > 1 && items.length > 2 && items.length <= CROWD) roundOff(drawing, this.#random);
    if (groupCount > FEW_GROUPS && 2 * groupCount > items.length) evenOut(drawing, quotient.areas);
    else scaleToFit(drawing, quotient.areas);
    items.forEach((item, i) => {
      nest.x[item] = nest.x[container] + drawing.x[i];
      nest.y[item] = nest.y[container] + drawing.y[i];
    });
  }

  #quotientOf(container: number, members: number[][]): Quotient {
    const { x, y, outer } = this.nest;
    const { start, neighbor } = this.#adjacency;
    const [itemOf, rank] = [this.#itemOf, this.#rank];
    const items = this.nest.itemsIn(container);
    items.forEach((item, i) => {
      rank[item] = i;
      for (const node of members[i]) itemOf[node] = item;
    });
    const outward = { x: new Float64Array(items.length), y: new Float64Array(items.length) };
    const counts = new Map<number, number>();
    members.forEach((nodes, i) => {
      for (const node of nodes) {
        for (let at = start[node]; at < start[node + 1]; at++) {
          const other = itemOf[neighbor[at]];
          if (outer[other] === container) {
            const pair = i * items.length + rank[other];
            if (i < rank[other]) counts.set(pair, (counts.get(pair) ?? 0) + 1);
          } else if (other !== container) {
            const distance = hypot(x[other] - x[container], y[other] - y[container]) || 1;
            outward.x[i] += (x[other] - x[container]) / distance;
            outward.y[i] += (y[other] - y[container]) / distance;
          }
        }
      }
    });
    return {
      nodeCount: items.length,
      source: Uint32Array.from(counts.keys(), (pair) => pair / items.length),
      target: Uint32Array.from(counts.keys(), (pair) => pair % items.length),
      weights: Float32Array.from(counts.values()),
      areas: areasOf(this.nest, items, this.rooms),
      outward,
      hasGroups: this.nest.holdsGroups(container),
    };
  }
}
