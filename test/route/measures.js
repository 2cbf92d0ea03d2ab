// Measures of routes. A route is `{ ends: [id, id], points: [[x, y], …] }`, and a box is `{ x0, y0, x1, y1 }`.

import { boundsOf, enters, overlap } from '../layout/layered/measures.js';

export { crossings, routesOf } from '../layout/layered/measures.js';

const segmentsOf = ({ points }) => points.slice(1).map((point, i) => [points[i], point]);

export const isRightAngled = (route) => segmentsOf(route).every(([a, b]) => (a[0] === b[0]) !== (a[1] === b[1]));

/** The times that routes change between running across and running down. */
export function bends(routes) {
  const turnsOf = (route) => {
    const steps = segmentsOf(route).map(([a, b]) => [Math.abs(b[0] - a[0]), Math.abs(b[1] - a[1])]);
    const across = steps.filter(([dx, dy]) => dx + dy > 1e-6).map(([dx, dy]) => dx > dy);
    return across.filter((way, i) => i && way !== across[i - 1]).length;
  };
  return routes.reduce((sum, route) => sum + turnsOf(route), 0);
}

/** By id, the box of each node of an element, or of a graph from `createGraph`. */
export function nodeBoxes(graph) {
  const boxOf = (node) => {
    const { x, y } = graph.getGraphBbox((other) => other === node);
    return { x0: x[0], y0: y[0], x1: x[1], y1: y[1] };
  };
  return new Map(graph.nodes.map((node) => [node.id, boxOf(node)]));
}

/** The routes that enter the box of a node that is not one of their ends. */
export function throughNodes(routes, boxes) {
  const inner = [...boxes].map(([id, { x0, y0, x1, y1 }]) => [
    id,
    { x0: x0 + 0.5, y0: y0 + 0.5, x1: x1 - 0.5, y1: y1 - 0.5 },
  ]);
  return routes.filter(({ ends, points }) => {
    const bounds = boundsOf(points);
    return inner.some(([id, box]) => !ends.includes(id) && overlap(bounds, box) && enters(points, box));
  });
}

/** The pairs of right-angled routes that run nearer than `gap` to each other for some way. */
export function onTopOfEachOther(routes, gap = 0.2) {
  const boxes = routes.flatMap((route, i) => segmentsOf(route).map((segment) => ({ ...boundsOf(segment), i })));
  const pairs = new Set();
  for (const [across, along] of ['xy', 'yx']) {
    const [at, low, high] = [`${across}0`, `${along}0`, `${along}1`];
    const level = boxes.filter((box) => box[at] === box[`${across}1`]).sort((a, b) => a[at] - b[at]);
    level.forEach((a, k) => {
      for (let b; (b = level[++k]) && b[at] - a[at] < gap;) {
        const shared = Math.min(a[high], b[high]) - Math.max(a[low], b[low]);
        if (a.i !== b.i && shared > 1) pairs.add(String([a.i, b.i].sort((p, q) => p - q)));
      }
    });
  }
  return [...pairs];
}
