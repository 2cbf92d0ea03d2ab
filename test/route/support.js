import { expect } from 'chai';
import { seededRandom } from '../../demo/generators.js';
import { isRightAngled, nodeBoxes, onTopOfEachOther, routesOf, throughNodes } from './measures.js';

export const BOXES = { directed: true, nodeShape: 'text', nodeText: (node) => node.name ?? String(node.id) };

export const pinned = (id, fx, fy, fields) => ({ id, fx, fy, ...fields });

export const linksOf = (text) => text.split(' ').map(([source, target]) => ({ source, target }));

/** Nodes pinned near the points of a grid, with links to nodes up to `reach` cells away. */
export function scatter(size, linkCount, seed = 1, reach = 3) {
  const random = seededRandom(seed);
  const columns = Math.ceil(Math.sqrt(size));
  const nodes = Array.from({ length: size }, (_, id) =>
    pinned(id, 60 * (id % columns) + 20 * random(), 44 * Math.floor(id / columns) + 20 * random(), {
      name: `node ${id}`,
    }),
  );
  const step = () => Math.round((random() + random() - 1) * reach);
  const links = [];
  while (links.length < linkCount) {
    const source = Math.floor(random() * size);
    const [column, row] = [(source % columns) + step(), Math.floor(source / columns) + step()];
    const target = row * columns + column;
    if (column >= 0 && column < columns && nodes[target] && target !== source) links.push({ source, target });
  }
  return { nodes, links };
}

/** How far a point lies from the outline of a box. */
export function offOutline([x, y], { x0, y0, x1, y1 }) {
  return Math.abs(Math.max(x0 - x, x - x1, y0 - y, y - y1));
}

export function expectClear(graph) {
  expect(throughNodes(routesOf(graph), nodeBoxes(graph)), 'routes through nodes').to.eql([]);
}

/** The routes of a graph of boxes have right angles, end on the outlines, and keep clear of nodes and of each other. */
export function expectOrthogonal(graph, { sharing = false } = {}) {
  const [routes, boxes] = [routesOf(graph), nodeBoxes(graph)];
  expect(
    routes.filter((route) => !isRightAngled(route)),
    'slanted routes',
  ).to.eql([]);
  const isLoose = ({ ends, points }) => ends.some((id, end) => offOutline(points.at(-end), boxes.get(id)) > 0.6);
  expect(routes.filter(isLoose), 'routes off their outlines').to.eql([]);
  expectClear(graph);
  if (!sharing) expect(onTopOfEachOther(routes), 'routes on top of each other').to.eql([]);
  return routes;
}
