// What a page says of its nodes' shapes, rows and badges.

/** These have their node's size, unless the graph is a `diagram`. There they grow around their text, as `text` does. */
export const PLAIN_SHAPES = ['circle', 'square', 'diamond', 'triangle', 'star', 'text'] as const;

// prettier-ignore
export const DIAGRAM_SHAPES = [
  'card', 'box', 'stadium', 'ellipse', 'cylinder', 'hexagon', 'octagon', 'parallelogram', 'parallelogram-left',
  'trapezoid', 'trapezoid-down', 'triangle-down', 'house', 'flag', 'note', 'document', 'folder', 'subroutine',
  'component', 'cube', 'cloud', 'double-circle', 'plain', 'point', 'ringed-point', 'bar',
] as const;

export const SHAPE_NAMES = [...PLAIN_SHAPES, ...DIAGRAM_SHAPES] as const;
export type NodeShape = (typeof SHAPE_NAMES)[number];

export type TextAlign = 'left' | 'center' | 'right';

/** How the text of a cell is set. A row gives these to the cells that have none of their own. */
export interface CellStyle {
  /** One for all lines, or one for each. */
  align?: TextAlign | readonly TextAlign[];
  bold?: boolean;
  italic?: boolean;
  underline?: boolean;
  /** The colour of the text. */
  color?: string;
  /** The colour behind it. */
  fill?: string;
}

export interface CardCell extends CellStyle {
  text?: string | number;
  /** Names it as a port. */
  id?: string | number;
  /** How many columns it takes. The last cell of a row takes all that are left. */
  columnSpan?: number;
  rowSpan?: number;
  /** Draws a line on its left. */
  divider?: boolean;
  /** A table inside the cell, in place of its text. */
  rows?: readonly NodeRow[];
}

export interface CardRow extends CellStyle {
  /** Names it as a port. */
  id?: string | number;
  cells: readonly (string | number | CardCell)[];
  /** Draws a line above it. A row with a line and no cells is an empty compartment. */
  divider?: boolean;
}

export type NodeRow = string | number | CardRow['cells'] | CardRow;
export type NodeBadge = string | number | { text: string | number; color?: string };
