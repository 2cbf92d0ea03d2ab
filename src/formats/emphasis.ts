// Bold, italic and underlined lines in a shape. Only the cells of a card have styles, so such lines become rows.

import { compact, longestLine, type Align, type Cell, type Row, type TextStyle } from './cards.js';
import type { DrawingBuilder } from './drawing-builder.js';
import type { Fields } from './records.js';

export interface StyledLine extends TextStyle {
  text: string;
}

const STYLES = ['bold', 'italic', 'underline'] as const;
const TAG = /<(\/?)(?:(b|strong)|(i|em)|u)(?:\s[^<>]*)?>/gi;
/** Noncharacters, which stand for the tags while the other markup is removed. Each style has one to open and one to close. */
const [FIRST_MARK, MARKS] = [0xfdd0, /[\ufdd0-\ufdd5]/g];
/** Rows wrap much later than a shape's own text, so a longer line gives up its style. */
const MAX_LINE_LENGTH = 56;

export function isEmphasized(style: TextStyle): boolean {
  return STYLES.some((name) => style[name]);
}

function isAlike(a: Cell, b: Cell): boolean {
  return a.align === b.align && a.color === b.color && STYLES.every((name) => !a[name] === !b[name]);
}

/** The lines that `toPlain` makes of some HTML, each in the styles that at least half of its letters have. */
export function styledLines(html: string, toPlain: (html: string) => string): StyledLine[] {
  const marked = html.replace(TAG, (_, slash: string, bold?: string, italic?: string) =>
    String.fromCharCode(FIRST_MARK + (bold ? 0 : italic ? 2 : 4) + slash.length),
  );
  const depths = [0, 0, 0];
  return toPlain(marked)
    .split('\n')
    .map((line) => {
      const counts = [0, 0, 0];
      for (const letter of line) {
        const mark = letter.charCodeAt(0) - FIRST_MARK;
        if (mark >= 0 && mark < 6) depths[mark >> 1] = Math.max(0, depths[mark >> 1] + (mark % 2 ? -1 : 1));
        else depths.forEach((depth, i) => (counts[i] += Math.sign(depth)));
      }
      const text = line.replace(MARKS, '').trim();
      const styles = STYLES.map((name, i) => [name, !!text && 2 * counts[i] >= text.length]);
      return compact({ text, ...Object.fromEntries(styles) });
    });
}

/** Shows the lines in place of the node's text, if any has a style. Lines of one style share a row, which keeps them close. */
export function drawEmphasis(
  builder: DrawingBuilder,
  node: Fields,
  lines: StyledLine[],
  align: Align = 'center',
): void {
  if (!lines.some(isEmphasized) || lines.some(({ text }) => longestLine(text) > MAX_LINE_LENGTH)) return;
  const rows: Row[] = [];
  for (const line of lines) {
    const last = rows.at(-1)?.cells[0];
    const cell = { align, ...line };
    if (last && isAlike(last, cell)) last.text += `\n${line.text}`;
    else rows.push({ cells: [cell] });
  }
  builder.setText(node, '');
  builder.setDrawn(node, 'rows', rows);
}
