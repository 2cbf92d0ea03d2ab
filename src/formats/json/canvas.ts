// JSON Canvas 1.0, the format of Obsidian's canvases.

import { invalidData } from '../../errors.js';
import { rgb } from '../appearance.js';
import { valueForFont } from '../cards.js';
import { DrawingBuilder } from '../drawing-builder.js';
import type { Group } from '../groups.js';
import { checkLimit, MAX_VALUES } from '../limits.js';
import { setLook } from '../looks.js';
import { isRecord, type Fields } from '../records.js';
import { inSteps, isPause, type Steps } from '../../steps.js';
import type { ParsedGraph, Reading } from '../types.js';
import { FrameIndex } from './frame-index.js';
import { toRecords } from './node-link.js';

/** The format numbers six colours, red to purple, and leaves their values to the application. */
const PRESETS = ['#e5484d', '#ee8a33', '#d9b514', '#3fae68', '#2fb3b8', '#9467e0'];
/** In pixels. Cards are laid out for it. */
const FONT_SIZE = 16;
/** A card's colour is its outline, and this much of it tints the card. */
const TINT = 0.14;
const SIDES = new Map(Object.entries({ top: 'n', right: 'e', bottom: 's', left: 'w' }));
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
function textOf({ text, file, url, label }: Fields, length = MAX_NAME_LENGTH): string {
  if (typeof file === 'string') return file.slice(file.lastIndexOf('/') + 1).replace(/\.md$/, '');
  const words = [text, url, label].find((value) => typeof value === 'string') ?? '';
  return words
    .slice(0, length)
    .replace(/^(#+|>) +|^```.*|\*\*|`|==|!?\[\[([^[\]|]*\|)?|\]\]/gm, '')
    .replace(/!?\[([^[\]]*)\]\([^()]*\)/g, '$1')
    .replace(/\n\s*\n/g, '\n')
    .trim();
}

/** A heading at the top of a text is a title above the rest. */
function drawCard(builder: DrawingBuilder, node: Fields, card: Fields): void {
  const text = textOf(card, Infinity).replace(/^([ \t]*)[-*+] (\[[ x]\] )?/gm, (_, indent: string, box?: string) =>
    box ? `${indent}${box === '[x] ' ? '☑' : '☐'} ` : `${indent}• `,
  );
  const split = card.type === 'text' && /^\s*#+ /.test(card.text) ? text.indexOf('\n') : -1;
  builder.setText(node, split < 0 ? text : text.slice(0, split));
  if (split >= 0) {
    node.shape = 'card';
    builder.setDrawn(node, 'rows', [text.slice(split + 1)]);
  }
  if (card.type === 'text') builder.setDrawn(node, 'textAlign', 'left');
  builder.setSize(node, card.width, card.height);
  setColor(node);
  if (!/^#[\da-f]{6}$/i.test(node.color)) return;
  builder.setBorder(node, node.color);
  node.color_ ??= node.color;
  const tintAt = (at: number): number => 255 - TINT * (255 - parseInt(node.color.slice(at, at + 2), 16));
  node.color = rgb(tintAt(1), tintAt(3), tintAt(5));
}

function groupOf(frame: Fields, index: number): Group {
  const fields = { ...frame, x: frame.x + frame.width / 2, y: frame.y + frame.height / 2 };
  setColor(fields);
  return { id: frame.id, label: textOf(frame), fields, place: () => `in record ${index + 1}` };
}

/** Makes the groups, and returns what puts a node into them. A box belongs to the smallest group that holds it. */
function* nestFrames({ nesting }: DrawingBuilder, cards: Fields[]): Steps<(node: Fields, card: Fields) => void> {
  const area = ({ width, height }: Fields): number => width * height;
  const entries = [...cards.entries()]
    .filter(([, { type }]) => type === 'group')
    .sort((a, b) => area(a[1]) - area(b[1]));
  const frames = entries.map(([, frame]) => frame);
  const groups = entries.map(([index, frame]) => nesting.add(groupOf(frame, index), frame.id));
  let tries = 0;
  const index = new FrameIndex(frames, (count) =>
    checkLimit((tries += count), MAX_VALUES, 'pairs of a group and a card'),
  );
  yield* inSteps(frames.length, (i) => (groups[i].parent = groups[index.around(frames[i], i + 1, 1)[0]]));
  nesting.check();
  return (node, card) => {
    const around = index.around(card).map((place) => groups[place]);
    if (around.length) nesting.put(node, around[0]);
    // Unless groups overlap, each of these is the parent of the one before.
    const other = around.find((group, i) => i && group !== around[i - 1].parent);
    if (other) nesting.claim(node.id, around[0], other);
  };
}

export function* readCanvas(data: Fields, reading: Reading): Steps<ParsedGraph> {
  const builder = new DrawingBuilder(reading);
  const [cards, edges] = [toRecords(data.nodes, 'nodes'), toRecords(data.edges, 'links')];
  cards.forEach((card, i) => {
    const isPlaced = [card.x, card.y, card.width, card.height].every(Number.isFinite);
    if (typeof card.id !== 'string' || !isPlaced) throw invalidData(`nodes[${i}] needs an id, x, y, width and height.`);
  });
  builder.directed = true;
  yield* inSteps(edges.length, (i) => {
    const { fromNode, toNode, ...fields } = edges[i];
    if (typeof fromNode !== 'string' || typeof toNode !== 'string') throw invalidData(`edges[${i}] lacks an end.`);
    const [atStart, atEnd] = [fields.fromEnd === 'arrow', fields.toEnd !== 'none'];
    const link = atStart && !atEnd ? builder.link(toNode, fromNode) : builder.link(fromNode, toNode);
    builder.setAll('link', link, Object.entries(fields));
    link.directed = atStart !== atEnd;
    if (atStart && atEnd) builder.setMarkers(link, 'arrow', 'arrow');
    const sides = [SIDES.get(fields.fromSide), SIDES.get(fields.toSide)];
    if (atStart && !atEnd) sides.reverse();
    builder.setDrawn(link, 'sourcePort', sides[0]);
    builder.setDrawn(link, 'targetPort', sides[1]);
    setColor(link);
  });

  const putInGroup = yield* nestFrames(builder, cards);
  for (const [i, card] of cards.entries()) {
    if (isPause(i)) yield;
    if (card.type === 'group') continue;
    const { id, x, y, ...fields } = card;
    const node = builder.declare(id, () => `in record ${i + 1}`);
    builder.setAll('node', node, Object.entries(fields));
    const [fx, fy] = [x + card.width / 2, y + card.height / 2];
    Object.assign(node, { name: textOf(card), shape: 'text', val: valueForFont(FONT_SIZE), x: fx, y: fy, fx, fy });
    drawCard(builder, node, card);
    putInGroup(node, card);
  }
  builder.drawAsDiagram();
  if (edges.length) builder.useOptions({ linkRouting: 'curved' });
  return { ...(yield* builder.finish()), format: 'canvas' };
}
