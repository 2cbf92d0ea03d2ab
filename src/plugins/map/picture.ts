// The layers of a map that show its regions and fade its nodes.

import { extendBox, LayerOrder, type Frame, type PluginHost, type Scene } from '../../plugin.js';
import { drawRegions, traceTerritory } from './draw-regions.js';
import type { MapState } from './state.js';

/** The tints show the colours from afar, so the dots can be finer, and the large nodes stand out. */
const DOT_SCALE = 0.68;
/** In CSS pixels. */
const SELECTED_WIDTH = 2.5;

export function addPicture(host: PluginHost, state: MapState): void {
  const { painter } = host;
  const idle = ({ groupTree }: Scene): boolean => !groupTree.groups.length;

  // It is `still` for the minimap, but a highlight leaves it as it is: each move of the pointer would make the whole map flash.
  host.addLayer({
    order: LayerOrder.hulls,
    still: true,
    idle,
    draw(frame) {
      frame.ctx.globalAlpha = 1;
      drawRegions(frame, state.scale, state.colors.of(frame.scene));
    },
  });

  host.addStyler({ nodes: (style) => void (style.dotScale = DOT_SCALE) });
  let stillOpacity = 1;
  const fadeNodes = ({ viewport }: Frame): void => {
    ({ stillOpacity } = painter);
    painter.stillOpacity *= state.scale.nodes(viewport.k);
  };
  // Before the links, since a layer between those and the nodes would cost a second bitmap.
  host.addLayer({ order: LayerOrder.links - 1, idle, draw: fadeNodes });
  host.addLayer({ order: LayerOrder.nodes + 1, idle, draw: () => void (painter.stillOpacity = stillOpacity) });

  host.addLayer({
    order: LayerOrder.marks,
    idle,
    draw(frame) {
      const { ctx, scene, viewport, exporting } = frame;
      ctx.strokeStyle = scene.theme.accent;
      ctx.lineWidth = SELECTED_WIDTH / viewport.k;
      for (const territory of exporting ? [] : state.selected.map((group) => state.atlas.of(group))) {
        if (!territory) continue;
        traceTerritory(frame, territory);
        ctx.stroke();
      }
    },
  });

  host.addExtent((box) => {
    const land = !idle(host.scene) && !host.layout.warmingUp && state.atlas.box;
    if (!land || land.x0 > land.x1) return;
    extendBox(box, land.x0, land.y0);
    extendBox(box, land.x1, land.y1);
  });
}
