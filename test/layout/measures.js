// What the layout's tests and its benchmark measure.

import { seededRandom } from '../../demo/generators.js';

/** Each link as the places of its ends in `nodes`. */
export function indexLinks({ nodes, links }) {
  const place = new Map(nodes.map(({ id }, i) => [id, i]));
  return links.map(({ source, target }) => [place.get(source), place.get(target)]);
}

/**
 * How badly drawn distances match hop distances, at the best scale: `1 − (Σr)² / (m·Σr²)`, where r is their ratio, over
 * the m connected pairs from about 100 evenly spaced sources. `points` are `[x, y]`, in the order of the nodes.
 */
export function stress(data, points) {
  const neighbors = points.map(() => []);
  for (const [a, b] of indexLinks(data)) {
    neighbors[a].push(b);
    neighbors[b].push(a);
  }
  let [sum, squares, pairs] = [0, 0, 0];
  for (let from = 0; from < points.length; from += Math.ceil(points.length / 100)) {
    const hops = new Int32Array(points.length).fill(-1);
    const queue = [from];
    hops[from] = 0;
    for (const node of queue) {
      for (const next of neighbors[node]) {
        if (hops[next] >= 0) continue;
        hops[next] = hops[node] + 1;
        queue.push(next);
        const ratio = Math.hypot(points[next][0] - points[from][0], points[next][1] - points[from][1]) / hops[next];
        sum += ratio;
        squares += ratio * ratio;
        pairs++;
      }
    }
  }
  return 1 - (sum * sum) / (pairs * squares);
}

/** The relative error of a d3 many-body force against the exact sum, over about 300 of `points`. */
export function repulsionError(force, points, { strength = () => -30, distanceMin = 1, distanceMax = Infinity } = {}) {
  const nodes = points.map(([x, y], index) => ({ x, y, vx: 0, vy: 0, index }));
  force.strength(strength).distanceMin(distanceMin).distanceMax(distanceMax).initialize(nodes, seededRandom());
  force(1);
  let [error, size] = [0, 0];
  for (let i = 0; i < nodes.length; i += Math.ceil(nodes.length / 300)) {
    let [x, y] = [0, 0];
    for (const other of nodes) {
      const [dx, dy] = [other.x - nodes[i].x, other.y - nodes[i].y];
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (!distance || distance >= distanceMax) continue;
      const scale = strength(other) / (distance * Math.max(distance, distanceMin));
      x += dx * scale;
      y += dy * scale;
    }
    error += (nodes[i].vx - x) ** 2 + (nodes[i].vy - y) ** 2;
    size += x * x + y * y;
  }
  return error && Math.sqrt(error / size);
}
