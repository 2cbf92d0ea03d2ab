// Step 8: packs the pieces of a level, which no link joins, into a block. They keep their order, in rows on the screen.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import { clamp } from '../../../graph/math.js';
import type { Box } from '../../../graph/types.js';
import { ASPECT } from '../direction.js';
import type { Size } from '../steps/types.js';
import type { Pair, Piece } from './types.js';

/** The space between pieces, and that between nodes without links. */
const [PIECE_GAP, NODE_GAP] = [22, 14];
/** How many widths of row are tried. */
const TRIES = 24;
const FIT_WEIGHT = 10;

export interface Content {
  /** The piece whose links meet the border. */
  ported?: Piece;
  /** Whether its links leave the side to its right free, and that below it. */
  isFree: [right: boolean, below: boolean];
  pieces: Piece[];
  /** Single nodes, with their centres at the origin. They form a table. */
  nodes: Piece[];
  /** A width that the block may take at no cost. */
  freeWidth: number;
  /** Whether the view fits this block, so that only its longer side counts. */
  isFitted?: boolean;
  /** The space between pieces along x and along y, where the page has chosen it. */
  gaps?: (number | undefined)[];
}

interface Arrangement extends Size {
  /** By piece, what is added to its points. */
  offsets(): Pair[];
}

const sizeOf = ({ x0, y0, x1, y1 }: Box): Size => ({ width: x1 - x0, height: y1 - y0 });

/** The columns or the rows of a table, in each of which the nodes have their centres in line. */
function lineUp(
  nodes: Piece[],
  lineOf: (node: number) => number,
  low: keyof Box,
  high: keyof Box,
): { centers: number[]; size: number } {
  const lines: Pair[] = [];
  nodes.forEach(({ box }, i) => {
    const line = (lines[lineOf(i)] ??= [0, 0]);
    line[0] = Math.max(line[0], -box[low]);
    line[1] = Math.max(line[1], box[high]);
  });
  let size = -NODE_GAP;
  const centers = lines.map(([before, after]) => (size += NODE_GAP + before + after) - after);
  return { centers, size };
}

/** Gives the table with the fewest rows that is no wider than a limit, or else a single column. */
function tablesOf(nodes: Piece[]): (limit: number) => Arrangement {
  const narrowest = nodes.reduce((least, { box }) => Math.min(least, box.x1 - box.x0), Infinity);
  const widest = nodes.reduce((most, { box }) => Math.max(most, box.x1 - box.x0), 0);
  return (limit) => {
    const columnsOf = (width: number): number =>
      clamp(Math.floor((limit + NODE_GAP) / (width + NODE_GAP)), 1, nodes.length);
    let [low, high] = [columnsOf(widest), columnsOf(narrowest)];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (lineUp(nodes, (i) => i % middle, 'x0', 'x1').size <= limit) low = middle;
      else high = middle - 1;
    }
    // Fewer columns may need no more rows, and fill the last one better.
    const columns = Math.ceil(nodes.length / Math.ceil(nodes.length / low));
    const [across, down] = [
      lineUp(nodes, (i) => i % columns, 'x0', 'x1'),
      lineUp(nodes, (i) => Math.floor(i / columns), 'y0', 'y1'),
    ];
    const offsets = (): Pair[] =>
      nodes.map((_, i) => [across.centers[i % columns], down.centers[Math.floor(i / columns)]]);
    return { width: across.size, height: down.size, offsets };
  };
}

/** Fills rows of at most `limit` in width. A piece goes below the one before it where the row is high enough. */
function shelve(boxes: Box[], limit: number): Arrangement & { rest: Box } {
  let [top, width, height, right] = [0, 0, 0, -PIECE_GAP];
  let column = { x: 0, bottom: Infinity };
  const offsets = boxes.map((box): Pair => {
    const size = sizeOf(box);
    let y = column.bottom + PIECE_GAP;
    if (y + size.height > height || column.x + size.width > limit) {
      if (right > 0 && right + PIECE_GAP + size.width > limit) [top, right] = [height + PIECE_GAP, -PIECE_GAP];
      [column, y] = [{ x: right + PIECE_GAP, bottom: 0 }, top];
    }
    column.bottom = y + size.height;
    right = Math.max(right, column.x + size.width);
    [width, height] = [Math.max(width, right), Math.max(height, column.bottom)];
    return [column.x - box.x0, y - box.y0];
  });
  return { width, height, offsets: () => offsets, rest: { x0: right + PIECE_GAP, y0: top, x1: limit, y1: height } };
}

