// Directed graphs of the kinds that people draw as diagrams. Ids run from 0.

import { seededRandom } from '../../../demo/generators.js';

function fromPairs(size, pairs) {
  return {
    nodes: Array.from({ length: size }, (_, id) => ({ id, name: `task ${id}` })),
    links: pairs.map(([source, target]) => ({ source, target })),
  };
}

/** Stages of parallel tasks. A task mostly reads from nearby tasks of the stage before, and sometimes from far back. */
export function pipeline(size, linkCount, seed = 1) {
  const random = seededRandom(seed);
  const width = Math.ceil(1.2 * Math.sqrt(size));
  const pairs = new Map();
  for (let i = 0; pairs.size < linkCount; i++) {
    const target = width + (i < size - width ? i : Math.floor(random() * (size - width)));
    const back = 1 + Math.floor(Math.log(1 - random()) / Math.log(0.25));
    const stage = Math.max(0, Math.floor(target / width) - back);
    const lane = (target % width) + Math.round((random() + random() - 1) * (2 + width / 8));
    const source = stage * width + Math.max(0, Math.min(width - 1, lane));
    pairs.set(`${source} ${target}`, [source, target]);
  }
  // The order of the records must not give the lanes away.
  const order = Array.from({ length: size }, (_, id) => [random(), id]).sort((a, b) => a[0] - b[0]);
  const renamed = [...pairs.values()].map((pair) => pair.map((id) => order[id][1]));
  return fromPairs(
    size,
    renamed.sort((a, b) => a[0] - b[0] || a[1] - b[1]),
  );
}

/** Every state can be reached from the first, and further transitions join states that are close, in either direction. */
export function stateMachine(size, linkCount, seed = 1) {
  const random = seededRandom(seed);
  const near = (id) => Math.max(0, id - 1 - Math.floor(random() * random() * 12));
  const pairs = Array.from({ length: size - 1 }, (_, i) => [near(i + 1), i + 1]);
  while (pairs.length < linkCount) {
    const id = Math.floor(random() * size);
    pairs.push(random() < 0.5 ? [id, near(id)] : [near(id), id]);
  }
  return fromPairs(size, pairs);
}

/**
 * Blocks inside blocks, as a modelling tool has them: each holds a flow of nodes and inner blocks, with a few links that
 * run back. A link to a block ends at one of its first nodes, and one from it starts at one of its last.
 */
export function nestedModel(groupCount, seed = 1) {
  const random = seededRandom(seed);
  const pick = (count) => Math.floor(random() * count);
  const [nodes, links, groupParents] = [[], [], {}];
  let made = 0;
  /** Returns the ids of the block's nodes, in the order of the flow. */
  const fill = (group, innerGroups) => {
    const shares = Array(Math.min(innerGroups, 2 + pick(4))).fill(0);
    for (let left = innerGroups - shares.length; left > 0; left--) shares[pick(shares.length)]++;
    const kinds = Array(3 + pick(6)).fill(undefined);
    for (const share of shares) kinds.splice(pick(kinds.length + 1), 0, share);
    const parts = kinds.map((share) => {
      if (share === undefined) return [nodes.push({ id: nodes.length, name: `task ${nodes.length}`, group }) - 1];
      const inner = `block ${++made}`;
      groupParents[inner] = group ?? null;
      return fill(inner, share);
    });
    const join = (from, to) => {
      const [source, target] = [from.at(-1 - pick(Math.min(3, from.length))), to[pick(Math.min(3, to.length))]];
      links.push({ source, target });
    };
    parts.forEach((part, i) => {
      for (let count = i && 1 + pick(part.length > 1 ? 3 : 2); count > 0; count--)
        join(parts[i - 1 - pick(Math.min(i, 4))], part);
      if (i && random() < 0.08) join(part, parts[pick(i)]);
    });
    return parts.flat();
  };
  fill(undefined, groupCount);
  return { nodes, links, groupParents };
}

/** The same graph with its nodes and links in another order. */
export function shuffledGraph(graph, seed) {
  const random = seededRandom(seed);
  const shuffle = (list) =>
    list
      .map((item) => [random(), item])
      .sort((a, b) => a[0] - b[0])
      .map(([, item]) => item);
  return { ...graph, nodes: shuffle(graph.nodes), links: shuffle(graph.links) };
}
