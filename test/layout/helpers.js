export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);

export const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

export const centroid = (nodes) => ({ x: mean(nodes.map(({ x }) => x)), y: mean(nodes.map(({ y }) => y)) });

export const meanLinkLength = ({ links }) => mean(links.map(({ source, target }) => distance(source, target)));

/** The root mean square distance from the centroid. */
export function spread({ nodes }) {
  const center = centroid(nodes);
  return Math.sqrt(mean(nodes.map((node) => distance(node, center) ** 2)));
}

/** How far each of the present nodes has moved once `change` has settled. */
export async function movesAfter(graph, change) {
  const { nodes } = graph;
  const before = nodes.map(({ x, y }) => [x, y]);
  await change();
  await graph.whenSettled();
  return before.map(([x, y], i) => distance(nodes[i], { x, y }));
}

export function overlaps({ nodes }, radiusOf) {
  return nodes.flatMap((a, i) => nodes.slice(0, i).filter((b) => distance(a, b) < radiusOf(a) + radiusOf(b) - 1e-4))
    .length;
}