function join(first: Arrangement, second: Arrangement, [x, y]: Pair): Arrangement {
  return {
    width: Math.max(first.width, x + second.width),
    height: Math.max(first.height, y + second.height),
    offsets: () => [...first.offsets(), ...second.offsets().map(([dx, dy]): Pair => [x + dx, y + dy])],
  };
}

/** The ways to arrange the pieces and the nodes in rows of at most `limit`. */
function blocksWithin({ pieces, nodes }: Content, limit: number): Arrangement[] {
  const tableWithin = tablesOf(nodes);
  if (!pieces.length) return [tableWithin(limit)];
  const boxes = pieces.map(({ box }) => box);
  const rows = shelve(boxes, limit);
  if (!nodes.length) return [rows];
  const { x0, y0, x1 } = rows.rest;
  return [join(rows, tableWithin(x1 - x0), [x0, y0]), join(rows, tableWithin(limit), [0, rows.height + PIECE_GAP])];
}

function arrange(content: Content): Pair[] {
  const { ported, isFree, pieces, nodes, freeWidth, isFitted } = content;
  const widths = [...pieces, ...nodes].map(({ box }) => sizeOf(box).width);
  const first = ported && { ...sizeOf(ported.box), offsets: () => [[-ported.box.x0, -ported.box.y0] as Pair] };
  const withPorted = (block: Arrangement): Arrangement[] =>
    !first
      ? [block]
      : [join(first, block, [first.width + PIECE_GAP, 0]), join(first, block, [0, first.height + PIECE_GAP])].filter(
          (_, side) => isFree[side],
        );
  // For a given area, this is least at the screen's shape.
  const costOf = ({ width, height }: Size): number =>
    Math.max(width, freeWidth) + ASPECT * height + (isFitted ? FIT_WEIGHT * Math.max(width, ASPECT * height) : 0);
  const narrowest = widths.reduce((a, b) => Math.max(a, b));
  const area = [...pieces, ...nodes].reduce(
    (sum, { box }) => sum + (box.x1 - box.x0 + PIECE_GAP) * (box.y1 - box.y0 + PIECE_GAP),
    0,
  );
  const widest = Math.max(3 * Math.sqrt(area) + narrowest, first?.width ?? 0, freeWidth);
  let best: Arrangement | undefined;
  for (let i = TRIES; i >= 0; i--) {
    for (const block of blocksWithin(content, narrowest + ((widest - narrowest) * i) / TRIES)) {
      for (const whole of withPorted(block)) if (!best || costOf(whole) < costOf(best)) best = whole;
    }
  }
  return best!.offsets();
}

/** One piece that holds them all. */
export function pack(content: Content): Piece {
  const { ported, pieces, nodes } = content;
  const all = [...(ported ? [ported] : []), ...pieces, ...nodes];
  if (all.length === 1) return all[0];
  const whole: Piece = { box: emptyBox(), centers: new Map(), legs: new Map(), labels: new Map() };
  const spaced = (piece: Piece, usual: number): Piece => {
    const { x0, y0, x1, y1 } = piece.box;
    const [dx, dy] = [0, 1].map((axis) => ((content.gaps?.[axis] ?? usual) - usual) / 2);
    return { ...piece, box: { x0: x0 - dx, y0: y0 - dy, x1: x1 + dx, y1: y1 + dy } };
  };
  const offsets = arrange({
    ...content,
    ported: ported && spaced(ported, PIECE_GAP),
    pieces: pieces.map((piece) => spaced(piece, PIECE_GAP)),
    nodes: nodes.map((node) => spaced(node, NODE_GAP)),
  });
  all.forEach(({ box, centers, legs, labels }, i) => {
    const move = ([x, y]: Pair): Pair => [x + offsets[i][0], y + offsets[i][1]];
    extendBox(whole.box, ...move([box.x0, box.y0]));
    extendBox(whole.box, ...move([box.x1, box.y1]));
    for (const [unit, center] of centers) whole.centers.set(unit, move(center));
    for (const [link, points] of legs) whole.legs.set(link, points.map(move));
    for (const [link, center] of labels) whole.labels.set(link, move(center));
  });
  return whole;
}
