import type { GroupNode } from '../graph/groups/collapse.js';
import type { Context } from './context.js';

/** Whether data may be on its way, so that it is too early to call an id unknown. */
export function awaitsData({ source, data }: Context): boolean {
  return source.loading || !data.store.nodes.length;
}

/** The nodes that are shown in place of collapsed groups. */
export function standInsOf({ graph, store }: Context['data']): GroupNode[] {
  if (graph.nodes === store.nodes) return [];
  const own = new Set(store.nodes);
  return graph.nodes.filter((node) => !own.has(node)) as GroupNode[];
}
