import { expect } from 'chai';
import { seededRandom } from '../../../demo/generators.js';
import { settled } from '../../headless/support.js';
import { nestedGraph, pathOf, randomPaths } from '../../support/nested-graphs.js';
import { nestingViolations } from '../../support/nesting.js';

const hosts = new WeakMap();

/** A settled graph that is grouped by `path`, and whose insides the functions below can reach. */
export async function grouped(data, options) {
  let host;
  const plugins = [{ name: 'probe', setup: (own) => void (host = own) }];
  const graph = await settled({ data, nodeGroup: pathOf, plugins, ...options });
  hosts.set(graph, host);
  return graph;
}

export const hostOf = (graph) => hosts.get(graph);

export const set = (graph, options) => Object.assign(graph, options).whenSettled();

/** The nodes that are drawn, with those of collapsed groups. */
export function shownNodes(graph) {
  const { scene } = hostOf(graph);
  return scene.graph.nodes.filter((_, i) => scene.nodes.visible[i]);
}

export function violationsIn(graph) {
  const { scene } = hostOf(graph);
  const { radius, look } = scene.nodes;
  const extentOf = ({ index }) => (look?.holdsText?.(index) ? look.extent(index) : radius[index]);
  const nodes = shownNodes(graph);
  const groups = graph.getGroups();
  const byId = new Map(groups.map((group) => [group.id, { ...group, collapsed: false, nodes: [...group.nodes] }]));
  // The node of a collapsed group must lie in that group and in those around it, as any other.
  for (const node of nodes) {
    for (let group = byId.get(node.collapsedGroup); group; group = byId.get(group.parent)) group.nodes.push(node);
  }
  return nestingViolations([...byId.values()], nodes, extentOf);
}

export const expectNested = (graph, when) => expect(violationsIn(graph), when).to.eql([]);

export const unpin = (graph) => hostOf(graph).layout.unpin([...graph.nodes, ...hostOf(graph).graph.nodes]);

/** Drags nodes until the first is at a point, as the element does. With `pins`, they stay there. */
export async function drag(graph, nodes, { x, y }, pins) {
  const host = hostOf(graph);
  const [dx, dy] = [x - nodes[0].x, y - nodes[0].y];
  for (let step = 0; step < 8; step++) {
    for (const node of nodes) [node.fx, node.fy] = [node.x + dx / 8, node.y + dy / 8];
    host.layout.hold(true);
    host.layout.nodesMoved();
    host.advance();
  }
  for (const node of pins ? [] : nodes) node.fx = node.fy = undefined;
  host.layout.drop(nodes);
  host.layout.nodesMoved();
  await graph.whenSettled();
}

/** Up to four levels, with loose nodes, own nodes beside inner groups, links that end on groups, and empty groups. */
export function randomGraph(seed, size) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const paths = randomPaths(1 + Math.floor((random() * size) / 4), pick([1, 2, 4, 4]), random);
  const data = nestedGraph(size, paths, { degree: pick([0, 0.7, 2, 4]), mixing: pick([0.1, 0.4, 1]), seed });
  for (const node of data.nodes) {
    Object.assign(node, { weight: random() < 0.1 ? 150 * random() : 1, text: 'word '.repeat(1 + 5 * random()) });
  }
  for (let count = pick([0, 3]); count > 0; count--) {
    data.links.push({ source: pick(data.nodes).id, target: `group:${pick(paths.slice(1)).join('/')}` });
  }
  if (random() < 0.3) data.groupParents = { empty: null, inner: paths[1][0] };
  return { data, paths, random, pick };
}

/** Each makes one random change, and settles. */
export const CHANGES = {
  async drag(graph, { pick }) {
    const nodes = shownNodes(graph);
    const node = pick(nodes);
    await drag(graph, [node], pick(nodes), node.fx !== undefined);
  },
  /** One pin at a time can always be honoured. */
  async 'drag and pin'(graph, { pick }) {
    unpin(graph);
    await drag(graph, [pick(shownNodes(graph))], pick(shownNodes(graph)), true);
  },
  async 'drag a group'(graph, { pick, random }) {
    unpin(graph);
    const { graph: shown, groupTree } = hostOf(graph).scene;
    const members = pick(groupTree.groups)?.members.map((i) => shown.nodes[i]);
    if (members) await drag(graph, members, pick(shownNodes(graph)), random() < 0.5);
    await graph.whenSettled();
    expectNested(graph, 'a dragged group');
    unpin(graph);
  },
  add(graph, { pick, paths, random }) {
    const first = 1 + Math.max(...graph.nodes.map(({ id }) => id));
    const fresh = [...pick(paths), `new${first}`];
    const nodes = Array.from({ length: pick([1, 8, 70]) }, (_, i) => ({
      id: first + i,
      path: random() < 0.3 ? fresh : pick(paths),
      text: 'new',
    }));
    const links = pick([nodes, []]).map(({ id }) => ({ source: id, target: pick(graph.nodes).id }));
    graph.patch({ add: { nodes, links } });
  },
  remove: (graph, { pick }) => graph.patch({ remove: { nodes: [pick(graph.nodes).id] } }),
  regroup(graph, { pick, paths }) {
    const ids = new Set(Array.from({ length: pick([1, 3, 60]) }, () => pick(graph.nodes).id));
    graph.patch({ update: { nodes: [...ids].map((id) => ({ id, path: pick(paths) })) } });
  },
  grow: (graph, { pick }) => graph.patch({ update: { nodes: [{ id: pick(graph.nodes).id, val: 400, weight: 400 }] } }),
  filter: (graph, { pick }) => (graph.nodeFilter = pick([undefined, ({ id }) => id % 3, ({ id }) => id % 20 < 9])),
  hide: (graph, { pick }) => (graph.nodeVisibility = pick([true, ({ id }) => id % 4 !== 1])),
  collapse(graph, { pick }) {
    const groups = graph.getGroups();
    if (groups.length) graph.collapsedGroups = [...graph.collapsedGroups, pick(groups).id];
  },
  expand: (graph, { random }) => (graph.collapsedGroups = graph.collapsedGroups.filter(() => random() < 0.4)),
};

export const SETUPS = {
  'the default layout': {},
  clusters: { layout: 'clusters' },
  'large nodes that collide': { nodeVal: 'weight', collide: true },
  'large nodes in clusters': { nodeVal: 'weight', layout: 'clusters' },
  'boxes of text': { nodeText: 'text', nodeShape: 'text' },
  'three ticks': { cooldownTicks: 3 },
  'groups that start collapsed': { groupDepth: 1 },
  'a weak pull and long links': { groupStrength: 0.02, linkDistance: 120 },
};
