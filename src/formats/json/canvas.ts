// JSON Canvas 1.0, the format of Obsidian's canvases.

import { invalidData } from '../../errors.js';
import { DrawingBuilder, type Group } from '../drawing-builder.js';
import { checkLimit, MAX_VALUES } from '../limits.js';
import { setLook } from '../looks.js';
import { isRecord, type Fields } from '../records.js';
import { inSteps, type Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { toRecords } from './node-link.js';

/** The format numbers six colours, red to purple, and leaves their values to the application. */
const PRESETS = ['#e5484d', '#ee8a33', '#d9b514', '#3fae68', '#2fb3b8', '#9467e0'];
/** Cards are laid out for text of 16 pixels, and a text box has smaller text. */
const TEXT_BOX_VAL = 14;
const MAX_NAME_LENGTH = 200;

export function isCanvas({ nodes, edges, links }: Fields): boolean {
  const [node, edge] = [nodes?.[0], edges?.[0]];
  const isCard = isRecord(node) && /^(text|file|link|group)$/.test(typeof node.type === 'string' ? node.type : '');
  return isCard && !links && typeof node.width === 'number' && typeof node.x === 'number' && (!edge || !!edge.fromNode);
}

function setColor(record: Fields): void {
  if (typeof record.color === 'string') setLook(record, 'color', PRESETS[+record.color - 1]);
}

/** A card's words without their Markdown. */
function textOf({ text, file, url, label }: Fields): string {
  if (typeof file === 'string') return file.slice(file.lastIndexOf('/') + 1).replace(/\.md$/, '');
  const words = [text, url, label].find((value) => typeof value === 'string') ?? '';
  return words
    .slice(0, MAX_NAME_LENGTH)
    .replace(/^(#+|>) +|\*\*|`|==|!?\[\[([^\]|]*\|)?|\]\]/gm, '')
    .replace(/!?\[([^\]]*)\]\([^)]*\)/g, '$1')
    .replace(/\n\s*\n/g, '\n')
    .trim();
}

function contains(outer: Fields, inner: Fields): boolean {
  const within = (start: string, size: string): boolean =>
    inner[start] >= outer[start] && inner[start] + inner[size] <= outer[start] + outer[size];
  return within('x', 'width') && within('y', 'height');
}

export function* readCanvas(data: Fields, reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  const [cards, edges] = [toRecords(data.nodes, 'nodes'), toRecords(data.edges, 'links')];
  cards.forEach((card, i) => {
    const isPlaced = [card.x, card.y, card.width, card.height].every(Number.isFinite);
    if (typeof card.id !== 'string' || !isPlaced) throw invalidData(`nodes[${i}] needs an id, x, y, width and height.`);
  });
  builder.directed = true;
  const linked = new Set<unknown>();
  yield* inSteps(edges.length, (i) => {
    const { fromNode, toNode, ...fields } = edges[i];
    if (typeof fromNode !== 'string' || typeof toNode !== 'string') throw invalidData(`edges[${i}] lacks an end.`);
    const [atStart, atEnd] = [fields.fromEnd === 'arrow', fields.toEnd !== 'none'];
    const link = atStart && !atEnd ? builder.link(toNode, fromNode) : builder.link(fromNode, toNode);
    builder.setAll('link', link, Object.entries(fields));
    link.directed = atStart !== atEnd;
    setColor(link);
    linked.add(fromNode).add(toNode);
  });

  // A card belongs to the smallest group whose box holds it.
  const frames = cards.filter(({ type }) => type === 'group').sort((a, b) => a.width * a.height - b.width * b.height);
  checkLimit(frames.length * cards.length, MAX_VALUES, 'pairs of a group and a card');
  const groups = new Map(
    frames.map((frame): [Fields | undefined, Group] => [frame, { id: frame.id, label: textOf(frame) }]),
  );
  const groupAround = (card: Fields, start = 0): Group | undefined =>
    groups.get(frames.find((frame, i) => i >= start && contains(frame, card)));
  for (const [i, frame] of frames.entries()) {
    groups.get(frame)!.parent = groupAround(frame, i + 1);
    yield;
  }
  for (const [i, card] of cards.entries()) {
    yield;
    const { id, x, y, ...fields } = card;
    const own = groups.get(card);
    // A group is drawn as a hull, and needs a node only for its links.
    if (own && !linked.has(id)) continue;
    const node = builder.declare(id, () => `in record ${i + 1}`);
    builder.setAll('node', node, Object.entries(fields));
    const [fx, fy] = [x + card.width / 2, own ? y : y + card.height / 2];
    Object.assign(
      node,
      { name: textOf(card), shape: 'text', val: TEXT_BOX_VAL, x: fx, y: fy, fx, fy },
      own && { isGroup: true },
    );
    setColor(node);
    const group = own ?? groupAround(card);
    if (group) builder.setGroup(node, group);
  }
  builder.info.kind = 'diagram';
  builder.useOptions({
    nodeShape: 'shape',
    nodeText: 'name',
    linkText: 'name',
    ...(frames.length && { nodeGroup: 'group' }),
  });
  return { ...(yield* builder.finish()), format: 'canvas' };
}
