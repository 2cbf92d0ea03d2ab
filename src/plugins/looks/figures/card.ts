// A title above rows. Lengths are in multiples of the font size.

import {
  contrast,
  forEachLine,
  legibleOn,
  MEASURED_SIZE,
  mixColors,
  parseCssColor,
  rgbaText,
  setWhole,
  type Box,
  type Frame,
  type TextBlock,
  type Typesetter,
} from '../../../plugin.js';
import { drawLines, type Body, type Ground, type Inks } from '../figure.js';
import { inkOn } from '../inks.js';
import type { TextAlign } from '../types.js';
import type { Shape } from './catalog.js';
import { measurerOf, type Given } from './fit.js';
import { wordsOf, type Cell, type Row } from './rows.js';
import { CELL_PADDING, measureTable, placeTable, type PlacedTable, type Table } from './table.js';

const TITLE_PADDING = 0.4;
/** A row is read as one line, so it wraps much later than other text. */
const ROW_WIDTH = 2.5;
/** In a given size, rows stay on their lines down to this share of the font size. Past that they wrap, at one of `SCALES`. */
const LEAST_UNWRAPPED = 0.72;
const SCALES = [1, 0.85, 0.7, 0.55, 0.4];
const LEAST_HALF_WIDTH = 2;
const LINE_WIDTH = 0.07;
const UNDERLINE = { offset: 0.12, width: 0.06 };
const LEAST_CONTRAST = 2.2;
const LEAST_LINE_CONTRAST = 1.25;

type Style = Pick<Cell, 'bold' | 'italic'>;

const TITLE: Style = { bold: true, italic: false };

function fontFor({ bold, italic }: Style, family: string): string {
  return `${italic ? 'italic ' : ''}${bold ? 600 : 400} ${MEASURED_SIZE}px ${family}`;
}

export interface CardContent {
  title: string;
  aligns: TextAlign[];
  rows: Row[];
}

interface Measured {
  title: TextBlock;
  titleHeight: number;
  table: Table;
  /** Half the width and half the height. */
  w: number;
  h: number;
}

/** `room` is the width of the longest line, where the card's is given. */
function measureCard({ title, rows }: CardContent, typesetter: Typesetter, room?: number): Measured {
  const width = room ?? ROW_WIDTH * typesetter.maxWidth;
  const set = (text: string, style: Style): TextBlock =>
    setWhole(text, {
      width,
      isExact: !!room,
      fills: true,
      measure: measurerOf(typesetter, fontFor(style, typesetter.family)),
    });
  const block = set(title, TITLE);
  const table = measureTable(rows, (cell) => set(cell.text, cell));
  const titleHeight = title ? block.height + 2 * TITLE_PADDING : 0;
  const w = Math.max(block.width / 2 + CELL_PADDING, table.width / 2, title ? LEAST_HALF_WIDTH : TITLE_PADDING);
  return { title: block, titleHeight, table, w, h: Math.max((titleHeight + table.height) / 2, TITLE_PADDING) };
}

export class Card implements Body, Ground {
  readonly size: number;
  readonly words: string;
  /** Half the width and half the height of the shape around it. */
  readonly a: number;
  readonly b: number;
  readonly #box: Box;
  readonly #header?: { box: Box; block: TextBlock };
  readonly #placed: PlacedTable;

