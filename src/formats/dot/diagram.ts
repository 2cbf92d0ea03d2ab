// Whether a DOT file is a diagram or a network, and what its graph attributes mean for a diagram.

import { UNIT_FONT_SIZE } from '../cards.js';
import { MAX_DIAGRAM_NODES, type DrawingBuilder } from '../drawing-builder.js';
import type { Fields } from '../records.js';
import type { Direction } from '../types.js';
import { isFalse, isTrue, POINTS_PER_INCH, positive } from './attributes.js';
import { isCluster, type Scope } from './clusters.js';
import { expandLabel, HtmlLabel } from './labels.js';
import { DEFAULT_FONT_SIZE, type Sheet } from './nodes.js';

const DIRECTIONS = new Map<string, Direction>(Object.entries({ TB: 'td', BT: 'bu', LR: 'lr', RL: 'rl' } as const));
const DISC = /^(circle|point|ellipse|oval)$/i;
const GRAPH_NOTATION = ['rankdir', 'ranksep', 'nodesep'];
const LINK_NOTATION = 'arrowhead arrowtail headlabel taillabel headport tailport constraint minlen'.split(' ');
/** Without notation, a graph with more nodes, or with more links for each, is left to the page or to `auto`. */
const [MAX_PLAIN_NODES, MAX_PLAIN_DENSITY] = [150, 4];
/** With fewer links, whole weights are more likely hints than data. */
const MIN_WEIGHTED_LINKS = 10;
/** In inches. Less would leave no room for an arrow, or for a link between two nodes. */
const LEAST_GAPS = { ranksep: 0.4, nodesep: 0.15 };

const engineOf = ({ graph }: Scope): string => String(graph.get('layout') || 'dot').toLowerCase();

function subgraphRank(scope: Scope): string | undefined {
  const rank = String(scope.graph.get('rank'));
  const counts = !isCluster(scope) || isTrue(scope.path[0].graph.get('newrank'));
  return counts && /^(same|min|max|source|sink)$/.test(rank) ? rank : undefined;
}

/** Exports of networks have labels, colours, sizes and weights, but none of the notation of diagrams. */
export function isDiagram(builder: DrawingBuilder, root: Scope, subgraphs: Scope[]): boolean {
  const { links, directed } = builder;
  const nodes = [...builder.nodes.values()];
  if (nodes.length > MAX_DIAGRAM_NODES) return false;
  const hasNotation =
    GRAPH_NOTATION.some((name) => root.graph.has(name)) ||
    root.graph.get('splines') === 'ortho' ||
    engineOf(root) === 'twopi' ||
    subgraphs.some(subgraphRank) ||
    nodes.some(({ shape, label }) => (shape && !DISC.test(shape)) || (label instanceof HtmlLabel && label.hasTable)) ||
    links.some((link) => LINK_NOTATION.some((name) => link[name] !== undefined));
  if (hasNotation) return true;
  if (nodes.length > MAX_PLAIN_NODES || links.length > MAX_PLAIN_DENSITY * nodes.length) return false;
  const weights = links.map(({ weight }) => weight);
  const areData = !directed || weights.length >= MIN_WEIGHTED_LINKS || !weights.every(Number.isInteger);
  if (weights.length && weights.every(Number.isFinite) && areData) return false;
  if (root.graph.get('label') || root.graph.has('bb')) return true;
  if (nodes.some(({ pos }) => pos) || engineOf(root) !== 'dot') return false;
  const hasLooks = ({ shape, style, label }: Fields): unknown =>
    shape ?? style ?? (label instanceof HtmlLabel || /\\[nlr]/.test(label));
  return !!directed || subgraphs.some(isCluster) || nodes.some(hasLooks);
}

/** dot draws from the top down unless told otherwise. Graphviz's other engines have no direction. */
export function directionOf(root: Scope, flows: boolean | undefined): Direction | undefined {
  const given = DIRECTIONS.get(String(root.graph.get('rankdir')).toUpperCase());
  return given ?? (flows && engineOf(root) === 'dot' ? 'td' : undefined);
}

