// Turns the attributes of a DOT file that has been read into the fields and options that draw it.

import { inSteps, type Steps } from '../../steps.js';
import type { DrawingBuilder } from '../drawing-builder.js';
import type { KeyFields } from '../records.js';
import type { ParsedGraph } from '../types.js';
import { drawDisc, interpretLink, interpretNode, isTrue, placeNodes } from './attributes.js';
import type { Clusters, Scope } from './clusters.js';
import type { Ports } from './content.js';
import { directionOf, drawGraph, drawRanks, isDiagram, readCaption, sheetFor } from './diagram.js';
import { drawLink, type Edge } from './links.js';
import { drawNode } from './nodes.js';

const OPPOSITES = { td: 'bu', bu: 'td', lr: 'rl', rl: 'lr' } as const;

interface DotFile {
  root: Scope;
  name: string;
  clusters: Clusters;
}

export function* interpret(
  builder: DrawingBuilder,
  { root, name, clusters }: DotFile,
  { linkSource, linkTarget }: KeyFields,
): Steps<ParsedGraph> {
  const { links, directed } = builder;
  const nodes = [...builder.nodes.values()];
  const { subgraphs } = clusters;
  yield* placeNodes(nodes, root.graph);
  const sheet = isDiagram(builder, root, subgraphs) ? sheetFor(nodes, root, name) : undefined;

  const isCompound = isTrue(root.graph.get('compound'));
  const edges: Pick<Edge, 'link' | 'names' | 'reversed'>[] = [];
  const linked = new Set<unknown>();
  let reversals = 0;
  yield* inSteps(links.length, (i) => {
    const link = links[i];
    const [tail, head] = [link[linkSource], link[linkTarget]];
    const names = { T: tail, H: head, E: tail + (directed ? '->' : '--') + head, G: name };
    const { reversed, visible } = interpretLink(builder, link, names);
    const ends = isCompound ? clusters.endsOf(link, tail, head) : [tail, head];
    // A link with one arrow points at its target.
    [link[linkSource], link[linkTarget]] = reversed ? ends.reverse() : ends;
    reversals += +reversed;
    if (visible) linked.add(tail).add(head);
    if (sheet) edges.push({ link, names, reversed });
  });
  clusters.report();

  // dot ranks by tail and head, whichever has the arrow.
  const isTurned = 2 * reversals > links.length;
  const direction = directionOf(root, directed || !!sheet);
  if (direction) builder.info.direction = isTurned ? OPPOSITES[direction] : direction;
  if (directed) builder.info.kind = 'diagram';
  readCaption(builder, root, name);

  const ports = new Map<unknown, Ports | undefined>();
  for (const [i, node] of nodes.entries()) {
    if (sheet && /\\[nlr]/.test(node.id)) node.label ??= '\\N';
    // One long default label may stand on every node.
    const { length } = node.label?.source ?? node.label ?? '';
    builder.countValues(sheet ? length : 0);
    if (sheet) ports.set(node.id, drawNode(builder, node, sheet));
    else drawDisc(builder, node);
    interpretNode(builder, node, name, linked.has(node.id));
    if (length > 1000 || i % 256 === 255) yield;
  }
  if (sheet) {
    yield* inSteps(edges.length, (i) => {
      const { names, reversed } = edges[i];
      const ends = [ports.get(names.T), ports.get(names.H)];
      drawLink(builder, { ...edges[i], ports: ends, runsBack: reversed !== isTurned }, sheet);
    });
    clusters.drawAsDiagram(sheet);
    drawRanks(builder, subgraphs, isTurned);
    drawGraph(builder, root, sheet);
  }
  // In a diagram, a weight only says how short and straight a link should be.
  return yield* builder.finish({ weighs: !sheet });
}
