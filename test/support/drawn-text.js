// Watches the text that reaches the element's canvas.

import { part } from './graph.js';

/** Returns a list that gets the lines of each frame from now on. Their corners bound the ink, in CSS pixels. */
export function watchText(graph) {
  const frames = [];
  const ctx = part(graph, 'canvas').getContext('2d');
  graph.addEventListener('render-frame-pre', () => frames.push([]));
  ctx.fillText = (text, x, y) => {
    const ink = ctx.measureText(text);
    const matrix = new DOMMatrix().scale(1 / devicePixelRatio).multiply(ctx.getTransform());
    const [left, right] = [x - ink.actualBoundingBoxLeft, x + ink.actualBoundingBoxRight];
    const [top, bottom] = [y - ink.actualBoundingBoxAscent, y + ink.actualBoundingBoxDescent];
    const corners = [
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
    ].map(([x, y]) => matrix.transformPoint({ x, y }));
    frames.at(-1).push({
      text,
      corners,
      centre: matrix.transformPoint({ x: 0, y: 0 }),
      width: ink.width * Math.hypot(matrix.a, matrix.b),
      degrees: (Math.atan2(matrix.b, matrix.a) * 180) / Math.PI,
      opacity: ctx.globalAlpha,
      color: ctx.fillStyle,
      font: ctx.font,
    });
    CanvasRenderingContext2D.prototype.fillText.call(ctx, text, x, y);
  };
  return frames;
}

/** The lines that the element shows once it has settled. */
export async function shownText(graph) {
  await graph.whenSettled();
  const frames = watchText(graph);
  // Any change of an option repaints, and this one changes nothing else that is drawn.
  graph.linkHoverPrecision += 1e-6;
  await graph.whenSettled();
  return frames.at(-1);
}

export const textsOf = (lines) => lines.map(({ text }) => text).sort();

function separates(a, b) {
  return a.some((from, i) => {
    const to = a[(i + 1) % a.length];
    return b.every(({ x, y }) => (to.x - from.x) * (y - from.y) - (to.y - from.y) * (x - from.x) <= 1e-6);
  });
}

/** Takes the clockwise corners of two convex shapes. */
export const overlap = (a, b) => !separates(a, b) && !separates(b, a);

export function overlappingPairs(lines) {
  return lines.flatMap((a, i) =>
    lines.slice(0, i).flatMap((b) => (overlap(a.corners, b.corners) ? [[a.text, b.text]] : [])),
  );
}
