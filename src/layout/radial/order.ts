// Orders the children of each node, so that the links which are not part of the tree are short and cross few others.

import { TURN } from '../../graph/math.js';
import { atan2, cos, sin } from '../../graph/portable-math.js';
import { seededRandom } from '../../graph/random.js';
import type { Progress } from '../../steps.js';
import { wrapped, type Wheel } from './types.js';

const SWEEPS = 24;
/** The search makes up to this many moves for each link outside the tree, and compares up to this many pairs of links. */
const [MOVES_PER_LINK, MAX_WORK] = [150, 12_000_000];
/** What a link that runs once around costs, in crossings. */
const TURN_COST = 2;

type Link = Wheel['links'][number];

/** By node, its angle if all leaves were equally far apart. */
export function evenAngles({ children }: Wheel): Float64Array {
  const angle = new Float64Array(children.length);
  let leaves = 0;
  for (const stack = [0]; stack.length;) {
    const node = stack.pop()!;
    if (!children[node].length) angle[node] = leaves++;
    for (let i = children[node].length; i--;) stack.push(children[node][i]);
  }
  for (let node = children.length; node--;) {
    const own = children[node];
    angle[node] = own.length ? (angle[own[0]] + angle[own.at(-1)!]) / 2 : (angle[node] * TURN) / leaves;
  }
  return angle;
}

const lengthOf = (links: Link[], angle: Float64Array): number =>
  links.reduce((sum, { inner, outer }) => sum + Math.abs(wrapped(angle[outer] - angle[inner])), 0);

/** Sorts each node's children by the direction in which the links of their subtrees pull them. */
function sweep(wheel: Wheel, extra: Link[], angle: Float64Array): void {
  const { parent, children } = wheel;
  const [x, y] = [angle.map(cos), angle.map(sin)];
  const [pullX, pullY] = [new Float64Array(x.length), new Float64Array(x.length)];
  for (const { inner, outer } of extra) {
    for (const node of [inner, outer]) {
      pullX[node] += x[inner] + x[outer];
      pullY[node] += y[inner] + y[outer];
    }
  }
  for (let node = x.length - 1; node > 0; node--) {
    pullX[parent[node]] += pullX[node];
    pullY[parent[node]] += pullY[node];
  }
  const goal = angle.map((own, node) => (pullX[node] || pullY[node] ? atan2(pullY[node], pullX[node]) : own));
  children.forEach((own, node) => own.sort((a, b) => wrapped(goal[a] - angle[node]) - wrapped(goal[b] - angle[node])));
}

/** Among the links that run in the space inside one ring. A link within that ring is an arc there. */
function countCrossings({ depth, parent }: Wheel, links: Link[], angle: Float64Array): number {
  const runs = links.map(({ inner, outer }) => {
    const run = angle[outer] - angle[inner];
    return parent[outer] === inner ? run : wrapped(run);
  });
  const spans = (arc: number, node: number): boolean => {
    const past = (angle[node] - angle[links[arc].inner]) * Math.sign(runs[arc]);
    return past - TURN * Math.floor(past / TURN) < Math.abs(runs[arc]);
  };
  let count = 0;
  for (let i = 0; i < links.length; i++) {
    const a = links[i];
    const isArc = depth[a.inner] === depth[a.outer];
    for (let j = 0; j < i; j++) {
      const b = links[j];
      if (a.inner === b.inner || a.outer === b.outer || a.inner === b.outer || a.outer === b.inner) continue;
      if (depth[b.inner] === depth[b.outer]) count += +(spans(j, a.outer) !== (isArc && spans(j, a.inner)));
      else if (isArc) count += +spans(i, b.outer);
      else {
        const apart = angle[a.inner] - angle[b.inner];
        count += +(Math.floor(apart / TURN) !== Math.floor((apart + runs[i] - runs[j]) / TURN));
      }
    }
  }
  return count;
}

/** Moves a random node among its siblings, or to another parent, and keeps each move that does no harm. */
function* search(wheel: Wheel, links: Link[], extraCount: number, seed: number, share: number): Progress {
  const { depth, parent, children } = wheel;
  const random = seededRandom(seed);
  const below = (count: number): number => Math.floor(random() * count);
  const rings: Link[][] = [];
  for (const link of links) (rings[depth[link.outer]] ??= []).push(link);
  const work = rings.reduce((sum, { length }) => sum + length ** 2 / 2, 10 * links.length);
  const costNow = (): number => {
    const angle = evenAngles(wheel);
    const length = lengthOf(
      links.filter(({ inner }) => inner),
      angle,
    );
    return rings.reduce((sum, ring) => sum + countCrossings(wheel, ring, angle), (TURN_COST * length) / TURN);
  };
  const moveTo = (node: number, to: number, place: number): void => {
    children[parent[node]].splice(children[parent[node]].indexOf(node), 1);
    children[(parent[node] = to)].splice(place, 0, node);
  };
  const moves = Math.min(MOVES_PER_LINK * extraCount, Math.floor((share * MAX_WORK) / work));
  for (let move = 0, cost = moves && costNow(); move < moves; move++) {
    const { inner, outer: node } = links[below(links.length)];
    const [from, place] = [parent[node], children[parent[node]].indexOf(node)];
    const to = depth[inner] < depth[node] ? inner : from;
    moveTo(node, to, below(children[to].length + +(to !== from)));
    const next = costNow();
    if (next <= cost) cost = next;
    else moveTo(node, from, place);
    if (move % 20 === 0) yield move / moves;
  }
}

/** Changes `children` and `parent`. A tree keeps the order of its links. `share` is its part of the whole graph. */
export function* orderChildren(wheel: Wheel, seed: number, share: number): Progress {
  const { parent, children } = wheel;
  const links = [...new Map(wheel.links.map((link) => [link.inner * parent.length + link.outer, link])).values()];
  const extra = links.filter(({ inner, outer }) => parent[outer] !== inner);
  if (!extra.length) return;
  let best = { length: Infinity, children };
  for (let i = 0; i < SWEEPS; i++) {
    const angle = evenAngles(wheel);
    const length = lengthOf(extra, angle);
    if (length < best.length) best = { length, children: children.map((own) => [...own]) };
    sweep(wheel, extra, angle);
    yield 0;
  }
  wheel.children = best.children;
  yield* search(wheel, links, extra.length, seed, share);
}
