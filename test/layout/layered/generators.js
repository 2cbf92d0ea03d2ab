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
