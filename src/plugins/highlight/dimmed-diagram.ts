// A diagram is read, also while a part of it stands out. So the rest recedes, and its text stays legible.

import { cachedFor, type Emphases, type Frame, type Scene } from '../../plugin.js';

/** With these, the theme's text has a contrast of at least 4.5 on a dimmed box of any colour, and on the page. */
export const DIAGRAM_OPACITY = { shapes: 0.25, boxText: 0.8, labels: 0.65 };

const boxesOf = cachedFor(({ nodes: { look, visible, custom } }: Scene): number[] =>
  look ? [...visible.keys()].filter((i) => visible[i] && look.holdsText?.(i) && custom?.modes[i] !== 'replace') : [],
);

export const isMostlyBoxes = (scene: Scene): boolean =>
  !!scene.nodes.look?.isDiagram || 2 * boxesOf(scene).length >= scene.graph.nodeCount;

/** A box's own ink suits its full colour. Dimmed, it is closer to the page, whose text colour suits it better. */
export function drawDimmedTexts(frame: Frame, { lasting, passing }: Emphases, strength: number): void {
  const { ctx, scene, viewport } = frame;
  const { x, y } = scene.graph;
  const { look, radius } = scene.nodes;
  const { x0, y0, x1, y1 } = viewport.visibleBox();
  ctx.save();
  ctx.globalAlpha *= strength * DIAGRAM_OPACITY.boxText;
  for (const i of boxesOf(scene)) {
    const isInView = Math.max(x0 - x[i], x[i] - x1, y0 - y[i], y[i] - y1) <= radius[i];
    if (isInView && !lasting?.nodes.has(i) && !passing?.nodes.has(i)) look!.drawText?.(frame, i, scene.theme.text);
  }
  ctx.restore();
}
