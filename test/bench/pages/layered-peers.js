// Each engine takes a graph whose ids run from 0, and gives a polyline for each link.

import { instance } from '@viz-js/viz';
import { graph as createDag, sugiyama } from 'd3-dag';
import dagre from 'dagre';
import ELK from 'elkjs/lib/elk.bundled.js';
import { crossings } from '../../layout/layered/measures.js';
import { flattenSpline } from './layered-shapes.js';

const HEIGHT = 24;
const widthOf = ({ name }) => 7 * name.length + 12;
let viz, elk;

const toPairs = (points) => points.map(({ x, y }) => [x, y]);

const ENGINES = {
  dot({ nodes, links }) {
    const boxes = nodes.map((node) => `${node.id}[width=${widthOf(node) / 72}]`);
    const arrows = links.map(({ source, target }) => `${source}->${target}`);
    const text = `digraph{node[shape=box,label="",height=${HEIGHT / 72}];${[...boxes, ...arrows].join(';')}}`;
    const { edges } = JSON.parse(viz.renderString(text, { format: 'json0' }));
    return edges.map(({ tail, head, pos }) => ({ ends: [tail, head], points: flattenSpline(pos) }));
  },
  async ELK({ nodes, links }) {
    const { edges } = await elk.layout({
      id: 'root',
      layoutOptions: { 'elk.algorithm': 'layered', 'elk.direction': 'DOWN', 'elk.edgeRouting': 'POLYLINE' },
      children: nodes.map((node) => ({ id: `${node.id}`, width: widthOf(node), height: HEIGHT })),
      edges: links.map(({ source, target }, i) => ({
        id: `link ${i}`,
        sources: [`${source}`],
        targets: [`${target}`],
      })),
    });
    return edges.map(({ sources, targets, sections: [{ startPoint, bendPoints = [], endPoint }] }) => ({
      ends: [...sources, ...targets],
      points: toPairs([startPoint, ...bendPoints, endPoint]),
    }));
  },
  dagre({ nodes, links }) {
    const graph = new dagre.graphlib.Graph({ multigraph: true }).setGraph({});
    for (const node of nodes) graph.setNode(node.id, { width: widthOf(node), height: HEIGHT });
    links.forEach(({ source, target }, i) => graph.setEdge(source, target, {}, i));
    dagre.layout(graph);
    return graph.edges().map((edge) => ({ ends: [edge.v, edge.w], points: toPairs(graph.edge(edge).points) }));
  },
  'd3-dag'({ nodes, links }) {
    const graph = createDag();
    const made = nodes.map((node) => graph.node(node));
    // It has no loops.
    for (const { source, target } of links) if (source !== target) graph.link(made[source], made[target]);
    sugiyama()
      .nodeSize(({ data }) => [widthOf(data), HEIGHT])
      .gap([20, 40])(graph);
    return [...graph.links()].map(({ source, target, points }) => ({ ends: [source.data.id, target.data.id], points }));
  },
};

export async function prepare() {
  [viz, elk] = [await instance(), new ELK()];
}

export async function time(engine, data) {
  const start = performance.now();
  await ENGINES[engine](data);
  return performance.now() - start;
}

export async function countCrossings(engine, data) {
  return crossings(await ENGINES[engine](data));
}
