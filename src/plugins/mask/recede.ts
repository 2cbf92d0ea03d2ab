// Nodes with no link in the time range stay where they are, and fade.

import {
  cachedFor,
  overrideLook,
  rgbaText,
  type ColorColumn,
  type Frame,
  type NodeStyle,
  type Rgba,
  type Scene,
} from '../../plugin.js';

const OPACITY = { node: 0.17, text: 0.3 };
/** In a larger graph, the faded names would take the room of those that matter. */
const MAX_NAMED = 40;

/** The column's colours, and after them each once more, faded. */
const withFaded = (opacity: number): ((column: ColorColumn) => ColorColumn) =>
  cachedFor((column: ColorColumn) => {
    const { css, rgba, categoryAt } = column;
    const faded = rgba.map(([red, green, blue, alpha]): Rgba => [red, green, blue, alpha * opacity]);
    const fadedCategories = [...(categoryAt ?? [])].map(([place, category]) => [place + css.length, category] as const);
    return {
      ...column,
      css: [...css, ...faded.map((color) => rgbaText(color))],
      rgba: [...rgba, ...faded],
      categoryAt: categoryAt && new Map([...categoryAt, ...fadedCategories]),
    };
  });

const PALETTES = { node: withFaded(OPACITY.node), text: withFaded(OPACITY.text) };

function fade(column: ColorColumn, isActive: Uint8Array, kind: keyof typeof OPACITY): ColorColumn {
  const index = column.index.slice();
  for (let i = 0; i < index.length; i++) if (!isActive[i]) index[i] += column.css.length;
  return { ...PALETTES[kind](column), index };
}

/** A collapsed group may have links within. */
function findActive({ graph, links, groupTree }: Scene): Uint8Array {
  const { source, target } = graph;
  const { visible } = links;
  const isActive = new Uint8Array(graph.nodeCount);
  // With no test of each link, which the processor could not foresee.
  for (let i = 0; i < visible.length; i++) {
    isActive[source[i]] |= visible[i];
    isActive[target[i]] |= visible[i];
  }
  for (const { hidden, members } of groupTree.groups) if (hidden) isActive[members[0]] = 1;
  return isActive;
}

export class Receding {
  /** What a style had before any node faded. */
  readonly #original = cachedFor(({ color, text, look, custom }: NodeStyle) => ({ color, text, look, custom }));

  apply(scene: Scene, isOn: boolean): void {
    const { nodes, graph } = scene;
    const { color, text, look, custom } = Object.assign(nodes, this.#original(nodes));
    if (!isOn) return;
    const isActive = findActive(scene);
    const faintly = (ctx: CanvasRenderingContext2D, node: number, draw: () => void): void => {
      const { globalAlpha } = ctx;
      if (!isActive[node]) ctx.globalAlpha *= 1.5 * OPACITY.node;
      draw();
      ctx.globalAlpha = globalAlpha;
    };
    nodes.color = fade(color, isActive, 'node');
    nodes.text = text && {
      ...text,
      color: fade(text.color, isActive, 'text'),
      showsAt: (i, zoom) => (!!isActive[i] || graph.nodeCount <= MAX_NAMED) && (text.showsAt?.(i, zoom) ?? true),
    };
    nodes.custom = custom && {
      ...custom,
      paint: (node, ctx, scale) => faintly(ctx, node.index, () => custom.paint(node, ctx, scale)),
    };
    // A shape takes its inks from the full colour, and fades as a whole.
    const unfaded = cachedFor((frame: Frame): Frame => ({
      ...frame,
      scene: { ...frame.scene, nodes: { ...frame.scene.nodes, color } },
    }));
    nodes.look =
      look && overrideLook(look, { draw: (frame, i) => faintly(frame.ctx, i, () => look.draw(unfaded(frame), i)) });
  }
}
