import {
  allMembersOf,
  linksIn,
  membersOf,
  nodeNamer,
  type Click,
  type LiveLink,
  type PluginHost,
} from '../../plugin.js';
import type { MenuTarget } from './index.js';

/** What a click means. One on a part of the selection, or the menu key with no node in focus, means all of it. */
export function targetOf(host: PluginHost, { pick, point }: Click, isKeyed: boolean): MenuTarget {
  const { scene, viewport } = host;
  const { graph, groupTree } = scene;
  const place = { ...viewport.toGraph(point.x, point.y), ...pick };
  const nodes = [...(host.use('selection')?.() ?? [])].filter(({ index }) => scene.nodes.visible[index]);
  const links = [...(host.use('linkSelection')?.links ?? [])];
  const isSelected = (link: LiveLink): boolean => (linksIn(link) ?? [link]).every((member) => links.includes(member));
  const others = nodes.length + links.length - (pick?.link ? (linksIn(pick.link)?.length ?? 1) : +!!pick);
  const isOnSelection = pick?.node ? nodes.includes(pick.node) : pick ? isSelected(pick.link) : isKeyed;
  if (isOnSelection && others > 0) return { kind: 'selection', ...place, nodes, links };
  const groupAt = (byName: boolean): number => (isKeyed ? -1 : (host.use('groupAt')?.(point, byName) ?? -1));
  const group =
    groupTree.groups[pick?.node ? (membersOf(pick.node) ? groupTree.groupOf[pick.node.index] : -1) : groupAt(!!pick)];
  if (group)
    return {
      kind: 'group',
      ...place,
      link: undefined,
      group: group.id,
      nodes: allMembersOf(graph.nodes, groupTree, group),
      links: [],
    };
  if (pick?.node) return { kind: 'node', ...place, nodes: [pick.node], links: [] };
  return { kind: pick ? 'link' : 'background', ...place, nodes: [], links: pick ? [pick.link] : [] };
}

/** Empty for the background. */
export function titleOf(host: PluginHost, { kind, node, link, group, nodes, links }: MenuTarget): string {
  const nameOf = nodeNamer(host);
  if (kind === 'node') return nameOf(node!);
  if (kind === 'link')
    return `${nameOf(link!.source)} ${host.scene.links.arrows?.length[link!.index] ? '→' : '–'} ${nameOf(link!.target)}`;
  if (kind === 'group') return host.scene.groupTree.groups.find(({ id }) => id === group)!.label || String(group);
  const count = (nodes.length + links.length).toLocaleString();
  return kind === 'selection' ? host.translate('menuSelected', '{count} selected', { count }) : '';
}
