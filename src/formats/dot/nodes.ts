// What a node's attributes mean in a diagram.

import { isPale } from '../appearance.js';
import { LETTER_WIDTH, LINE_HEIGHT, longestLine, UNIT_FONT_SIZE, valueForFont } from '../cards.js';
import type { DrawingBuilder } from '../drawing-builder.js';
import { setLook } from '../looks.js';
import type { Fields } from '../records.js';
import { dashFor, hasStyle, isTrue, POINTS_PER_INCH, positive, setColor } from './attributes.js';
import { inScheme, toCss, toFill, toInk } from './colors.js';
import { contentOf, drawCard, drawText, type Content, type Ports } from './content.js';
import { expandLabel } from './labels.js';
import { BOXES, shapeFor } from './shapes.js';

export const DEFAULT_FONT_SIZE = 14;
const DEFAULT_FILL = '#d3d3d3';
/** The width of a line of one point, in ems. It is that of the usual border, so that a bold one stands out. */
const PEN_WIDTH = 0.1;
/** Graphviz measures in Times, which is narrower than the element's font. */
const NARROWER = 0.86;

/** What holds for all the nodes of a diagram. */
export interface Sheet {
  graphName: string;
  /** Whether ranks run from side to side, which turns records. */
  isAcross: boolean;
  /** Whether Graphviz has laid the file out, so that all sizes are final. */
  isLaidOut: boolean;
  /** Graph units for each point. */
  scale: number;
  /** The font size of most nodes, in points. */
  fontSize: number;
  defaultShape: string;
}

/** `width` and `height` are the least size, unless it is fixed. */
function drawSize(builder: DrawingBuilder, node: Fields, text: string, em: number, sheet: Sheet): void {
  const shape = node.nodeShape;
  let [width, height] = [node.width, node.height].map((inches) =>
    typeof inches === 'number' ? Math.max(inches, 0.02) * POINTS_PER_INCH * sheet.scale : undefined,
  );
  const isFixed = sheet.isLaidOut || isTrue(node.fixedsize) || node.fixedsize === 'shape' || !text;
  if (/circle|square|point/.test(shape) || isTrue(node.regular)) {
    width = height = width && height ? Math[shape === 'point' ? 'min' : 'max'](width, height) : (width ?? height);
  }
  if (!sheet.isLaidOut && (shape === 'card' || node.image)) return;
  if (!isFixed) {
    const slack = BOXES.test(shape) ? 1 : /diamond|triangle|star/.test(shape) ? 2 : 1.4;
    const isRound = width === height;
    if (width! < slack * em * (LETTER_WIDTH * longestLine(text) + 1.5)) width = undefined;
    if (height! < slack * em * (LINE_HEIGHT * text.split('\n').length + 1) || (isRound && !width)) height = undefined;
  }
  builder.setDrawn(node, 'boxWidth', width && +width.toFixed(2));
  builder.setDrawn(node, 'boxHeight', height && +height.toFixed(2));
}

