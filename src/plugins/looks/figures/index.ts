// The shapes of diagrams, given sizes, cards and badges. They load only for a graph that has some.

import {
  ColumnReader,
  isRecord,
  limitTexts,
  membersOf,
  MEASURED_SIZE,
  parseCssColor,
  Tally,
  toCss,
  toReader,
  type Fields,
  type NodeStyle,
  type StyleInput,
  type Typesetter,
} from '../../../plugin.js';
import { TEXT_SIZE, textBody, type Figure, type Ground } from '../figure.js';
import type { LookColumns } from '../read-look.js';
import type { NodeShape, TextAlign } from '../types.js';
import { findBackdrops } from './backdrops.js';
import { badgeOn } from './badge.js';
import { Card } from './card.js';
import { SHAPES, type Shape } from './catalog.js';
import { fitText, type Given } from './fit.js';
import { ShapeOutline } from './outline.js';
import { MAX_CELLS, MAX_DEPTH, readRows, readText, type Row, type RowsContext } from './rows.js';

export { layersOf, stopAtOutlines } from './layers.js';

/** From the top of a backdrop to its text, in multiples of the font size. */
const BACKDROP_PADDING = 0.4;
/** A shape without a text is as large as if it had one of this half width and height. */
const EMPTY_TEXT = 0.25;
/** A left-aligned line of more characters is a paragraph, which its author expects to be wrapped. */
const PROSE_LINE = 60;
/** These keep the size of their node, and have a label beside them, unless the graph is a diagram. */
const SYMBOLS = /^(circle|square|diamond|triangle|star)$/;

/** All that a figure depends on. */
interface Spec {
  shape: NodeShape;
  /** Undefined where the shape holds none. */
  text?: string;
  aligns: TextAlign[];
  rows?: Row[];
  /** Half the width and half the height inside the border, in graph units. NaN where the content decides. */
  given: Given;
  fontSize: number;
  maxLines: number;
  /** A bar stands across the flow. */
  isTurned: boolean;
  isBackdrop?: boolean;
}

/** The ring of a final state is the border, with a gap inside it. */
function ringGap(size: number, radius: number): Ground {
  return {
    size,
    drawGround({ ctx, scene }) {
      ctx.beginPath();
      ctx.arc(0, 0, 0.78 * radius * MEASURED_SIZE, 0, 2 * Math.PI);
      ctx.strokeStyle = scene.theme.background;
      ctx.lineWidth = 0.36 * radius * MEASURED_SIZE;
      ctx.stroke();
    },
  };
}

function emptyFigure(shape: Shape, spec: Spec, [a, b]: Given): Figure {
  const usual = shape.fit(EMPTY_TEXT, EMPTY_TEXT);
  const [across, down] = spec.isTurned ? usual.toReversed() : usual;
  const isEven = across === down || !!shape.textAspect || !!shape.corner;
  const outline = new ShapeOutline(shape, a || (isEven && b) || across, b || (isEven && a) || down, spec.fontSize);
  const ground = spec.shape === 'ringed-point' ? ringGap(spec.fontSize, Math.min(a || across, b || down)) : undefined;
  return { outline, paint: shape.paint, tint: shape.tint, ground };
}

function figureOf(spec: Spec, typesetter: Typesetter): Figure {
  const { text, aligns, rows, fontSize } = spec;
  const shape = SHAPES[spec.shape];
  const { paint, tint } = shape;
  const given = spec.given.map((half) => half / fontSize) as unknown as Given;
  if (rows) {
    const body = new Card({ title: text ?? '', aligns, rows }, shape, given, fontSize, typesetter);
    const outline = new ShapeOutline(shape, body.a, body.b, body.size);
    return { outline, body, ground: body, tint, paint: paint ?? (text && shape.corner ? 'card' : undefined) };
  }
  const isProse = aligns[0] === 'left' && !!text?.split('\n').some(({ length }) => length > PROSE_LINE);
  const fitted = text ? fitText(shape, text, given, typesetter, spec.maxLines, isProse) : undefined;
  if (!fitted) return emptyFigure(shape, spec, given);
  const { block, scale, a, b, room } = fitted;
  const middle = shape.middle?.(a, b, block.height / 2) ?? [0, 0];
  const [x, y] = spec.isBackdrop ? [0, BACKDROP_PADDING + block.height / 2 - b] : middle;
  const size = scale * fontSize;
  return {
    outline: new ShapeOutline(shape, a, b, size),
    body: textBody(block, size, aligns, [x, y, room]),
    paint,
    tint,
  };
}

/** Styles are read again for many a small change, and setting a card's text is most of that work. */
export interface FigureCache {
  typesetter?: Typesetter;
  /** Those of the last reading, by what they depend on. */
  figures?: Map<string, Figure>;
}

/** The node of a collapsed group, or of a link's end on a group, has no fields of its own to read. */
function ownValues({ graph, options, reporter }: StyleInput, name: string): unknown[] {
  const read = toReader(options[name], name, reporter);
  return graph.nodes.map((node) => (membersOf(node) || node.wholeGroup != null ? undefined : read(node)));
}

function readHalves(input: StyleInput, name: string, borderWidth: Float32Array): Float32Array {
  const values = ownValues(input, name);
  const columns = new ColumnReader(input.graph.nodes, 'nodes', input.reporter);
  const sizes = columns.numbers(name, (node: Fields) => values[node.index], NaN, 0);
  return sizes.map((size, i) => (size ? Math.max(size / 2 - borderWidth[i], size / 4) : NaN));
}

