// A wide tree whose leaves stand in columns, as far as it takes to fill the element. Only such a tree loads this.

import { emptyBox, extendBox } from '../../../graph/geometry.js';
import { run, within, type Progress } from '../../../steps.js';
import type { LayoutControl, LayoutInput, LayoutRoom } from '../../contract.js';
import { sizeInFlow } from '../direction.js';
import { roundedSpline } from '../elbows.js';
import { withAllEnds } from '../end-room.js';
import type { Packing } from '../steps/components.js';
import drawDiagram from '../steps/draw.js';
import type { Diagram, Drawing, Size } from '../steps/types.js';
import type { AnyDrawing } from '../types.js';
import { drawTree } from './draw.js';
import { treeOf } from './tree.js';

/** What the view keeps free around the picture, on both sides together. */
const PADDING = 60;
/** Shown at this share of the size for which it is designed, a diagram is as legible as it needs to be. */
const ENOUGH = 0.95;
/** Columns must show the picture this much larger than a row does, and longer ones this much larger than shorter ones. */
const [FIRST_GAIN, NEXT_GAIN] = [1.15, 1.04];
/** The share of the links that may lie outside the tree. */
const MAX_EXTRA_SHARE = 0.12;
/** The router finds their ways, among up to this many nodes. */
const MAX_ROUTED_NODES = 2000;

/** How large a drawing can be shown in `size`. */
function scaleOf({ nodes }: Diagram, { x, y }: Drawing, size: Size): number {
  const box = emptyBox();
  nodes.forEach(({ left, right, top, bottom }, i) => {
    extendBox(box, x[i] - left, y[i] - top);
    extendBox(box, x[i] + right, y[i] + bottom);
  });
  return Math.min(size.width / (box.x1 - box.x0), size.height / (box.y1 - box.y0));
}

/** Undefined where the graph is no forest, or where columns would gain little. */
function* drawStacked(diagram: Diagram, size: Size): Progress<AnyDrawing | undefined> {
  const { children, extra } = treeOf(diagram);
  const { nodeCount, source, target } = diagram;
  const maxExtra = nodeCount > MAX_ROUTED_NODES ? 0 : MAX_EXTRA_SHARE * source.length;
  if (extra.length > maxExtra || extra.some((link) => source[link] === target[link])) return undefined;
  const longest = children.reduce(
    (most, own) => Math.max(most, own.filter((child) => !children[child].length).length),
    0,
  );
  const packed: Diagram & Packing = { ...diagram, aspect: size.width / size.height, width: size.width };
  const draw = (rows: number, withLinks = false): Progress<Drawing | null> =>
    drawDiagram(packed, {
      *rank() {
        yield 0;
        return { rank: [], edges: [] };
      },
      draw: (component) => drawTree(component, rows, withLinks),
    });
  let [best, bar] = [1, 0];
  for (let rows = 1, last = 0; last < longest && bar < ENOUGH * NEXT_GAIN; rows = Math.ceil(1.2 * rows)) {
    const drawing = (yield* within(draw(rows), 0, 0))!;
    const scale = scaleOf(diagram, drawing, size);
    if (scale > bar) [best, bar] = [rows, (rows > 1 ? NEXT_GAIN : FIRST_GAIN) * scale];
    // The columns have become too long.
    if (scale < 0.7 * bar) break;
    last = rows;
  }
  if (best === 1) return undefined;
  const drawing = (yield* within(draw(best, true), 0, 1))!;
  const { x, y, routes } = drawing;
  for (const link of extra)
    routes[link] = roundedSpline(
      [source[link], target[link]].map((node) => [x[node], y[node]]),
      0,
    );
  return { ...drawing, needsRouter: extra.length > 0 };
}

export function drawToFill(
  diagram: Diagram,
  input: LayoutInput,
  room: LayoutRoom,
  { signal }: LayoutControl,
): Promise<AnyDrawing | undefined> {
  const [width, height] = input.settings!.size!.map((length) => Math.max(length - PADDING, length / 2));
  return run(drawStacked(withAllEnds(diagram, input, room), sizeInFlow(width, height, input.direction)), {
    signal,
  });
}
