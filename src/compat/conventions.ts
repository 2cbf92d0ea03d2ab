// How `force-graph` draws: exactly as the settings say, on a context whose state lasts.

import type { Conventions } from '../style/scene.js';

/** The state that a painter may count on from an earlier frame. */
// prettier-ignore
const STATE = [
  'font', 'textAlign', 'textBaseline', 'fillStyle', 'strokeStyle', 'lineWidth', 'lineCap', 'lineJoin', 'globalAlpha',
  'globalCompositeOperation', 'shadowBlur', 'shadowColor', 'shadowOffsetX', 'shadowOffsetY', 'imageSmoothingEnabled',
] as const;

export const PEER_CONVENTIONS: Conventions = {
  colors: { node: 'rgba(31, 120, 180, 0.92)', link: 'rgba(0, 0, 0, 0.15)', arrow: 'rgba(0, 0, 0, 0.28)' },
  hidesLinksOfHiddenNodes: false,
  // It reads visibility through `Array.filter`, so a function also gets the index and the list.
  readVisibility(columns, name, accessor) {
    if (typeof accessor !== 'function') return columns.flags(name, accessor);
    let index = 0;
    return columns.flags(name, (item: unknown) => accessor(item, index++, columns.items));
  },
  minRimRadius: Infinity,
  dotRadius: () => 0,
  linkOpacity: () => 1,
  linksAddUp: false,
  enterPainter() {},
  leavePainter() {},
  // It restores the context after each node that a painter replaces, and programs that only save rely on that.
  nodeReplaced({ ctx, exporting }) {
    if (!exporting) ctx.restore();
  },
  clear(ctx) {
    ctx.resetTransform();
    ctx.clearRect(0, 0, ctx.canvas.width, ctx.canvas.height);
  },
  carryState(from, to) {
    for (const name of STATE) Object.assign(to, { [name]: from[name] });
  },
  // It never runs a painter to pick, and some of its users' painters queue work for the next frame.
  hitPainter: () => null,
  // Each frame has a new scene.
  paintVersion: () => undefined,
};