/** Without positions, the usual text of the file gets the usual size of the element's. */
export function sheetFor(nodes: Fields[], root: Scope, graphName: string): Sheet {
  const sizes = nodes.map(({ fontsize }) => positive(fontsize) ?? DEFAULT_FONT_SIZE).sort((a, b) => a - b);
  const fontSize = sizes[sizes.length >> 1] ?? DEFAULT_FONT_SIZE;
  const placed = nodes.filter(({ fx }) => fx !== undefined).length;
  return {
    graphName,
    isAcross: /lr|rl/.test(directionOf(root, true) ?? ''),
    isLaidOut: root.graph.has('bb') && placed === nodes.length,
    scale: placed ? 1 : UNIT_FONT_SIZE / fontSize,
    fontSize,
    // Ellipses waste room, and are kept only where they differ from other shapes.
    defaultShape: placed || nodes.some(({ shape }) => shape && !/^(point|plain|none)/.test(shape)) ? 'ellipse' : 'text',
  };
}

/** Sets that share a node are one rank. With `isTurned`, the layout runs against dot's direction. */
export function drawRanks(builder: DrawingBuilder, subgraphs: Scope[], isTurned: boolean): void {
  const leaders = new Map<unknown, unknown>();
  const find = (item: unknown): unknown => {
    let leader = item;
    while (leaders.has(leader)) leader = leaders.get(leader);
    for (let next; item !== leader; item = next) {
      next = leaders.get(item);
      leaders.set(item, leader);
    }
    return leader;
  };
  const ranked = new Set<Fields>();
  for (const [i, scope] of subgraphs.entries()) {
    const rank = subgraphRank(scope);
    if (!rank) continue;
    const value = rank === 'same' ? i : /min|source/.test(rank) === isTurned ? 'max' : 'min';
    for (const node of scope.members) {
      const [own, other] = [find(node), find(value)];
      // `min` and `max` stay the names of their sets.
      if (typeof own !== 'string' && own !== other) leaders.set(own, other);
      else if (typeof other !== 'string' && own !== other) leaders.set(other, own);
      ranked.add(node);
    }
  }
  for (const node of ranked) builder.setDrawn(node, 'sameRank', find(node));
}

export function drawGraph(builder: DrawingBuilder, root: Scope, sheet: Sheet): void {
  const { graph } = root;
  const engine = engineOf(root);
  const nodes = [...builder.nodes.values()];
  const isPlaced = nodes.every(({ fx }) => fx !== undefined);
  builder.drawAsDiagram(engine === 'dot' && !isPlaced ? builder.info.direction : undefined);
  builder.useOptions({ nodeShape: 'nodeShape' });
  // Shapes show the id by default, and then without the part of a path that a group's title shows.
  if (nodes.every(({ name, label }) => (name ?? label) === undefined)) delete builder.info.defaultOptions!.nodeText;
  if (engine === 'twopi' && !isPlaced) {
    const centre = builder.nodes.get(String(graph.get('root'))) ?? nodes.find((node) => isTrue(node.root));
    builder.useOptions({ layout: 'radial', ...(centre && { rootNode: centre.id }) });
  } else if (engine !== 'dot' && !isPlaced) builder.useOptions({ layout: 'force' });
  const splines = graph.get('splines');
  if (splines === 'ortho') builder.useOptions({ linkRouting: 'orthogonal' });
  else if (sheet.isLaidOut) return;
  else if (splines === 'line' || isFalse(splines)) builder.useOptions({ linkRouting: 'straight' });
  else if ((engine === 'dot' && !isPlaced) || isTrue(splines) || /^(spline|curved|polyline)$/.test(String(splines)))
    builder.useOptions({ linkRouting: 'curved' });
  for (const [name, least] of engine === 'dot' ? Object.entries(LEAST_GAPS) : []) {
    const inches = Math.min(Math.max(parseFloat(String(graph.get(name))), least), 20);
    const option = name === 'ranksep' ? 'rankGap' : 'nodeGap';
    if (inches) builder.useOptions({ [option]: +(inches * POINTS_PER_INCH * sheet.scale).toFixed(1) });
  }
}

export function readCaption({ info }: DrawingBuilder, { graph }: Scope, graphName: string): void {
  const caption = expandLabel(graph.get('label') ?? '', { G: graphName }).trim();
  if (!caption) return;
  info.caption = caption;
  info.captionPosition = /^t/i.test(String(graph.get('labelloc'))) ? 'top' : 'bottom';
}
