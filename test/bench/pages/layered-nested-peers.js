// Each engine takes a graph with `groupParents`, draws it to the right, and gives a polyline for each link.

import { instance } from '@viz-js/viz';
import ELK from 'elkjs/lib/elk.bundled.js';
import { bends, crossings } from '../../route/measures.js';
import { flattenSpline, NODE_HEIGHT, nodeWidth } from './layered-shapes.js';

let viz, elk;

/** Calls `build(index, nodes, innerResults)` for each group from the inside out, and last for the graph, with −1. */
function foldGroups({ nodes, groupParents }, build) {
  const ids = [...new Set([...Object.entries(groupParents).flat(), ...nodes.map(({ group }) => group)])].filter(
    Boolean,
  );
  const children = Map.groupBy(ids.keys(), (i) => groupParents[ids[i]] ?? undefined);
  const members = Map.groupBy(nodes.keys(), (i) => nodes[i].group ?? undefined);
  const visit = (i) => build(i, members.get(ids[i]) ?? [], (children.get(ids[i]) ?? []).map(visit));
  return visit(-1);
}

function endsOf({ nodes, links }) {
  const index = new Map(nodes.map(({ id }, i) => [id, i]));
  return links.map(({ source, target }) => [index.get(source), index.get(target)]);
}

const ENGINES = {
  dot(data) {
    const body = foldGroups(data, (group, members, inner) => {
      const text = [...members.map((i) => `${i}[width=${nodeWidth(data.nodes[i]) / 72}]`), ...inner].join(';');
      return group < 0 ? text : `subgraph cluster${group}{${text}}`;
    });
    const arrows = endsOf(data).map((ends) => ends.join('->'));
    const text = `digraph{rankdir=LR;node[shape=box,label="",height=${NODE_HEIGHT / 72}];${[body, ...arrows].join(';')}}`;
    const { edges } = JSON.parse(viz.renderString(text, { format: 'json0' }));
    return edges.map(({ tail, head, pos }) => ({ ends: [tail, head], points: flattenSpline(pos) }));
  },
  async ELK(data) {
    const root = foldGroups(data, (group, members, inner) => ({
      id: `group ${group}`,
      children: [
        ...members.map((i) => ({ id: `${i}`, width: nodeWidth(data.nodes[i]), height: NODE_HEIGHT })),
        ...inner,
      ],
    }));
    const { edges } = await elk.layout({
      ...root,
      layoutOptions: {
        'elk.algorithm': 'layered',
        'elk.direction': 'RIGHT',
        'elk.hierarchyHandling': 'INCLUDE_CHILDREN',
        'elk.json.edgeCoords': 'ROOT',
      },
      edges: endsOf(data).map(([source, target], i) => ({
        id: `link ${i}`,
        sources: [`${source}`],
        targets: [`${target}`],
      })),
    });
    return edges.map(({ sources, targets, sections }) => ({
      ends: [...sources, ...targets],
      points: sections
        .flatMap(({ startPoint, bendPoints = [], endPoint }) => [startPoint, ...bendPoints, endPoint])
        .map(({ x, y }) => [x, y]),
    }));
  },
};

/** Starts each engine with a graph of one node, which leaves most of its code cold. */
export async function prepare() {
  [viz, elk] = [await instance(), new ELK()];
  for (const engine of Object.values(ENGINES)) {
    await engine({ nodes: [{ id: 0, name: 'a', group: 'b' }], links: [{ source: 0, target: 0 }], groupParents: {} });
  }
}

export async function measure(engine, data) {
  const start = performance.now();
  const routes = await ENGINES[engine](data);
  return { ms: performance.now() - start, crossings: crossings(routes), bends: bends(routes) };
}