  /** `given` is in multiples of `fontSize`. A card that is too large for it is set smaller. */
  constructor(
    private readonly content: CardContent,
    private readonly shape: Shape,
    given: Given,
    fontSize: number,
    private readonly typesetter: Typesetter,
  ) {
    const around = ({ w, h }: Measured): number[] =>
      shape.corner ? [w, h] : shape.fit(w - CELL_PADDING / 2, h - TITLE_PADDING);
    const scaleOf = (card: Measured): number =>
      Math.min(1, ...around(card).map((half, axis) => given[axis] / half || 1));
    let card = measureCard(content, typesetter);
    const isTooWide = scaleOf(card) < (given[1] >= 0 ? LEAST_UNWRAPPED : 1) && card.w > given[0];
    for (const share of isTooWide ? SCALES : []) {
      const wrapped = measureCard(content, typesetter, Math.max(1, 2 * (given[0] / share - CELL_PADDING)));
      if (scaleOf(wrapped) > scaleOf(card)) card = wrapped;
      if (scaleOf(card) >= share) break;
    }
    const scale = scaleOf(card);
    this.size = fontSize * scale;
    this.words = wordsOf(content.rows);
    const [a, b] = around(card).map((half, axis) => given[axis] / scale || half);
    [this.a, this.b] = [a, b];
    const [x, y] = shape.middle?.(a, b, card.h) ?? [0, 0];
    const [w, h] = shape.corner ? [a, b] : [card.w, card.h];
    const box = (this.#box = { x0: x - w, y0: y - h, x1: x + w, y1: y + h });
    const split = content.rows.length ? box.y0 + card.titleHeight : box.y1;
    if (card.titleHeight) this.#header = { box: { ...box, y1: split }, block: card.title };
    // Under a title, rows keep together at the top.
    const y1 = card.titleHeight ? split + card.table.height : box.y1;
    this.#placed = placeTable(card.table, { ...box, y0: split, y1 });
    if (card.titleHeight && content.rows.length) this.#placed.lines.push({ ...box, y0: split, y1: split });
  }

  port(id: string): Box | undefined {
    const { size } = this;
    const box = this.#placed.ports.get(id) ?? (id === 'title' ? this.#header?.box : undefined);
    return box && { x0: box.x0 * size, y0: box.y0 * size, x1: box.x1 * size, y1: box.y1 * size };
  }

  drawGround({ ctx }: Frame, inks: Inks): void {
    const { cells, lines } = this.#placed;
    if (this.#header && this.shape.corner && this.shape.paint !== 'bare')
      this.#fill(ctx, this.#header.box, inks.header.fill);
    for (const { cell, box } of cells) if (cell.fill) this.#fill(ctx, box, cell.fill);
    if (!lines.length) return;
    ctx.beginPath();
    for (const { x0, y0, x1, y1 } of lines) {
      ctx.moveTo(x0 * MEASURED_SIZE, y0 * MEASURED_SIZE);
      ctx.lineTo(x1 * MEASURED_SIZE, y1 * MEASURED_SIZE);
    }
    const showsOnFill = inks.border && contrast(parseCssColor(inks.border)!, inks.behind) > LEAST_LINE_CONTRAST;
    ctx.strokeStyle = showsOnFill ? inks.border! : rgbaText(mixColors(inks.behind, parseCssColor(inks.text)!, 0.45));
    ctx.lineWidth = LINE_WIDTH * MEASURED_SIZE;
    ctx.stroke();
  }

  drawText({ ctx }: Frame, inks: Inks, color?: string): void {
    const { family } = this.typesetter;
    if (this.#header) {
      const { x0, y0, x1, y1 } = this.#header.box;
      ctx.font = fontFor(TITLE, family);
      ctx.fillStyle = color ?? (this.shape.corner ? inks.header.text : inks.text);
      drawLines(ctx, this.#header.block, this.content.aligns, [
        (x0 + x1) / 2,
        (y0 + y1) / 2,
        (x1 - x0) / 2 - CELL_PADDING,
      ]);
    }
    let [style, grounds]: [Style?, { box: Box; fill: string }[]?] = [];
    for (const { cell, box, text } of this.#placed.cells) {
      // A cell comes before those of the table in it, which stand on its colour.
      if (cell.fill && !text) (grounds ??= []).push({ box, fill: cell.fill });
      if (!text?.block.width) continue;
      if (style?.bold !== cell.bold || style.italic !== cell.italic) ctx.font = fontFor((style = cell), family);
      const [x, y] = text.place;
      const fill =
        cell.fill ?? grounds?.findLast(({ box }) => x > box.x0 && x < box.x1 && y > box.y0 && y < box.y1)?.fill;
      ctx.fillStyle = color ?? inkOf(cell.color, fill, inks);
      drawLines(ctx, text.block, cell.aligns, text.place);
      if (cell.underline) this.#underline(ctx, cell, text.block, text.place);
    }
  }

  #underline(ctx: CanvasRenderingContext2D, cell: Cell, block: TextBlock, [x, y, halfWidth]: number[]): void {
    const measure = measurerOf(this.typesetter, fontFor(cell, this.typesetter.family));
    forEachLine(block, 1, (line, baseline, i) => {
      const width = measure(line);
      const align = cell.aligns[block.paragraphOf![i]] ?? cell.aligns.at(-1);
      const left = x + (align === 'left' ? -halfWidth : align === 'right' ? halfWidth - width : -width / 2);
      const rect = [left, y + baseline + UNDERLINE.offset, width, UNDERLINE.width].map(
        (length) => length * MEASURED_SIZE,
      );
      ctx.fillRect(...(rect as [number, number, number, number]));
    });
  }

  /** A part that lies in a corner of the card is rounded there. */
  #fill(ctx: CanvasRenderingContext2D, { x0, y0, x1, y1 }: Box, color: string): void {
    const whole = this.#box;
    const [left, top, right, bottom] = [x0 - whole.x0, y0 - whole.y0, whole.x1 - x1, whole.y1 - y1].map(
      (gap) => gap < 1e-3,
    );
    const radii = [left && top, right && top, right && bottom, left && bottom].map(
      (isCorner) => +isCorner * (this.shape.corner ?? 0) * MEASURED_SIZE,
    );
    ctx.beginPath();
    ctx.roundRect(x0 * MEASURED_SIZE, y0 * MEASURED_SIZE, (x1 - x0) * MEASURED_SIZE, (y1 - y0) * MEASURED_SIZE, radii);
    ctx.fillStyle = color;
    ctx.fill();
  }
}

/** A cell's own colour, where that can be read on what is behind it. */
function inkOf(own: string | undefined, fill: string | undefined, inks: Inks): string {
  const filling = fill ? parseCssColor(fill)! : undefined;
  const behind = filling ? mixColors(inks.behind, filling, filling[3]) : inks.behind;
  const usual = filling?.[3] ? inkOn(behind) : inks.text;
  return own ? rgbaText(legibleOn(parseCssColor(own)!, behind, parseCssColor(usual)!, LEAST_CONTRAST)) : usual;
}