function drawColors(builder: DrawingBuilder, node: Fields, { cell, table }: Content): void {
  const isPoint = node.nodeShape === 'point';
  const isFilled = /filled|radial|striped|wedged/.test(node.style);
  const given = inScheme(node.fillcolor ?? node.color, node);
  const own = isPoint ? toInk(given) : isFilled ? (toCss(given) ? toFill(given) : DEFAULT_FILL) : undefined;
  const fill = cell.fill ?? toFill(table?.bgcolor) ?? own;
  const outline = toInk(table?.color ?? inScheme(node.color, node));
  const ink = cell.color ?? toInk(inScheme(node.fontcolor, node));
  // White is the colour of Graphviz's page.
  setColor(node, /^(white|#fff|#ffffff)$/.test(fill ?? '') && !isPoint ? undefined : fill);
  if (outline) builder.setBorder(node, outline);
  // A pale text was meant for a dark page or cluster.
  if (node.color || !isPale(ink)) builder.setDrawn(node, 'textColor', ink);
}

function drawOutline(builder: DrawingBuilder, node: Fields, rings: number, em: number): void {
  const usual = hasStyle(node, 'bold') ? 2 : 1;
  const pen = typeof node.penwidth === 'number' && !node.image ? Math.max(0, node.penwidth) : usual;
  // Only a circle can be drawn double, so other shapes get one line as heavy as their several.
  const weight = pen * (rings > 1 ? 1.25 * Math.min(rings, 4) : rings);
  if (weight !== 1) builder.setDrawn(node, 'borderWidth', +(weight * PEN_WIDTH * em).toFixed(2));
  builder.setDrawn(node, 'borderDash', dashFor(node.style, em));
}

/** Pictures are not fetched, so a box stands in for one that has no outline of its own. */
function isPicture({ image, penwidth, peripheries }: Fields, shape: string): boolean {
  return !!image && (shape === 'plain' || penwidth === 0 || peripheries === 0);
}

/** The shape, and how many outlines it needs besides those that are part of it. */
function outlineOf(node: Fields, { cell, table }: Content, sheet: Sheet): [shape: string, rings: number] {
  const name = String(node.shape ?? '').toLowerCase();
  let shape = name ? shapeFor(name, node) : sheet.defaultShape;
  let rings = name === 'doubleoctagon' ? 2 : name === 'tripleoctagon' ? 3 : 1;
  if (typeof node.peripheries === 'number') rings = Math.max(0, node.peripheries);
  const hasFrame = !!table && +(table.cellborder ?? 0) + +(table.border ?? 1) > 0;
  if (isPicture(node, shape)) return [cell.rows ? 'card' : 'text', 1];
  if (cell.rows) return ['card', shape === 'plain' ? +hasFrame : rings];
  if (shape === 'plain' && hasFrame) return ['box', 1];
  if (shape === 'plain' && (hasStyle(node, 'filled') || cell.fill || table?.bgcolor)) return ['box', 0];
  if (shape === 'box' && hasStyle(node, 'rounded')) shape = 'text';
  const isRound = /circle/.test(shape) || ((!name || shape === 'ellipse') && longestLine(cell.text ?? '') <= 8);
  if (rings > 1 && (isRound || shape === 'point')) return [isRound ? 'double-circle' : 'ringed-point', 1];
  return [shape, rings];
}

/** Sets the node's shape, text, colours and size, and gives the ports of a card. Its `label` must be as it was written. */
export function drawNode(builder: DrawingBuilder, node: Fields, sheet: Sheet): Ports | undefined {
  const names = { N: node.id, G: sheet.graphName };
  const content = contentOf(node, names, sheet.isAcross);
  const { cell } = content;
  const [shape, rings] = outlineOf(node, content, sheet);
  const fontSize = Math.min(positive(node.fontsize) ?? DEFAULT_FONT_SIZE, 10 * sheet.fontSize);
  const em = fontSize * sheet.scale * (sheet.isLaidOut ? NARROWER : 1);
  const aside = node.xlabel ? expandLabel(node.xlabel, names) : undefined;
  const isPoint = shape.endsWith('point');
  setLook(node, 'nodeShape', shape);
  if (Math.abs(em - UNIT_FONT_SIZE) > 0.01) node.val ??= valueForFont(em);
  drawSize(builder, node, isPoint ? '' : (cell.text ?? ''), em, sheet);
  if (hasStyle(node, 'invis')) {
    builder.setText(node, '');
    builder.setDrawn(node, 'borderWidth', 0);
    return undefined;
  }
  drawColors(builder, node, content);
  drawOutline(builder, node, rings, em);
  if (!isPoint) builder.setDrawn(node, 'badge', aside);
  if (cell.rows) return drawCard(builder, node, cell.rows);
  drawText(builder, node, isPoint ? { cell: { text: aside } } : content);
  return undefined;
}