function colorReaderFor({ theme }: StyleInput, invalid: Tally, place: () => string): RowsContext['toColor'] {
  return (value) => {
    if (value == null || value === '') return undefined;
    const css = toCss(value, theme);
    if (css && parseCssColor(css)) return css;
    invalid.add(place(), value);
  };
}

/** Replaces the figures of the nodes that are more than a plain shape or a box of text. */
export function addFigures(
  columns: LookColumns,
  input: StyleInput,
  nodes: NodeStyle,
  typesetter: Typesetter,
  cache: FigureCache,
): void {
  const { graph, options, theme, reporter } = input;
  const { isDiagram, figures, shapes, texts, borderWidth, plainRadius, image } = columns;
  const [widths, heights] = ['nodeWidth', 'nodeHeight'].map((name) => readHalves(input, name, borderWidth));
  const [allRows, badges] = ['nodeRows', 'nodeBadge'].map((name) => ownValues(input, name));
  const [invalidColors, invalidTexts, tooLarge] = [new Tally(), new Tally(), new Set<number>()];
  let current = 0;
  const toColor = colorReaderFor(input, invalidColors, () => `nodes[${current}]`);
  const unusable = (value: unknown): void => invalidTexts.add(`one of nodes[${current}]`, value);

  const specOf = (i: number): Spec | undefined => {
    const aligns = columns.aligns[i] ?? [];
    const isOneText = !Array.isArray(allRows[i]);
    const usual: TextAlign[] = aligns.length ? aligns.slice(-1) : [isOneText ? 'center' : 'left'];
    const rows = readRows(allRows[i], usual, { toColor, unusable, tooLarge: () => tooLarge.add(i) });
    const isSized = widths[i] > 0 || heights[i] > 0;
    const shape = shapes[i] ?? (rows.length || (isSized && !image[i]) ? 'text' : 'circle');
    const isSymbol = SYMBOLS.test(shape) && (!isDiagram || !!image[i]);
    if (!plainRadius[i] || (!isSized && !rows.length && (isSymbol || shape === 'text'))) return undefined;
    const isPainted = isSized && nodes.custom?.modes[i] === 'replace';
    const isUnnamed = !shapes[i] && options.nodeText == null && !rows.length;
    const holdsText = !isSymbol && !isPainted && !isUnnamed && SHAPES[shape].paint !== 'mark';
    return {
      shape,
      text: holdsText ? texts[i] : undefined,
      aligns,
      rows: holdsText && (rows.length || shape === 'card') ? rows : undefined,
      given: [widths[i], heights[i]],
      fontSize: plainRadius[i] * TEXT_SIZE,
      maxLines: Math.floor(options.textMaxLines ?? Infinity),
      isTurned: shape === 'bar' && /lr|rl/.test(options.layoutDirection),
    };
  };
  const known = cache.typesetter === typesetter ? cache.figures : undefined;
  const made = new Map<string, Figure>();
  Object.assign(cache, { typesetter, figures: made });
  const keys: string[] = [];
  const show = (i: number, spec: Spec): void => {
    const key = (keys[i] = JSON.stringify(spec));
    if (!made.has(key)) made.set(key, known?.get(key) ?? figureOf(spec, typesetter));
    figures[i] = { ...made.get(key)!, isBackdrop: spec.isBackdrop };
  };
  const specs = graph.nodes.map((_, i) => specOf((current = i)));
  specs.forEach((spec, i) => spec && show(i, spec));
  const sized = specs.flatMap((spec, i) => (spec && widths[i] > 0 && heights[i] > 0 ? i : []));
  for (const i of findBackdrops(graph.nodes, figures, sized)) show(i, { ...specs[i]!, isBackdrop: true });

  const badgeTexts = badges.map((badge, i) => {
    current = i;
    const isStyled = isRecord(badge) && ('text' in badge || 'color' in badge);
    return readText(isStyled ? badge.text : badge, unusable).replace(/\s+/g, ' ');
  });
  const badgeColors = limitTexts(badgeTexts, 'nodeBadge', Infinity, reporter).map((text, i) => {
    const badge = badges[(current = i)];
    const color = text && (toColor(isRecord(badge) ? badge.color : undefined) ?? theme.accent);
    const fontSize = TEXT_SIZE * (figures[i].body ? plainRadius[i] : Math.sqrt(plainRadius[i] * options.nodeRelSize));
    if (text) figures[i].badge = badgeOn(figures[i], text, color, fontSize, typesetter);
    return color;
  });
  columns.sources.push(keys, badgeTexts, badgeColors, [typesetter]);

  invalidColors.report(reporter, 'invalid-color', 'Colours in nodeRows and nodeBadge that are none take the default');
  const forms = 'A row is a text, a list of cells or { id, cells }, and a cell or a badge is a text or { text }';
  invalidTexts.report(reporter, 'invalid-text', `${forms}. Other values in nodeRows and nodeBadge show nothing`);
  if (tooLarge.size) {
    const limit = `A card shows up to ${MAX_CELLS} cells, in tables ${MAX_DEPTH} deep`;
    reporter.warn('text-too-long', `${limit}. The rest of nodes[${[...tooLarge][0]}] is left out.`);
  }
}
