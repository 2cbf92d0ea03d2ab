// From afar only a few nodes have a label, and more follow as the view comes close.

import { importanceOf, type Graph, type GroupTree, type NodeStyle, type PluginHost } from '../../plugin.js';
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

function ranksOf(graph: Graph, tree: GroupTree, style: NodeStyle): Ranks {
  const importance = importanceOf(graph, style);
  const outermost = outermostOf(tree);
  const order = new Uint32Array(graph.nodeCount).map((_, node) => node).filter((node) => style.visible[node]);
  order.sort((a, b) => importance[b] - importance[a]);
  const [overall, inRegion] = [new Uint32Array(graph.nodeCount), new Uint32Array(graph.nodeCount)];
  const counts = new Uint32Array(tree.groups.length);
  for (const node of order) inRegion[node] = counts[outermost[tree.groupOf[node]]]++;
  for (let place = order.length - 1; place >= 0; place--) {
    const [node, next] = [order[place], order[place + 1]];
    overall[node] = importance[node] === importance[next] ? overall[next] : place + 1;
  }
  return { overall, inRegion };
}

export function labelByZoom(host: PluginHost, state: MapState, links: Links): void {
  host.addStyler({
    links({ text }) {
      if (text) text.showsAt = (link, zoom) => !!links.showsAt(state.scale, zoom)?.(link);
    },
    nodes(style, { graph, groupTree }) {
      if (!style.text || !groupTree.groups.length) return;
      let ranks: Ranks | undefined;
      let last = { zoom: NaN, moves: NaN, count: 0 };
      style.text.showsAt = (node, zoom) => {
        if (zoom !== last.zoom || graph.moves !== last.moves)
          last = { zoom, moves: graph.moves, count: state.scale.labels(zoom) };
        if (last.count === Infinity) return true;
        const { overall, inRegion } = (ranks ??= ranksOf(graph, groupTree, style));
        if (overall[node] > last.count) return false;
        const region = outermostOf(groupTree)[groupTree.groupOf[node]];
        const width = region === undefined ? Infinity : (state.atlas.of(region)?.diameter ?? 0) * zoom;
        if (width < MIN_NAMESAKE_WIDTH && state.communities.namesakes[region]?.includes(node)) return false;
        return inRegion[node] < ((Math.PI / 4) * width * width) / AREA_PER_LABEL;
      };
    },
  });
}
