import type { LiveNode } from '../graph/types.js';
import type { Context } from './context.js';

/** The node that is shown in place of a collapsed group. */
export type StandIn = LiveNode & { members: readonly LiveNode[] };

/** Whether data may be on its way, so that it is too early to call an id unknown. */
export function awaitsData({ source, data }: Context): boolean {
  return source.loading || !data.store.nodes.length;
}

export function standInsOf({ graph, store }: Context['data']): StandIn[] {
  if (graph.nodes === store.nodes) return [];
  const own = new Set(store.nodes);
  return graph.nodes.filter((node) => !own.has(node)) as StandIn[];
}
