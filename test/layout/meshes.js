import { grid, seededRandom } from '../../demo/generators.js';

function withLinks({ nodes, links }, targetOf) {
  const more = nodes.map(({ id }) => ({ source: id, target: targetOf(id) }));
  return { nodes, links: [...links, ...more.filter(({ target }) => nodes[target])] };
}

export const triangles = (side) => withLinks(grid(side), (id) => (id % side ? id - side - 1 : -1));

export const cylinder = (around, along) => withLinks(grid(around, along), (id) => (id % around ? -1 : id + around - 1));

/** A grid with four square holes. */
export function holes(side) {
  const inHole = (at) => Math.floor((5 * at) / side) % 2;
  const stays = (id) => !(inHole(id % side) && inHole(Math.floor(id / side)));
  const { nodes, links } = grid(side);
  return {
    nodes: nodes.filter(({ id }) => stays(id)),
    links: links.filter(({ source, target }) => stays(source) && stays(target)),
  };
}

/** The same graph, with its nodes and links in a random order. */
export function shuffle({ nodes, links }, seed = 1) {
  const random = seededRandom(seed);
  const mix = (items) =>
    items
      .map((item) => [random(), item])
      .sort(([a], [b]) => a - b)
      .map(([, item]) => item);
  return { nodes: mix(nodes), links: mix(links) };
}
