// What Graphviz's attributes mean for the drawing.

import type { DrawingBuilder } from '../drawing-builder.js';
import { lineStyleIn, nearestShape, setPosition, setRadiusWithin, setShape } from '../appearance.js';
import { setLook } from '../looks.js';
import type { Fields } from '../records.js';
import { inSteps, type Steps } from '../../steps.js';
import { decodeEntities, stripTags } from '../markup.js';
import { toDecimal } from '../values.js';
import { toCss } from './colors.js';

const POINTS_PER_INCH = 72;
/** Graphviz's smallest default node is 36 points high, so nodes that are this close cannot be placed in points. */
const MIN_SPACING = 12;

/** The words of an HTML label, in the form of a plain label. */
export function htmlToLabel(html: string): string {
  return stripTags(html).replaceAll('\\', '\\\\');
}

/** `names` are the values of `\N`, `\G` and the like. */
export function expandLabel(label: string, names: Record<string, string>): string {
  const text = label.replace(
    /\\(.)/g,
    (_, letter: string) => names[letter] ?? ('nlr'.includes(letter) ? '\n' : letter),
  );
  return decodeEntities(text).replace(/\n$/, '');
}

/** The fields of a record's label, without ports and braces, joined by bars. */
function flattenRecord(label: string): string {
  const fields = [''];
  for (const [token] of label.matchAll(/\\.|<[^<>]*>|[|{}]|[^\\<|{}]+|[^]/g)) {
    if (token === '|') fields.push('');
    else if (!/^([{}]|<[^]*>)$/.test(token)) fields[fields.length - 1] += token;
  }
  return fields
    .map((field) => field.trim().replace(/(?<!\\)\\[nlr]?$/, ''))
    .filter(Boolean)
    .join(' | ');
}

/** A colour that has no CSS form is kept as `color_`, and the default applies. */
function setColor(record: Fields, color: unknown): void {
  const css = toCss(color);
  if (record.color !== undefined && record.color !== css) record.color_ = record.color;
  if (css) record.color = css;
  else delete record.color;
}

function hasStyle({ style }: Fields, name: string): boolean {
  return typeof style === 'string' && style.includes(name);
}

/** `isLinked`: a visible link ends at the node. */
export function interpretNode(builder: DrawingBuilder, node: Fields, graphName: string, isLinked: boolean): void {
  if (node.label !== undefined) {
    const label = /^m?record$/i.test(node.shape) ? flattenRecord(node.label) : node.label;
    node.label = expandLabel(label, { N: node.id, G: graphName });
  }
  const outline = toCss(node.color);
  if (node.fillcolor ?? node.color) setColor(node, node.fillcolor ?? node.color);
  setShape(node, nearestShape(node.shape, 'text'));
  if (!hasStyle(node, 'invis')) builder.outlineIfPale(node, outline);
  // Hiding a node would hide its links too, which Graphviz draws.
  else if (isLinked) Object.assign(node, { color: 'transparent', name: '' });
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
  yield* inSteps(placed.length, (i) => {
    setPosition(placed[i], points[i][0] * scale, points[i][1] * scale, 'up');
    setRadiusWithin(placed[i], placed[i].width, placed[i].height, POINTS_PER_INCH);
  });
}

/** `reversed`: the only arrow is at the tail. */
export function interpretLink(
  builder: DrawingBuilder,
  link: Fields,
  names: Record<string, string>,
): { reversed: boolean; visible: boolean } {
  if (link.label !== undefined) link.label = expandLabel(link.label, names);
  else if (link.xlabel !== undefined) link.name ??= expandLabel(link.xlabel, names);
  if (link.color) setColor(link, link.color);
  if (typeof link.penwidth === 'number') setLook(link, 'width', link.penwidth);
  else if (hasStyle(link, 'bold')) setLook(link, 'width', 2);
  builder.setLineStyle(link, lineStyleIn(link.style));
  const visible = !hasStyle(link, 'invis');
  if (!visible) builder.hide('link', link);

  const dir = link.dir || (builder.directed ? 'forward' : 'none');
  const atHead = (dir === 'forward' || dir === 'both') && link.arrowhead !== 'none';
  const atTail = (dir === 'back' || dir === 'both') && link.arrowtail !== 'none';
  if (link.dir || atHead !== builder.directed) link.directed = atHead !== atTail;
  return { reversed: dir === 'back' || (atTail && !atHead), visible };
}
