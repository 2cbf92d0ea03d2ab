// Lays out graphs of boxes without a screen, and measures the picture.

import { expect } from 'chai';
import { create } from '../../headless/support.js';
import { boxAround, enters, overlap } from './measures.js';

export const [WIDTH, HEIGHT] = [24, 10];

/** `'a>b b>c'`, with the fields of some nodes and links by their names. */
export function dataOf(text, fields = {}) {
  const words = text.split(' ');
  const ids = [...new Set(words.flatMap((word) => word.split('>')))];
  return {
    nodes: ids.map((id) => ({ id, ...fields[id] })),
    links: words
      .filter((word) => word.includes('>'))
      .map((word) => ({ source: word.split('>')[0], target: word.split('>')[1], ...fields[word] })),
  };
}

/** `at` has the nodes by id. */
export async function drawn(data, options) {
  const { graph, problems } = create({
    ...{ layout: 'layered', nodeShape: 'box', nodeText: 'id', nodeWidth: WIDTH, nodeHeight: HEIGHT, linkText: 'label' },
    ...{ nodeRank: 'rank', linkMinLength: 'minlen', linkConstraint: 'constraint', data, ...options },
  });
  await graph.whenSettled();
  return { graph, problems, at: Object.fromEntries(graph.nodes.map((node) => [node.id, node])) };
}

const boxOf = ({ x, y }) => boxAround(x, y, WIDTH / 2 - 0.01, HEIGHT / 2 - 0.01);
const nodesOf = (graph) => graph.nodes.filter(({ wholeGroup }) => wholeGroup == null);

export function expectNoOverlap(graph) {
  const nodes = nodesOf(graph);
  const pairs = nodes.flatMap((a, i) =>
    nodes.slice(0, i).flatMap((b) => (overlap(boxOf(a), boxOf(b)) ? `${a.id} ${b.id}` : [])),
  );
  expect(pairs, pairs.join()).to.eql([]);
}

export function expectClearRoutes(graph) {
  const hits = graph.links.flatMap((link) => {
    const [points, { source, target }] = [graph.getLinkPath(link), link];
    const others = nodesOf(graph).filter((node) => node !== source && node !== target);
    return others.flatMap((node) => (enters(points, boxOf(node)) ? `${source.id}>${target.id} in ${node.id}` : []));
  });
  expect(hits, hits.join()).to.eql([]);
}
