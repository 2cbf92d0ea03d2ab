// The routes of links in a saved layout.

import type { Topology } from '../graph/graph.js';
import { savedId, type SavedRoute } from '../graph/layout-format.js';
import type { LiveNode, NodeId } from '../graph/types.js';
import type { Positions } from '../layout/bodies.js';
import { Spline, type Ends } from '../route/spline.js';
import type { PluginHost } from './contract.js';

type Host = Pick<PluginHost, 'data' | 'graph'>;

export function endsOf({ source, target }: Topology, { x, y }: Positions, link: number): Ends {
  return [x[source[link]], y[source[link]], x[target[link]], y[target[link]]];
}

function idReader({ data, graph }: Host): (node: LiveNode) => NodeId {
  const places = new Map(data.store.nodes.map((node, i) => [node, i]));
  return (node) => savedId(node, places.get(node) ?? 0, graph.idField);
}

/** `routes` is indexed like the links of the present graph. */
export function routesToSave(host: Host, routes: readonly (Spline | undefined)[]): SavedRoute[] {
  const idOf = idReader(host);
  return host.graph.links.map((link, i) => {
    // JSON has no negative zero.
    const points = routes[i]?.points.map((value) => value + 0) ?? [];
    const label = routes[i]?.labelCenter;
    return { source: idOf(link.source), target: idOf(link.target), points, ...(label && { label: { ...label } }) };
  });
}

/** By link of the present graph, or none at all. The nodes must be in their saved places already. */
export function routesFromSaved(host: Host, saved: readonly SavedRoute[] = []): (Spline | undefined)[] {
  const { graph } = host;
  const keyOf = (source: NodeId, target: NodeId): string => JSON.stringify([String(source), String(target)]);
  const byEnds = new Map<string, SavedRoute[]>();
  for (const route of [...saved].reverse()) {
    const key = keyOf(route.source, route.target);
    if (!byEnds.get(key)?.push(route)) byEnds.set(key, [route]);
  }
  const idOf = idReader(host);
  return (saved.length ? graph.links : []).map((link, i) => {
    const route = byEnds.get(keyOf(idOf(link.source), idOf(link.target)))?.pop();
    return route?.points.length ? new Spline(route.points, endsOf(graph, graph, i), route.label) : undefined;
  });
}
