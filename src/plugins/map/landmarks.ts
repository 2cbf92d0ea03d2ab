// From afar only a few nodes have a label, and more follow as the view comes close.

import { cachedFor, importanceOf, type Graph, type GroupTree, type NodeStyle, type PluginHost } from '../../plugin.js';
import { outermostOf } from './colors.js';
import type { Links } from './links.js';
import type { MapState } from './state.js';

/** A region has one label at most for this many of its square pixels, so that a clique of leaders does not bury it. */
const AREA_PER_LABEL = 3500;
/** In a region that is narrower than this on screen, a label would only repeat the name beside it. */
const MIN_NAMESAKE_WIDTH = 220;

interface Ranks {
  /** By node, how many are at least as important. Where many tie, none of them stands out. */
  overall: Uint32Array;
  /** By node, how many come before it in its outermost region. */
  inRegion: Uint32Array;
}

/** Sorts once. The result ranks the nodes that are visible, which a filter changes in each frame of a drag. */
function rankerOf(graph: Graph, tree: GroupTree, style: NodeStyle): (visible: Uint8Array) => Ranks {
  const importance = importanceOf(graph, style);
  const outermost = outermostOf(tree);
  const all = new Uint32Array(graph.nodeCount).map((_, node) => node).sort((a, b) => importance[b] - importance[a]);
  return cachedFor((visible: Uint8Array) => {
    const order = all.filter((node) => visible[node]);
    const [overall, inRegion] = [new Uint32Array(graph.nodeCount), new Uint32Array(graph.nodeCount)];
    const counts = new Uint32Array(tree.groups.length);
    for (let place = 0; place < order.length; place++)
      inRegion[order[place]] = counts[outermost[tree.groupOf[order[place]]]]++;
    for (let place = order.length - 1; place >= 0; place--) {
      const node = order[place];
      const next = order[place + 1];
      overall[node] = importance[node] === importance[next] ? overall[next] : place + 1;
    }
    return { overall, inRegion };
  });
}

export function labelByZoom(host: PluginHost, state: MapState, links: Links): void {
  host.addStyler({
    links({ text }) {
      if (text) text.showsAt = (link, zoom) => !!links.showsAt(state.scale, zoom)?.(link);
    },
    nodes(style, { graph, groupTree }) {
      if (!style.text || !groupTree.groups.length) return;
      let ranksOf: ((visible: Uint8Array) => Ranks) | undefined;
      let last = { zoom: NaN, moves: NaN, count: 0 };
      style.text.showsAt = (node, zoom) => {
        if (zoom !== last.zoom || graph.moves !== last.moves)
          last = { zoom, moves: graph.moves, count: state.scale.labels(zoom) };
        if (last.count === Infinity) return true;
        const { overall, inRegion } = (ranksOf ??= rankerOf(graph, groupTree, style))(style.visible);
        if (overall[node] > last.count) return false;
        const region = outermostOf(groupTree)[groupTree.groupOf[node]];
        const width = region === undefined ? Infinity : (state.atlas.of(region)?.diameter ?? 0) * zoom;
        if (width < MIN_NAMESAKE_WIDTH && state.communities.namesakes[region]?.includes(node)) return false;
        return inRegion[node] < ((Math.PI / 4) * width * width) / AREA_PER_LABEL;
      };
    },
  });
}
