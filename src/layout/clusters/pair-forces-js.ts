import { Quadtree } from '../kernel/repulsion-js.js';
import { STRIDE, type Attraction, type Contact, type PairKernel, type Repulsion } from './pair-forces.js';

function treeOf(bodies: Float32Array, nodes: Uint32Array): Quadtree {
  const [x, y, mass] = [0, 1, 2].map((at) => new Float64Array(nodes).map((node) => bodies[STRIDE * node + at]));
  return new Quadtree({ x, y }, new Float32Array(mass));
}

function repel(tree: Quadtree, nodes: Uint32Array, { near, far }: Repulsion, theta: number, sums: Float32Array): void {
  const list = new Float64Array(3 * nodes.length);
  tree.cells.forEach((leaf, index) => {
    if (leaf.next !== index + 1) return;
    const length = tree.listSources(leaf, theta ** 2, list);
    for (let body = leaf.first; body < leaf.end; body++) {
      const x = tree.x[body];
      const y = tree.y[body];
      let forceX = 0;
      let forceY = 0;
      let stiffness = 0;
      for (let at = 0; at < length; at += 3) {
        const dx = x - list[at];
        const dy = y - list[at + 1];
        const t = 1 / (1 + dx * dx + dy * dy);
        const push = list[at + 2] * t * (near * t + far);
        forceX += dx * push;
        forceY += dy * push;
        stiffness += push;
      }
      const mass = tree.strength[tree.order[body]];
      const sum = STRIDE * nodes[tree.order[body]];
      sums[sum] += mass * forceX;
      sums[sum + 1] += mass * forceY;
      sums[sum + 2] += mass * stiffness;
    }
  });
}

/** The larger node of a pair looks for the other, so that a search reaches no further than twice the node's radius. */
function separate(
  tree: Quadtree,
  nodes: Uint32Array,
  bodies: Float32Array,
  contact: Contact,
  sums: Float32Array,
): void {
  const { cells, x, y } = tree;
  const { softGap, soft, hardGap, hard } = contact;
  const offset = tree.order.map((i) => STRIDE * nodes[i]);
  const radius = new Float32Array(offset.length).map((_, i) => bodies[offset[i] + 3]);
  const add = (sum: number, forceX: number, forceY: number, stiffness: number): void => {
    sums[sum] += forceX;
    sums[sum + 1] += forceY;
    sums[sum + 2] += stiffness;
  };
  for (let a = 0; a < offset.length; a++) {
    const reach = 2 * radius[a] + softGap;
    for (let at = 0; at < cells.length;) {
      const { x0, y0, x1, y1, first, end, next } = cells[at++];
      if (x0 > x[a] + reach || x1 < x[a] - reach || y0 > y[a] + reach || y1 < y[a] - reach) at = next;
      else if (next === at) {
        for (let b = first; b < end; b++) {
          if (radius[b] > radius[a] || (radius[b] === radius[a] && b <= a)) continue;
          const dx = x[a] - x[b];
          const dy = y[a] - y[b];
          const distance = Math.sqrt(dx * dx + dy * dy);
          const gap = distance - radius[a] - radius[b];
          if (gap >= softGap || !distance) continue;
          const hardRate = gap < hardGap ? hard : 0;
          const push = (soft * (softGap - gap) + hardRate * (hardGap - gap)) / distance;
          add(offset[a], dx * push, dy * push, soft + hardRate);
          add(offset[b], -dx * push, -dy * push, soft + hardRate);
        }
      }
    }
  }
}

function attract(attraction: Attraction, bodies: Float32Array, sums: Float32Array): void {
  const { source, target, weight, strength, width, spring } = attraction;
  const width2 = width * width;
  for (let i = 0; i < source.length; i++) {
    const a = STRIDE * source[i];
    const b = STRIDE * target[i];
    const dx = bodies[b] - bodies[a];
    const dy = bodies[b + 1] - bodies[a + 1];
    const narrow = 1 + dx * dx + dy * dy;
    const wide = narrow - 1 + width2;
    const pull = weight[i] * ((wide + strength * narrow) / (narrow * wide) + spring);
    sums[a] += dx * pull;
    sums[a + 1] += dy * pull;
    sums[a + 2] += pull;
    sums[b] -= dx * pull;
    sums[b + 1] -= dy * pull;
    sums[b + 2] += pull;
  }
}

export const jsPairKernel: PairKernel = {
  kind: 'js',
  sum({ bodies, components: { order, start }, repulsionFor, contact, attraction, theta }) {
    const sums = new Float32Array(bodies.length);
    let tree: Quadtree | undefined;
    for (let c = 1; repulsionFor && c < start.length; c++) {
      const nodes = order.subarray(start[c - 1], start[c]);
      repel((tree = treeOf(bodies, nodes)), nodes, repulsionFor(nodes.length, c - 1), theta, sums);
    }
    if (contact) separate(start.length === 2 && tree ? tree : treeOf(bodies, order), order, bodies, contact, sums);
    if (attraction) attract(attraction, bodies, sums);
    return sums;
  },
};
