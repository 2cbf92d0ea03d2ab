// The rows of a card, as `nodeRows` takes them, and estimates of the room that a text needs.

export type Align = 'left' | 'center' | 'right';

export interface TextStyle {
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  color?: string;
}

/** Lines of text, with one alignment for all or one for each. */
export interface AlignedText {
  text: string;
  align: Align | Align[];
}

export interface Cell extends TextStyle, Partial<AlignedText> {
  id?: string;
  fill?: string;
  columnSpan?: number;
  rowSpan?: number;
  divider?: boolean;
  rows?: Row[];
}

export interface Row {
  id?: string;
  cells: Cell[];
  divider?: boolean;
}

/** The font size in a shape whose node has no `val`, in graph units. */
export const UNIT_FONT_SIZE = 4.4;
/** The mean width of a letter and the height of a line, in ems. */
export const LETTER_WIDTH = 0.55;
export const LINE_HEIGHT = 1.25;

/** The `val` that gives the text in a shape this size, in graph units. */
export function valueForFont(size: number): number {
  return +((size / UNIT_FONT_SIZE) ** 2).toFixed(3);
}

export function joinLines(lines: { text: string; align: Align }[]): AlignedText {
  const aligns = lines.map(({ align }) => align);
  const isUniform = aligns.every((align) => align === aligns[0]);
  return { text: lines.map(({ text }) => text).join('\n'), align: isUniform ? (aligns[0] ?? 'center') : aligns };
}

export function longestLine(text: string): number {
  return text.split('\n').reduce((most, { length }) => Math.max(most, length), 0);
}

/** Also those of the tables inside cells. */
export function cellsIn(rows: Row[], found: Cell[] = []): Cell[] {
  for (const { cells } of rows) {
    for (const cell of cells) {
      found.push(cell);
      if (cell.rows) cellsIn(cell.rows, found);
    }
  }
  return found;
}

/** Leaves out the members that say nothing. */
export function compact<Item extends object>(item: Item): Item {
  return Object.fromEntries(Object.entries(item).filter(([, value]) => value !== undefined && value !== false)) as Item;
}
