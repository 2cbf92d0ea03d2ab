import fc from 'fast-check';

export const range = (length, item) => Array.from({ length }, (_, i) => item(i));
export const plain = (value) => JSON.parse(JSON.stringify(value));

/** The nodes' ids and the links' ends that are in the picture. */
export function shown(graph) {
  const { nodes, links } = graph.getData({ shown: true });
  return { nodes: nodes.map(({ id }) => id), links: links.map(({ source, target }) => `${source}-${target}`) };
}

/** `{ nodes, links }` from text such as `a-b b-c`. */
export function graphOf(text) {
  const links = text.split(' ').map((pair) => ({ source: pair.split('-')[0], target: pair.split('-')[1] }));
  return { nodes: [...new Set(links.flatMap(Object.values))].map((id) => ({ id })), links };
}

/** A `loadNeighbors` that answers from `all`, with every link among the nodes of an answer. */
export const serverOf =
  (all) =>
  async ({ id }) => {
    const ids = new Set([
      id,
      ...all.links.flatMap(({ source, target }) => (source === id ? target : target === id ? source : [])),
    ]);
    return plain({
      nodes: all.nodes.filter((node) => ids.has(node.id)),
      links: all.links.filter(({ source, target }) => ids.has(source) && ids.has(target)),
    });
  };

/** Applies a patch to plain data, as an app that owns it would. */
export function patched(data, { add = {}, update = {}, remove = {} }) {
  const find = (named) =>
    named.id != null
      ? data.links.find(({ id }) => id === named.id)
      : (data.links[named.index] ??
        data.links.find(({ source, target }) => source === named.source && target === named.target));
  const gone = new Set(remove.links?.map(find));
  const changes = new Map(update.links?.map(({ index, ...named }) => [find({ index, ...named }), named]));
  const nodes = data.nodes.filter(({ id }) => !remove.nodes?.includes(id));
  return {
    nodes: [...nodes, ...(add.nodes ?? [])].map((node) => ({
      ...node,
      ...update.nodes?.find(({ id }) => id === node.id),
    })),
    links: [
      ...data.links.filter((link) => !gone.has(link)).map((link) => ({ ...link, ...changes.get(link) })),
      ...(add.links ?? []),
    ],
  };
}

/** 18 people in three teams, with links at times from 0 to 9, some of them parallel. */
export const team = () => ({
  nodes: range(18, (i) => ({ id: `n${i}`, team: `t${i % 3}`, kind: `k${i % 2}`, age: 20 + i })),
  links: range(30, (i) => ({
    source: `n${i % 18}`,
    target: `n${((i % 18) + (i < 24 ? 3 : 1)) % 18}`,
    time: i % 10,
    note: `l${i}`,
  })),
});

const ACTIONS = {
  add: (graph, n) => graph.edit({ upsert: { nodes: [{ id: `x${n}`, team: 't1' }] } }),
  link: (graph, n, a, b) => graph.edit({ add: { links: [{ source: a, target: b }] } }),
  rename: (graph, n, id) => graph.edit({ update: { nodes: [{ id, name: `name ${n}` }] } }),
  regroup: (graph, n, id) => graph.edit({ update: { nodes: [{ id, team: `t${n % 3}` }] } }),
  remove: (graph, n, id) => graph.edit({ remove: { nodes: [id] } }),
  unlink: (graph, n) => graph.edit({ remove: { links: graph.links.slice(n % 7, 1 + (n % 7)) } }),
  hide: (graph, n, id) => (graph.hiddenNodes = [...graph.hiddenNodes, id]),
  hideKind: (graph, n) => (graph.hiddenCategories = [`k${n % 2}`]),
  collapse: (graph, n) => (graph.collapsedGroups = ['t0', 't1', 't2'].filter((_, i) => (n >> i) & 1)),
  filter: (graph, n) => (graph.filterValues = { 'node:age': { min: 20 + (n % 9) } }),
  time: (graph, n) => (graph.timeRange = [n % 5, 5 + (n % 4)]),
  expand: (graph, n, id) => graph.expandNode(id),
  fold: (graph, n, id) => graph.collapseNode(id),
};

export const EDITS = ['add', 'link', 'rename', 'regroup', 'remove', 'unlink'];
export const VIEWS = ['hide', 'hideKind', 'collapse', 'filter', 'time'];

export const actionsOf = (names) =>
  fc.array(fc.tuple(fc.constantFrom(...names), fc.nat(99), fc.nat(99)), { minLength: 1, maxLength: 9, size: 'max' });

/** `settles`: whether each action waits for the layout. */
export async function perform(graph, actions, settles = true) {
  for (const [name, n, m] of actions) {
    const [a, b] = [n, m].map((place) => graph.nodes[place % graph.nodes.length]?.id);
    if (a) await ACTIONS[name](graph, n, a, b);
    if (settles) await graph.whenSettled();
  }
  await graph.whenSettled();
}
