// The nodes and edges of React Flow, Svelte Flow and Vue Flow, as `toObject()` saves them or as people write them.

import { invalidData } from '../../errors.js';
import { inSteps, type Steps } from '../../steps.js';
import { setPosition } from '../appearance.js';
import type { Kind } from '../builder.js';
import { valueForFont } from '../cards.js';
import { DrawingBuilder } from '../drawing-builder.js';
import { setLook } from '../looks.js';
import { keyOf } from '../record-list.js';
import { isRecord, type Fields } from '../records.js';
import type { ParsedGraph, Reading } from '../types.js';
import { toRecords } from './node-link.js';

/** The size of React Flow's default node, for one that was saved before it was measured. */
const DEFAULT_SIZE = { width: 150, height: 40 };
/** In pixels. Nodes are laid out for it. */
const FONT_SIZE = 12;
const SAMPLE_SIZE = 100;

export function isReactFlow({ nodes, edges, links }: Fields): boolean {
  if (!Array.isArray(nodes) || !nodes.length || links || !Array.isArray(edges ?? [])) return false;
  const sample = nodes.slice(0, SAMPLE_SIZE);
  if (!sample.every((node) => keyOf(node?.id)) || (edges?.length && edges[0]?.source == null)) return false;
  const hasParent = ({ parentId, parentNode }: Fields): unknown => parentId ?? parentNode;
  if (sample.every(({ position }) => typeof position?.x === 'number'))
    return sample.some((node) => isRecord(node.data) || node.type === 'group' || hasParent(node));
  // Positions are often left to a layout.
  return (
    sample.some(({ data }) => data?.label !== undefined) &&
    sample.some((node) => node.type === 'group' || node.parentNode || node.extent === 'parent')
  );
}

/** A style's size may be text, such as `"570px"`. */
function sizeOf(item: Fields, side: 'width' | 'height'): number | undefined {
  const initial = side === 'width' ? item.initialWidth : item.initialHeight;
  return [item.measured?.[side], item[side], item.dimensions?.[side], item.style?.[side], initial]
    .map((size) => +keyOf(size).replace(/px$/, ''))
    .find((size) => size > 0);
}

function isColor(value: unknown): value is string {
  return typeof value === 'string' && /^(#[\da-f]{3,8}|(?!none|transparent)[a-z]+|(rgb|hsl)a?\([^()]*\))$/i.test(value);
}

/** The user's own fields are in `data`, and join the others. A label that was a React element has no text. */
function copyFields(builder: DrawingBuilder, kind: Kind, record: Fields, item: Fields, used: string[]): void {
  const own = Object.entries(item).filter(([name]) => !used.includes(name));
  const inner = Object.entries(isRecord(item.data) ? item.data : {});
  builder.setAll(kind, record, own);
  builder.setAll(
    kind,
    record,
    inner.map(([name, value]) => [Object.hasOwn(item, name) && name !== 'id' ? `${name}_` : name, value]),
  );
  const label = [item.data?.label, item.label, item.data?.title].find(keyOf);
  if (label === undefined) delete record.label;
  else record.label = label;
  if (typeof record.name === 'object') setLook(record, 'name', label ?? record.id);
  if (item.hidden === true) builder.hide(kind, record);
}

function addNode(builder: DrawingBuilder, item: Fields, index: number): Fields {
  const place = (): string => `in record ${index + 1}`;
  if (!keyOf(item.id)) throw invalidData(`nodes[${index}] needs an id.`);
  const node = builder.declare(item.id, place);
  copyFields(builder, 'node', node, item, ['id']);
  setLook(node, 'color', [item.style?.backgroundColor, item.style?.background].find(isColor));
  builder.outlineIfPale(node, item.style?.borderColor);
  builder.nesting.nest(node, item.parentId ?? item.parentNode, place);
  if (item.type === 'group') builder.nesting.groupOfNode(node);
  return node;
}

function addLink(builder: DrawingBuilder, item: Fields, index: number): void {
  const [source, target] = [item.source, item.target].map((end) => {
    if (!keyOf(end)) throw invalidData(`edges[${index}] lacks an end.`);
    return [end, String(end), +end].find((id) => builder.nodes.has(id)) ?? end;
  });
  // A link with one arrow points at its target.
  const link = item.markerStart && !item.markerEnd ? builder.link(target, source) : builder.link(source, target);
  copyFields(builder, 'link', link, item, ['source', 'target']);
  if (item.id !== undefined) link.id = item.id;
  if (item.markerStart && item.markerEnd) {
    link.directed = false;
    builder.setMarkers(link, 'arrow', 'arrow');
  }
  const { stroke, strokeWidth, strokeDasharray } = item.style ?? {};
  if (isColor(stroke)) setLook(link, 'color', stroke);
  setLook(link, 'width', parseFloat(keyOf(strokeWidth)));
  if (item.animated === true || parseFloat(keyOf(strokeDasharray)) > 0) builder.setLineStyle(link, 'dashed');
}

/** A node's top left corner, from that of its parent. `origin` says which point of the node its `position` is. */
function cornerOf(item: Fields, axis: 'x' | 'y'): number {
  const [side, index] = axis === 'x' ? (['width', 0] as const) : (['height', 1] as const);
  return item.position[axis] - (+item.origin?.[index] || 0) * (sizeOf(item, side) ?? DEFAULT_SIZE[side]);
}

export function* readReactFlow(data: Fields, reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  const [nodes, edges] = [toRecords(data.nodes, 'nodes'), toRecords(data.edges, 'links')];
  const items = new Map<Fields, Fields>();
  yield* inSteps(nodes.length, (i) => items.set(addNode(builder, nodes[i], i), nodes[i]));
  yield* inSteps(edges.length, (i) => addLink(builder, edges[i], i));
  const groups = yield* builder.nesting.groupByParent();

  // Nodes that wait for a layout all have one position.
  const isPlaced =
    nodes.every(({ position }) => Number.isFinite(position?.x) && Number.isFinite(position.y)) &&
    nodes.some(({ position: { x, y } }) => x !== nodes[0].position.x || y !== nodes[0].position.y);
  const records = [...items];
  yield* inSteps(records.length, (i) => {
    const [node, item] = records[i];
    const isGroup = groups.has(node);
    if (!isGroup) setLook(node, 'shape', 'text');
    if (!isPlaced) return;
    const [width, height] = [sizeOf(item, 'width'), sizeOf(item, 'height')];
    let [x, y] = [(width ?? DEFAULT_SIZE.width) / 2, (height ?? DEFAULT_SIZE.height) / 2];
    for (let at: Fields | undefined = node; at; at = builder.nesting.parentOf(at)) {
      x += cornerOf(items.get(at)!, 'x');
      y += cornerOf(items.get(at)!, 'y');
    }
    setPosition(node, x, y, 'down');
    if (isGroup && width && height) Object.assign(node, { width, height });
    if (isGroup) return;
    setLook(node, 'val', valueForFont(FONT_SIZE));
    builder.setDrawn(node, 'boxWidth', width);
    builder.setDrawn(node, 'boxHeight', height);
  });
  // A frame without a label shows none.
  for (const [fields, group] of groups) if (fields.type === 'group' && !(fields.label ?? fields.name)) group.title = '';
  builder.directed = true;
  builder.drawAsDiagram(isPlaced ? undefined : nodes.some((node) => node.sourcePosition === 'right') ? 'lr' : 'td');
  if (edges.length && edges.every(({ type }) => type === 'step' || type === 'smoothstep'))
    builder.useOptions({ linkRouting: 'orthogonal' });
  return yield* builder.finish();
}
