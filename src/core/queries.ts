// What the element and `headless` tell of a graph.

import { linksIn, membersOf } from '../graph/group-node.js';
import type { Fields, GraphData, LiveLink, LiveNode } from '../graph/types.js';
import { nodeBounds } from '../render/bounds.js';
import { LinkPath } from '../route/link-path.js';
import type { Pipeline } from './pipeline.js';

/** Ready for `JSON.stringify`. A link's ends are ids. */
export type PlainData<N = Fields, L = Fields> = GraphData<N, L> & { nodes: N[]; links: L[] };

export type Bbox = Record<'x' | 'y', [number, number]>;

export function graphBbox({ style }: Pipeline, filter: (node: LiveNode) => unknown): Bbox | null {
  const box = nodeBounds(style.scene, filter);
  return box && { x: [box.x0, box.x1], y: [box.y0, box.y1] };
}

export function linkPath({ style: { scene } }: Pipeline, link: LiveLink): [x: number, y: number][] {
  const isShown = link && scene.graph.hasLink(link) && scene.links.visible[link.index];
  return isShown ? new LinkPath(scene).at(link.index).toPolyline() : [];
}

/** With `shown`, it leaves out what is filtered, hidden or inside a collapsed group. */
export function plainData({ data, style }: Pipeline, shown = false): PlainData {
  const { store, info } = data;
  const { live, keys } = store;
  let { nodes } = data;
  let { links } = store;
  if (shown) {
    const { scene } = style;
    const shows = (i: number): number => scene.nodes.visible[i] || scene.groupTree.isAnchor[i];
    nodes = nodes.filter((node) => scene.graph.hasNode(node) && shows(node.index));
    const drawn = scene.graph.links.filter(
      ({ source, target }, i) => scene.links.visible[i] && !membersOf(source) && !membersOf(target),
    );
    const own = new Set(drawn.flatMap((link) => linksIn(link) ?? link));
    links = links.filter((link) => own.has(link));
  }
  // Where no node has an id, links name nodes by their place in the list.
  const places = nodes.some((node) => node[keys.nodeId] != null) ? null : new Map(nodes.map((node, i) => [node, i]));
  const idOf = (node: LiveNode): unknown => places?.get(node) ?? store.idOf(node);
  return {
    ...Object.fromEntries(Object.entries(info).filter(([name, value]) => value !== undefined && name !== 'format')),
    nodes: nodes.map((node) => live.nodeRecord(node)),
    links: links.map((link) => ({
      ...live.linkRecord(link),
      [keys.linkSource]: idOf(link.source),
      [keys.linkTarget]: idOf(link.target),
    })),
  };
}
