// Draws a file of yEd's as the diagram that it is.

import { inSteps, type Steps } from '../../steps.js';
import { DASHES, isPale, lineStyleIn } from '../appearance.js';
import { compact, LETTER_WIDTH, LINE_HEIGHT, longestLine, UNIT_FONT_SIZE, valueForFont, type Row } from '../cards.js';
import { MAX_DIAGRAM_NODES, type DrawingBuilder } from '../drawing-builder.js';
import { drawEmphasis, type StyledLine } from '../emphasis.js';
import { setLook } from '../looks.js';
import type { Fields, KeyFields } from '../records.js';
import { courseOf } from './course.js';
import { isReversed, type Drawing, type Label, type Point } from './drawing.js';
import { markerFor, shapeFor } from './names.js';

const DEFAULT_FONT_SIZE = 12;
/** A double outline is drawn as one that is this much heavier. */
const DOUBLE_WIDTH = 3;

const scaleFor = (isPlaced: boolean): number => (isPlaced ? 1 : UNIT_FONT_SIZE / DEFAULT_FONT_SIZE);

/** Black is yEd's default, which the theme replaces. */
function inkOf(label: Label | undefined): string | undefined {
  return /^#0{6}$/.test(label?.color ?? '') ? undefined : label?.color;
}

function linesOf({ text, fontStyle = '', isUnderlined }: Label): StyledLine[] {
  const style = compact({ bold: /bold/.test(fontStyle), italic: /italic/.test(fontStyle), underline: isUnderlined });
  return text.split('\n').map((text) => ({ text, ...style }));
}

function dashOf({ line }: Drawing, scale: number): number[] | undefined {
  const style = lineStyleIn(line);
  return style && DASHES[style].map((length) => 1.5 * length * scale);
}

function rowsOf(compartments: StyledLine[][]): Row[] {
  return compartments
    .filter(({ length }) => length)
    .flatMap((lines, i) =>
      lines.map((line, j) => compact<Row>({ cells: [{ ...line, align: 'left' }], divider: i > 0 && !j })),
    );
}

/** Whether a node's box holds a text, if that shrinks a little. */
function fits(text: string, { box = [], labels }: Drawing): boolean {
  const em = 0.8 * (labels[0]?.fontSize || DEFAULT_FONT_SIZE);
  return box[2] > em * LETTER_WIDTH * longestLine(text) && box[3] > em * LINE_HEIGHT * text.split('\n').length;
}

function drawTexts(builder: DrawingBuilder, node: Fields, drawing: Drawing, shape: string): void {
  const { labels, stereotype, compartments = [] } = drawing;
  const texts = labels.map(({ text }) => text);
  if (shape === 'card') {
    builder.setText(node, [stereotype && `«${stereotype}»`, texts[0]].filter(Boolean).join('\n'));
    builder.setDrawn(node, 'rows', rowsOf([...labels.slice(1).map(linesOf), ...compartments]));
  } else {
    builder.setText(node, texts.join('\n') || String(node.label ?? ''));
    const align = labels[0]?.align;
    if (/^(left|right)$/.test(align!) && texts.join('\n').includes('\n')) builder.setDrawn(node, 'textAlign', align);
    // A text that does not fit becomes a label beside the shape, which rows cannot.
    if (fits(texts.join('\n'), drawing)) drawEmphasis(builder, node, labels.flatMap(linesOf), node.textAlign);
  }
  for (const text of texts) if (text.includes('\n')) builder.keepLines(text, 'prose');
  const ink = inkOf(labels[0]);
  if (!isPale(ink) || !drawing.isHollow) builder.setDrawn(node, 'textColor', ink);
}

/** Without positions, sizes are only placeholders. */
function drawNode(builder: DrawingBuilder, node: Fields, drawing: Drawing, field: string, isPlaced: boolean): void {
  const { box = [], labels, isHollow, outline, hasNoOutline, hasDoubleOutline } = drawing;
  const width = hasDoubleOutline ? DOUBLE_WIDTH * (drawing.width || 1) : drawing.width;
  const scale = scaleFor(isPlaced);
  const shape = shapeFor(drawing.shape);
  node[field] = isHollow && hasNoOutline && shape !== 'card' ? 'plain' : shape;
  node.val = valueForFont(scale * (labels[0]?.fontSize || DEFAULT_FONT_SIZE));
  if (isPlaced) builder.setSize(node, box[2], box[3]);
  if (node[field] === 'plain') delete node.color;
  else if (isHollow) node.color = 'transparent';
  if (hasNoOutline) builder.setDrawn(node, 'borderWidth', 0);
  else {
    if (outline ?? isHollow) builder.setBorder(node, outline ?? '#000000');
    if (width! >= 0 && width !== 1) builder.setDrawn(node, 'borderWidth', width! * scale);
    builder.setDrawn(node, 'borderDash', dashOf(drawing, scale));
  }
  drawTexts(builder, node, drawing, shape);
}

