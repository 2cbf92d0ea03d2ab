// Seeded graphs for the demo, the tests and the benchmark.

export function seededRandom(seed = 1) {
  return () => (seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

/** Node i links to a uniformly chosen earlier node. `group` is the branch that a node belongs to. */
export function randomTree(size, seed = 1) {
  const random = seededRandom(seed);
  const nodes = [{ id: 0, group: 0 }];
  const links = [];
  for (let id = 1; id < size; id++) {
    const target = Math.floor(random() * id);
    nodes.push({ id, group: id < 12 ? id : nodes[target].group });
    links.push({ source: id, target });
  }
  return { nodes, links };
}

export function grid(columns, rows = columns) {
  const nodes = Array.from({ length: columns * rows }, (_, id) => ({ id }));
  const links = [];
  for (const { id } of nodes) {
    if (id % columns) links.push({ source: id - 1, target: id });
    if (id >= columns) links.push({ source: id - columns, target: id });
  }
  return { nodes, links };
}
