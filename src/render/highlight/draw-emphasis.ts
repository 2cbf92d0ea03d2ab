import type { ColorColumn } from '../color-column.js';
import { parseCssColor } from '../css-color.js';
import { drawArrows } from '../layers/arrows.js';
import { drawLinks } from '../layers/links.js';
import { drawNodes } from '../layers/nodes.js';
import type { Frame, Scene } from '../scene.js';
import type { Emphasis } from './emphasis.js';

const strengthened = new WeakMap<Scene, Scene>();

function withDefault(column: ColorColumn, css: string): ColorColumn {
  return { ...column, css: column.css.with(0, css), rgba: column.rgba.with(0, parseCssColor(css)!) };
}

/** The default colour of links is faint by design, so those that stand out take the accent. */
function strengthen(scene: Scene): Scene {
  const { links, theme } = scene;
  const color = theme.resolve('var(--force-graph-highlight-color)') ?? theme.accent;
  const arrows = links.arrows && { ...links.arrows, color: withDefault(links.arrows.color, color) };
  return { ...scene, links: { ...links, arrows, color: withDefault(links.color, color) } };
}

/** Draws what stands out, over the dimmed picture. `strength` runs from 0 to 1 as that picture dims. */
export function drawEmphasis(frame: Frame, { nodes, links }: Emphasis, strength: number): void {
  const { ctx, scene } = frame;
  if (!strengthened.has(scene)) strengthened.set(scene, strengthen(scene));
  const strong = { ...frame, scene: strengthened.get(scene)! };
  ctx.save();
  ctx.globalAlpha *= strength;
  drawLinks(strong, links.indices);
  drawArrows(strong, links.indices);
  ctx.restore();
  drawNodes(frame, nodes.indices);
}
