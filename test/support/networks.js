// Networks for the tests of the map and of labels. Ids run from 0.

import { seededRandom } from '../../demo/generators.js';

export const regionsOf = (graph) => graph.getGroups().filter(({ parent }) => parent === null);
export const byId = (groups) => Object.fromEntries(groups.map((group) => [group.id, group]));

/** Links between nodes that are picked at random, so there are no communities. */
export function uniform(nodeCount, linkCount, seed = 1) {
  const random = seededRandom(seed);
  const pick = () => Math.floor(random() * nodeCount);
  return {
    nodes: Array.from({ length: nodeCount }, (_, id) => ({ id })),
    links: Array.from({ length: linkCount }, () => ({ source: pick(), target: pick() })),
  };
}

/** Countries of towns. Each node has five links in its town, mostly one more in its country, and seldom one abroad. */
export function nested(countries, towns, size) {
  const random = seededRandom(1);
  const nodes = Array.from({ length: countries * towns * size }, (_, id) => {
    const town = Math.floor(id / size);
    return { id, town: `Town ${town}`, country: `Land ${Math.floor(town / towns)}` };
  });
  const links = nodes.flatMap(({ id }) => {
    const within = (span) => ({ source: id, target: id - (id % span) + Math.floor(random() * span) });
    const spans = [size, size, size, size, size, random() < 0.9 && towns * size, random() < 0.05 && nodes.length];
    return spans.filter(Boolean).map(within);
  });
  return { nodes, links };
}

export function withStrays({ nodes, links }, pairs, isolated) {
  const more = Array.from({ length: 2 * pairs + isolated }, (_, i) => ({ id: nodes.length + i }));
  const joined = Array.from({ length: pairs }, (_, i) => ({ source: more[2 * i].id, target: more[2 * i + 1].id }));
  return { nodes: [...nodes, ...more], links: [...links, ...joined] };
}
