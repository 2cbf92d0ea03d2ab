/** Two zones with subnets, and a loose node. `zone` and `subnet` make a path. */
export function cloud() {
  const places = { a1: 'a web', a2: 'a web', a3: 'a db', a4: 'a db', a5: 'a', b1: 'b web', b2: 'b web', out: '' };
  const nodes = Object.entries(places).map(([id, place], i) => {
    const [zone, subnet] = place.split(' ');
    return { id, zone, subnet, cpu: i + 1, status: id === 'a2' ? 'down' : 'up' };
  });
  const ends = 'out a1,out a2,a1 a3,a2 a3,a2 a4,a4 a5,a5 b1,b1 b2'.split(',').map((pair) => pair.split(' '));
  return { directed: true, nodes, links: ends.map(([source, target], i) => ({ source, target, rps: 10 * (i + 1) })) };
}

export const CLOUD_GROUPS = ['zone', 'subnet'];

/** Each group as `id in parent: members`, with a plus before a collapsed one. */
export const outlineOf = (graph) =>
  graph
    .getGroups()
    .map(
      ({ id, parent, collapsed, nodes }) => `${collapsed ? '+' : ''}${id} in ${parent}: ${nodes.map(({ id }) => id)}`,
    )
    .sort();

export const groupOf = (graph, id) => graph.getGroups().find((group) => group.id === id);
