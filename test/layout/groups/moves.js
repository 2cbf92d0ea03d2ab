import { polygonArea } from 'd3-polygon';

export const radiusOf = ({ outline }) => Math.sqrt(Math.abs(polygonArea(outline)) / Math.PI);

/** How far each of the nodes moves. */
export async function movesDuring(nodes, change) {
  const before = nodes.map(({ x, y }) => ({ x, y }));
  await change();
  return nodes.map(({ x, y }, i) => Math.hypot(x - before[i].x, y - before[i].y));
}

/** A group whose links hold its three inner groups in a row, another group and a loose node. Some links end on groups. */
export function rowOfGroups(seed) {
  const sizes = {
    'row/left/a': 2,
    'row/left/b': 1,
    'row/middle/a': 3 + (seed % 3),
    'row/middle/b': 2,
    'row/middle/c': 2,
  };
  Object.assign(sizes, { 'row/right/a': 1, 'row/right/b': 1, 'other/a/a': 1, 'other/a/b': 1, 'other/b/a': 1 });
  const nodes = Object.entries(sizes).flatMap(([path, size]) =>
    Array.from({ length: size }, (_, i) => ({ id: `${path}${i}`, path: path.split('/') })),
  );
  const idsIn = (path) => nodes.map(({ id }) => id).filter((id) => id.startsWith(path));
  const chains = [
    ['row/middle/a', 'row/middle/b', 'row/middle/c', 'row/left/a', 'row/left/b'],
    ['row/right/a', 'row/right/b'],
    ['other/a/a', 'other/a/b'],
  ];
  const pairs = chains.flatMap((chain) =>
    chain.slice(1).flatMap((to, i) => idsIn(chain[i]).flatMap((source) => idsIn(to).map((target) => [source, target]))),
  );
  const end = (group) => (seed % 2 ? `${idsIn(group)[0]}` : `group:${group}`);
  pairs.push(['loose', end('row/middle/a')], ['row/right/a0', end('row/middle')], [end('other'), end('row')]);
  return { nodes: [...nodes, { id: 'loose', path: [] }], links: pairs.map(([source, target]) => ({ source, target })) };
}
