// The layers of a map other than its links and its names.

import { cachedFor, extendBox, LayerOrder, type Frame, type PluginHost, type Scene } from '../../plugin.js';
import { drawBands, widthPerLink } from './draw-bands.js';
import { drawRegions, traceTerritory } from './draw-regions.js';
import type { MapState } from './state.js';
import { bandsFrom, bandsOf, type Band } from './traffic.js';

/** A selected region shows this many of its own bands. */
const MAX_OWN_BANDS = 8;
/** The tints show the colours from afar, so the dots can be finer, and the large nodes stand out. */
const DOT_SCALE = 0.68;
/** In CSS pixels. */
const SELECTED_WIDTH = 2.5;

export function addPicture(host: PluginHost, state: MapState): void {
  const { painter } = host;
  const idle = ({ groupTree }: Scene): boolean => !groupTree.groups.length;
  const ownBandsIn = cachedFor<Scene, Map<number, Band[]>>(() => new Map());
  const ownBands = (scene: Scene, group: number): Band[] => {
    const known = ownBandsIn(scene);
    if (!known.has(group)) known.set(group, bandsFrom(scene, group).slice(0, MAX_OWN_BANDS));
    return known.get(group)!;
  };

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
  host.addLayer({ order: LayerOrder.nodes - 1, idle, draw: fadeNodes });
  host.addLayer({ order: LayerOrder.nodes + 1, idle, draw: () => void (painter.stillOpacity = stillOpacity) });

  host.addLayer({
    order: LayerOrder.nodes + 2,
    still: true,
    idle,
    draw(frame) {
      const { ctx, scene, viewport, exporting } = frame;
      const { scale } = state;
      const [selected, another] = exporting ? [] : state.selected;
      const isOwn = selected !== undefined && another === undefined;
      ctx.globalAlpha *= isOwn ? Math.max(0.6, scale.bands(viewport.k)) : scale.bands(viewport.k);
      const all = ctx.globalAlpha ? bandsOf(scene) : [];
      if (!all.length) return;
      drawBands(
        frame,
        scale,
        isOwn ? ownBands(scene, selected) : all,
        widthPerLink(scale, all[0].links),
        state.colors.of(scene),
      );
    },
  });

  host.addLayer({
    order: LayerOrder.marks,
    idle,
    draw({ ctx, scene, viewport, exporting }) {
      ctx.strokeStyle = scene.theme.accent;
      ctx.lineWidth = SELECTED_WIDTH / viewport.k;
      for (const territory of exporting ? [] : state.selected.map((group) => state.atlas.of(group))) {
        if (territory) traceTerritory(ctx, territory);
        if (territory) ctx.stroke();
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