function drawLink(builder: DrawingBuilder, link: Fields, drawing: Drawing): void {
  const order = <Item>(pair: Item[]): Item[] => (isReversed(drawing) ? pair.toReversed() : pair);
  const [source, target] = order([0, 1].map((end) => markerFor(drawing.arrows?.[end])));
  builder.setMarkers(link, source, target);
  const textAt = (end: Label['end']): string =>
    drawing.labels.flatMap((label) => (label.end === end ? label.text : [])).join('\n');
  const [sourceText, targetText] = order([textAt('source'), textAt('target')]);
  builder.setDrawn(link, 'sourceText', sourceText || undefined);
  builder.setDrawn(link, 'targetText', targetText || undefined);
  if (drawing.labels.length) builder.setText(link, textAt(undefined), 'link');
  const ink = inkOf(drawing.labels.find(({ end }) => !end));
  if (!isPale(ink)) builder.setDrawn(link, 'labelColor', ink);
}

/** The nodes of a closed folder have been moved. Their links follow, unless the two ends have moved apart. */
function drawCourse(builder: DrawingBuilder, link: Fields, drawing: Drawing, ends: [Fields, number[]][]): void {
  const inFile = isReversed(drawing) ? ends.toReversed() : ends;
  const centres = inFile.map(([, [left, top, width, height]]): Point => [left + width / 2, top + height / 2]);
  const [[dx, dy], other] = inFile.map(([{ x, y }], i) => [x - centres[i][0], y - centres[i][1]]);
  if (!(Math.hypot(dx - other[0], dy - other[1]) < 0.01)) return;
  const offsets = drawing.anchors?.map(([x, y], i): Point => [(x * inFile[i][1][2]) / 2, (y * inFile[i][1][3]) / 2]);
  const course = courseOf({ offsets, ...drawing }, centres)?.map(([x, y]) => [x + dx, y + dy]);
  builder.setDrawn(link, 'bends', isReversed(drawing) ? course?.reverse() : course);
}

/**
 * `drawings` are by the record of a node or a link. A file in which few nodes have one, or a very large one, stays a
 * network of discs.
 */
export function* drawAsYed(
  builder: DrawingBuilder,
  drawings: Map<Fields, Drawing>,
  groups: Map<Fields, unknown>,
  { linkSource, linkTarget }: KeyFields,
): Steps {
  const drawn = [...builder.nodes.values()].filter((node) => drawings.has(node));
  if (2 * drawn.length <= builder.nodes.size || builder.nodes.size > MAX_DIAGRAM_NODES) return;
  const nodes = drawn.filter((node) => !groups.has(node));
  // Programs that write for yEd leave the layout to it, and put all nodes at one point.
  const isPlaced =
    nodes.every(({ fx }) => fx !== undefined) &&
    (nodes.length < 2 || nodes.some(({ fx, fy }) => fx !== nodes[0].fx || fy !== nodes[0].fy));
  // A file's own `shape` stays.
  const field = nodes.some(({ nodeShape }) => nodeShape) ? 'nodeShape' : 'shape';
  yield* inSteps(nodes.length, (i) => drawNode(builder, nodes[i], drawings.get(nodes[i])!, field, isPlaced));
  for (const group of groups.keys()) {
    const drawing = drawings.get(group);
    if (drawing) setLook(group, 'borderDash', dashOf(drawing, scaleFor(isPlaced)));
  }
  yield* inSteps(builder.links.length, (i) => {
    const link = builder.links[i];
    const drawing = drawings.get(link);
    if (!drawing) return;
    drawLink(builder, link, drawing);
    const ends = [linkSource, linkTarget].flatMap((end): [Fields, number[]][] => {
      const node = builder.nodes.get(link[end]);
      const box = node && drawings.get(node)?.box;
      return box ? [[node, box]] : [];
    });
    if (isPlaced && ends.length === 2) drawCourse(builder, link, drawing, ends);
  });
  builder.drawAsDiagram(isPlaced ? undefined : 'td');
  builder.useOptions({ nodeShape: field });
}
