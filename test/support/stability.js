import { randomTree } from '../../demo/generators.js';

/** The positions of nodes, by id. */
export const picture = (nodes) => new Map(nodes.map(({ id, x, y }) => [id, { x, y }]));

/** The root mean square distance from the centroid. */
export function radiusOf(positions) {
  const points = [...positions.values()];
  const mean = (term) => points.reduce((sum, point) => sum + term(point), 0) / points.length;
  const [centerX, centerY] = [mean(({ x }) => x), mean(({ y }) => y)];
  return Math.sqrt(mean(({ x, y }) => (x - centerX) ** 2 + (y - centerY) ** 2));
}

/** How far the nodes of `before` have moved, as a share of its radius: the median, or another quantile. */
export function movement(before, nodes, quantile = 0.5) {
  const moves = nodes
    .filter(({ id }) => before.has(id))
    .map(({ id, x, y }) => Math.hypot(x - before.get(id).x, y - before.get(id).y))
    .sort((a, b) => a - b);
  return moves[Math.floor(quantile * (moves.length - 1))] / radiusOf(before);
}

/** The first `count` nodes of a graph whose ids are their places, and the links between them. */
export const firstNodes = ({ nodes, links }, count) => ({
  nodes: nodes.slice(0, count),
  links: links.filter(({ source, target }) => source < count && target < count),
});

export const treeWith = (size, fields) => {
  const { nodes, links } = randomTree(size);
  return { nodes: nodes.map((node) => ({ ...node, ...fields(node) })), links };
};

/** What is drawn, as painters are told. */
export async function drawn(graph) {
  const [nodes, links] = [new Set(), new Set()];
  Object.assign(graph, { nodeCanvasObject: (node) => nodes.add(node), linkCanvasObject: (link) => links.add(link) });
  await graph.whenSettled();
  Object.assign(graph, { nodeCanvasObject: null, linkCanvasObject: null });
  return { nodes: [...nodes], ids: [...nodes].map(({ id }) => id), links: [...links] };
}

function createSprings(_, { topology: { source, target, nodeCount }, kernel }) {
  const charge = { strength: new Float32Array(nodeCount).fill(-40), theta: 0.9, distanceMin: 5, distanceMax: Infinity };
  return {
    apply(bodies, alpha) {
      const { x, y, vx, vy } = bodies;
      kernel.repel(bodies, charge, alpha);
      source.forEach((from, i) => {
        const to = target[i];
        const [dx, dy] = [0.05 * alpha * (x[to] - x[from]), 0.05 * alpha * (y[to] - y[from])];
        [vx[from], vy[from], vx[to], vy[to]] = [vx[from] + dx, vy[from] + dy, vx[to] - dx, vy[to] - dy];
      });
    },
  };
}

const springForce = { type: { name: 'springs', create: createSprings }, params: {} };

/** A live layout with forces of its own, which starts from a spiral. */
export const springs = {
  name: 'springs',
  run: ({ nodes }) => ({
    x: nodes.map((_, i) => 30 * Math.sqrt(i) * Math.cos(2.4 * i)),
    y: nodes.map((_, i) => 30 * Math.sqrt(i) * Math.sin(2.4 * i)),
  }),
  force: () => springForce,
};
