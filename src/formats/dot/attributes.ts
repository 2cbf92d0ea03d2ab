// What Graphviz's attributes mean for any drawing, be it a diagram or a network.

import type { DrawingBuilder } from '../drawing-builder.js';
import { DASHES, lineStyleIn, nearestShape, setPosition, setRadiusWithin, setShape } from '../appearance.js';
import { setLook } from '../looks.js';
import type { Fields } from '../records.js';
import { inSteps, type Steps } from '../../steps.js';
import { toDecimal } from '../values.js';
import { toCss } from './colors.js';
import { expandLabel, type Names } from './labels.js';
import { flattenRecord } from './records.js';

export const POINTS_PER_INCH = 72;
/** Graphviz's smallest default node is 36 points high, so nodes that are this close cannot be placed in points. */
const MIN_SPACING = 12;
/** In ems. */
const DASH_UNIT = 0.1;

export function isTrue(value: unknown): boolean {
  return /^(true|yes|[1-9]\d*)$/i.test(String(value));
}

export function isFalse(value: unknown): boolean {
  return /^(false|no|0)$/i.test(String(value));
}

export function positive(value: unknown): number | undefined {
  return typeof value === 'number' && value > 0 && value < Infinity ? value : undefined;
}

export function hasStyle({ style }: Fields, name: string): boolean {
  return typeof style === 'string' && style.includes(name);
}

/** The dashes of an outline, beside a text of the size `em`. */
export function dashFor(style: unknown, em: number): number[] | undefined {
  const name = lineStyleIn(style);
  return name && DASHES[name].map((length) => +(length * DASH_UNIT * em).toFixed(2));
}

export function isRecordShape({ shape }: Fields): boolean {
  return /^m?record$/i.test(shape);
}

/** Where the drawing has another colour than the attribute, or none, the attribute is kept as `color_`. */
export function setColor(record: Fields, css: string | undefined): void {
  if (record.color !== undefined && record.color !== css) record.color_ = record.color;
  if (css) record.color = css;
  else delete record.color;
}

/** In a network a node is a disc, which has only one colour. */
export function drawDisc(builder: DrawingBuilder, node: Fields): void {
  const outline = toCss(node.color);
  setColor(node, toCss(node.fillcolor ?? node.color));
  setShape(node, nearestShape(node.shape, 'text'));
  if (typeof node.pos === 'string') setRadiusWithin(node, node.width, node.height, POINTS_PER_INCH);
  if (!hasStyle(node, 'invis')) builder.outlineIfPale(node, outline);
}

/** `isLinked`: a visible link ends at the node. */
export function interpretNode(builder: DrawingBuilder, node: Fields, graphName: string, isLinked: boolean): void {
  if (node.label !== undefined) {
    const label = isRecordShape(node) ? flattenRecord(String(node.label)) : node.label;
    node.label = expandLabel(label, { N: node.id, G: graphName });
  }
  if (!hasStyle(node, 'invis')) return;
  // Hiding a node would hide its links too, which Graphviz draws.
  if (isLinked) Object.assign(node, { color: 'transparent', name: '' });
  else builder.hide('node', node);
}

/** `pos` is in points in a file that Graphviz has laid out, and in inches in one that is written for neato or fdp. */
function positionScale(points: number[][], graph: Map<string, unknown>, isComplete: boolean): number {
  const inputScale = graph.get('inputscale');
  if (graph.has('bb')) return 1;
  if (typeof inputScale === 'number' && inputScale >= 0) return POINTS_PER_INCH / (inputScale || POINTS_PER_INCH);
  let [x0, x1, y0, y1] = [Infinity, -Infinity, Infinity, -Infinity];
  for (const [x, y] of points) [x0, x1, y0, y1] = [Math.min(x0, x), Math.max(x1, x), Math.min(y0, y), Math.max(y1, y)];
  const extent = Math.max(x1 - x0, y1 - y0);
  // The builder enlarges a whole layout in the unit square by its number of nodes.
  const isUnitSquare = isComplete && extent <= 2 && points.length >= 4 && !graph.has('layout');
  return extent > 0 && !isUnitSquare && extent < MIN_SPACING * Math.sqrt(points.length) ? POINTS_PER_INCH : 1;
}

export function* placeNodes(nodes: Fields[], graph: Map<string, unknown>): Steps {
  const placed = nodes.filter(({ pos }) => typeof pos === 'string');
  const points: number[][] = [];
  yield* inSteps(placed.length, (i) => points.push(placed[i].pos.replace('!', '').split(',').map(toDecimal)));
  const valid = points.filter(([x, y]) => Number.isFinite(x + y));
  const scale = positionScale(valid, graph, valid.length === nodes.length);
  yield* inSteps(placed.length, (i) => setPosition(placed[i], points[i][0] * scale, points[i][1] * scale, 'up'));
}

export function arrowsOf(link: Fields, directed: boolean | undefined): [atTail: boolean, atHead: boolean] {
  const dir = link.dir || (directed ? 'forward' : 'none');
  return [
    (dir === 'back' || dir === 'both') && link.arrowtail !== 'none',
    (dir === 'forward' || dir === 'both') && link.arrowhead !== 'none',
  ];
}

/** `reversed`: the only arrow is at the tail. */
export function interpretLink(
  builder: DrawingBuilder,
  link: Fields,
  names: Names,
): { reversed: boolean; visible: boolean } {
  if (link.label !== undefined) link.label = expandLabel(link.label, names);
  else if (link.xlabel !== undefined) link.name ??= expandLabel(link.xlabel, names);
  if (link.color) setColor(link, toCss(link.color));
  if (typeof link.penwidth === 'number') setLook(link, 'width', link.penwidth);
  else if (hasStyle(link, 'bold')) setLook(link, 'width', 2);
  builder.setLineStyle(link, lineStyleIn(link.style));
  const visible = !hasStyle(link, 'invis');
  if (!visible) builder.hide('link', link);

  const [atTail, atHead] = arrowsOf(link, builder.directed);
  if (link.dir || atHead !== builder.directed) link.directed = atHead !== atTail;
  return { reversed: link.dir === 'back' || (atTail && !atHead), visible };
}
