// What a node holds in a diagram: a text, or the rows of a card.

import { cellsIn, type Cell, type Row } from '../cards.js';
import type { DrawingBuilder } from '../drawing-builder.js';
import { drawEmphasis } from '../emphasis.js';
import type { Fields } from '../records.js';
import { isRecordShape } from './attributes.js';
import { readHtml, type HtmlContent } from './html.js';
import { HtmlLabel, readLabel, type Names } from './labels.js';
import { hasFields, readRecord } from './records.js';
import { BOXES, shapeFor } from './shapes.js';

/** For each name of a port, the id of its row or cell. */
export type Ports = Map<string, string>;

export interface Content extends HtmlContent {
  /** The parts of the cell's text, where they differ in style. */
  lines?: Cell[];
}

/** Rows that only carry styles give way to a shape that says more than a box, or to none. */
function keepShape(node: Fields, content: HtmlContent): Content {
  const { cell, table } = content;
  const shape = shapeFor(String(node.shape ?? 'box').toLowerCase(), node);
  if (!cell.rows || (shape === 'plain' ? table : BOXES.test(shape))) return content;
  const cells = cellsIn(cell.rows);
  const isTable = cell.rows.some((row) => row.divider || row.cells.length > 1);
  if (isTable || cells.some(({ id, fill }) => id ?? fill)) return content;
  const lines = cells.filter(({ text }) => text);
  return { cell: { text: lines.map(({ text }) => text).join('\n') }, table, lines };
}

/** `isAcross`: ranks run from side to side, which turns records. */
export function contentOf(node: Fields, names: Names, isAcross: boolean): Content {
  const { label = '\\N' } = node;
  const isHtml = label instanceof HtmlLabel;
  if (isRecordShape(node) && (!isHtml || hasFields(label))) {
    const rows = readRecord(label, names, isAcross);
    return { cell: rows.length > 1 || rows[0].cells.length > 1 ? { rows } : rows[0].cells[0] };
  }
  return isHtml ? keepShape(node, readHtml(label.source, names)) : { cell: readLabel(label, names) };
}

/** The first row is a title if it is one short text with no colours of its own, and stands out from the rest. */
function titleOf([first, second]: Row[]): Cell | undefined {
  const [cell, other] = first?.cells ?? [];
  if (!second || other || !cell?.text || cell.fill || cell.color || cell.rowSpan || cell.italic) return undefined;
  const lines = cell.text.split('\n').length;
  const isShort = lines === 1 || (lines <= 3 && cell.align === 'center');
  return isShort && (second.divider || cell.bold || cell.columnSpan) ? cell : undefined;
}

export function drawCard(builder: DrawingBuilder, node: Fields, all: Row[]): Ports {
  const title = titleOf(all);
  const rows = title ? all.slice(1) : all;
  const cells = cellsIn(rows);
  const ports: Ports = new Map(title?.id ? [[title.id, 'title']] : []);
  for (const { id } of [...rows, ...cells, ...cells.flatMap((cell) => cell.rows ?? [])]) if (id) ports.set(id, id);
  for (const { text = '', align } of cells) builder.keepLines(text, align === 'center' ? 'prose' : 'code');
  for (const row of rows) {
    const [cell, other] = row.cells;
    if (row.divider && !other && cell?.text === '' && !cell.id && !cell.fill) row.cells = [];
  }
  if (title) delete rows[0].divider;
  builder.setText(node, title?.text ?? '');
  builder.setDrawn(node, 'rows', rows);
  return ports;
}

export function drawText(builder: DrawingBuilder, node: Fields, { cell, lines = [cell] }: Content): void {
  const { text = '', align = 'center' } = cell;
  builder.setText(node, text);
  if (align !== 'center') builder.setDrawn(node, 'textAlign', align);
  if (align !== 'center' || text.includes('\n')) builder.keepLines(text, align === 'center' ? 'prose' : 'code');
  const styled = lines.map(({ text = '', ...style }) => ({ ...style, text }));
  if (text) drawEmphasis(builder, node, styled);
}
