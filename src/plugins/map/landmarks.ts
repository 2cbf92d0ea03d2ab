// The most important nodes: the first to get a label, and those that a region's details list.

import { cachedFor, type NodeStyle, type Graph, type PluginHost } from '../../plugin.js';
import type { MapState } from './state.js';

/** By node, a number that follows the labels' own order: priority, then size, then links. */
export function importanceOf(graph: Graph, { radius, text }: NodeStyle): Float64Array {
  return new Float64Array(graph.nodeCount).map(
    (_, i) => (text?.priority[i] ?? 0) * 1e12 + radius[i] * 1e6 + graph.degree(i),
  );
}

/** From afar only a few nodes have a label, and more follow as the view comes close. */
export function labelByZoom(host: PluginHost, state: MapState): void {
  host.addStyler({
    nodes(style, { graph, groupTree }) {
      if (!style.text || !groupTree.groups.length) return;
      const ranksOf = cachedFor(() => {
        const importance = importanceOf(graph, style);
        return { importance, sorted: importance.filter((_, i) => style.visible[i]).sort() };
      });
      let last = { zoom: NaN, least: 0, importance: new Float64Array() as Float64Array };
      style.text.showsAt = (node, zoom) => {
        if (zoom !== last.zoom) {
          const { importance, sorted } = ranksOf(style);
          // Where many nodes tie for the last place, none of them is a landmark.
          last = { zoom, importance, least: sorted.at(-1 - Math.ceil(state.scale.labels(zoom))) ?? -Infinity };
        }
        return last.importance[node] > last.least;
      };
    },
  });
}
