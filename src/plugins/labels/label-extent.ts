import {
  clamp,
  emptyBox,
  extendBox,
  FIT_PADDING,
  MAX_FIT_ZOOM,
  Viewport,
  type Box,
  type Insets,
} from '../../plugin.js';
import { reachOf } from './collision-grid.js';
import { FIRST_UPRIGHT_SLOT, type LabelSet, type Side } from './label-set.js';

/** This runs on each frame of the layout, so of a larger graph's labels only the most important are measured. */
const MAX_MEASURED = 300;
/** The share of the view's width that is kept free for the others, on each side. */
const MAX_OVERHANG = 0.08;

/** A few labelled links need more room than a few bare nodes do. */
const MAX_ZOOM_FOR_LINKS = 7;

/** The highest zoom of a view that follows the graph. */
export function maxFitZoom(labels: LabelSet): number {
  return labels.isSmall && labels.count > labels.ofNodes.length ? MAX_ZOOM_FOR_LINKS : MAX_FIT_ZOOM;
}

/** Widens `box` so that the view which fits it cuts no label off. */
export function extendByLabels(box: Box, labels: LabelSet, viewport: Viewport, insets: Insets): void {
  const { graph } = labels.scene;
  const ids = [...(labels.isSmall ? labels.order : labels.ofNodes.subarray(0, MAX_MEASURED))];
  // A label that may choose goes left or right only where it is in view.
  const sidesOf = (id: number): Side[] => (id < graph.nodeCount ? labels.sides.slice(0, 2) : [0, FIRST_UPRIGHT_SLOT]);
  const inner = { ...box };
  const [width, height] = [viewport.width - insets.left - insets.right, viewport.height - insets.top - insets.bottom];
  const room = Object.assign(new Viewport(), { width, height });
  const fittedZoom = (): number => Math.min(room.fit(box, FIT_PADDING).k, maxFitZoom(labels));
  // Labels do not shrink with the zoom, so where they are too wide for the element, giving way would not help.
  const lowestZoom = fittedZoom() / 2;
  // The labels' size in graph units depends on the zoom, and the zoom on them. A few rounds bring the two together.
  for (let round = 0; round < 3; round++) {
    const zoom = Math.max(fittedZoom(), lowestZoom);
    const overhang = emptyBox();
    for (const label of ids.flatMap((id) => sidesOf(id).flatMap((side) => labels.label(id, zoom, side) ?? []))) {
      const { id } = label;
      const [x, y, across, down] = [
        label.x,
        label.y,
        ...(id < graph.nodeCount ? [reachOf(label, 1, 0), reachOf(label, 0, 1)] : [label.halfWidth, label.halfHeight]),
      ].map((size) => size / zoom);
      extendBox(box, x, y, across, down);
      if (id < graph.nodeCount) extendBox(overhang, x - graph.x[id], y - graph.y[id], across, down);
    }
    if (labels.ofNodes.length <= MAX_MEASURED || overhang.x0 > overhang.x1) continue;
    // Any unmeasured label may be at the edge, so the box also grows by the largest overhang, less the padding.
    const beyond = (reach: number): number => clamp(reach - FIT_PADDING / zoom, 0, (MAX_OVERHANG * width) / zoom);
    extendBox(box, inner.x0 - beyond(-overhang.x0), inner.y0 - beyond(-overhang.y0));
    extendBox(box, inner.x1 + beyond(overhang.x1), inner.y1 + beyond(overhang.y1));
  }
}
