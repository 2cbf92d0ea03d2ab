// Graphs whose nodes lie in nested groups. A node's `path` lists its groups, the outermost first.

import { seededRandom } from '../../demo/generators.js';

export const pathOf = ({ path }) => path;

/** The paths of a tree in which each group of a level holds that level's number of groups. */
export function evenPaths(...branching) {
  const children = (path, count) => Array.from({ length: count }, (_, i) => [...path, `${path.at(-1) ?? 'g'}.${i}`]);
  return branching.reduce((paths, count) => paths.flatMap((path) => children(path, count)), [[]]);
}

/** The paths of `count` groups, each in a random earlier one or in none, and the empty path. */
export function randomPaths(count, maxDepth, random) {
  const paths = [[]];
  while (paths.length <= count) {
    const outer = paths[Math.floor(random() * paths.length)];
    if (outer.length < maxDepth) paths.push([...outer, `g${paths.length}`]);
  }
  return paths;
}

/**
 * Spreads `size` nodes over the paths, in turn. Each node gets `degree` links. A link leaves a group with the chance
 * `mixing`, and then the group around that with the same chance, so with 1 the links ignore the groups.
 */
export function nestedGraph(size, paths, { degree = 2, mixing = 0.2, seed = 1 } = {}) {
  const random = seededRandom(seed);
  const nodes = Array.from({ length: size }, (_, id) => ({ id, path: paths[Math.floor((id * paths.length) / size)] }));
  const members = new Map([[undefined, nodes.map(({ id }) => id)]]);
  for (const { id, path } of nodes) {
    for (const group of path) (members.get(group) ?? members.set(group, []).get(group)).push(id);
  }
  const links = [];
  for (const { id, path } of nodes) {
    for (let count = Math.floor(degree + random()); count > 0; count--) {
      let depth = path.length;
      while (depth && (random() < mixing || members.get(path[depth - 1]).length < 2)) depth--;
      const others = members.get(path[depth - 1]);
      const target = others[Math.floor(random() * others.length)];
      if (target !== id) links.push({ source: id, target });
    }
  }
  return { nodes, links };
}
