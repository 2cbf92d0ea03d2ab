import type { GroupNode } from '../graph/groups/collapse.js';
import type { LiveNode } from '../graph/types.js';
import type { Context } from './context.js';

declare module './controllers/data.js' {
  interface DataController {
    /** Kept by the groups, once they have loaded. */
    standIns?: readonly GroupNode[];
  }
}

/** Whether data may be on its way, so that it is too early to call an id unknown. */
export function awaitsData({ source, data }: Context): boolean {
  return source.loading || !data.store.nodes.length;
}

/** The nodes that are shown in place of collapsed groups. */
export function standInsOf(data: Context['data']): readonly GroupNode[] {
  return data.standIns ?? [];
}

/** Takes an id or a node. Events hand out the nodes of collapsed groups too, so their ids count. */
export function findNode(data: Context['data'], reference: unknown): LiveNode | undefined {
  const { byId } = data.store;
  return byId.find(reference) ?? standInsOf(data).find((node) => data.graph.idOf(node) === byId.idIn(reference));
}
