// What a diagram's nodes draw outside the nodes' own layer, and what they ask of their links.

import {
  cachedFor,
  LayerOrder,
  traceExposed,
  type ColorColumn,
  type Graph,
  type Layer,
  type LinkStyle,
  type Scene,
} from '../../../plugin.js';
import type { Figure } from '../figure.js';
import type { LookColumns } from '../read-look.js';
import type { ShapedLook } from '../shaped-look.js';

/** Backdrops lie under the links. A painter that replaces its node's drawing keeps the badge. */
export function layersOf(lookOf: () => ShapedLook): Layer[] {
  const layerOf = (
    order: number,
    wants: (figure: Figure, isPainted: boolean) => unknown,
    draw: 'figure' | 'badge',
  ): Layer => {
    const nodesIn = ({ nodes: { visible, custom } }: Scene): number[] => {
      const { figures } = lookOf().columns;
      return figures.flatMap((figure, i) => (visible[i] && wants(figure, custom?.modes[i] === 'replace') ? i : []));
    };
    const cached = cachedFor(nodesIn);
    return {
      order,
      still: true,
      idle: (scene) => !cached(scene).length,
      draw(frame) {
        const { x, y } = frame.scene.graph;
        for (const i of cached(frame.scene)) {
          if (draw === 'figure') lookOf().drawFigure(frame, i);
          else lookOf().columns.figures[i].badge!.draw(frame, x[i], y[i]);
        }
      },
    };
  };
  return [
    layerOf(LayerOrder.hulls + 1, ({ isBackdrop }, isPainted) => isBackdrop && !isPainted, 'figure'),
    layerOf(LayerOrder.nodes + 1, ({ badge }, isPainted) => badge && isPainted, 'badge'),
  ];
}

/** A line runs to its node's centre. That shows where the node does not cover it. */
export function stopAtOutlines(
  links: LinkStyle,
  { source, target }: Graph,
  color: ColorColumn,
  columns: LookColumns,
): void {
  const isOpen = columns.figures.map(({ paint, isBackdrop, body }, i) => {
    const alpha = color.rgba[color.index[i]][3];
    // Authors join lines at a node that cannot be seen.
    const isJoint = !alpha && !columns.texts[i] && !body?.words && !columns.borderColor.index[i];
    return !isJoint && (paint === 'bare' || isBackdrop || (columns.isDiagram && alpha < 1));
  });
  if (!isOpen.includes(true)) return;
  links.trace = (frame, link) => {
    const stops = isOpen[source[link]] || isOpen[target[link]];
    if (stops) traceExposed(frame, link);
    return !!stops;
  };
}
