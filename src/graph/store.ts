import type { Reporter } from '../errors.js';
import { LinkMatcher } from './link-matcher.js';
import { LiveObjects } from './live-objects.js';
import { NodeIndex } from './node-index.js';
import { resolveData } from './resolve.js';
import type { KeyFields, LiveLink, LiveNode } from './types.js';

/**
 * What new data changed at most: only fields, also the order, or which nodes and links there are. `growth` is new nodes
 * and links after the others, and nothing else.
 */
export type Change = 'fields' | 'order' | 'growth' | 'structure';

export function sameItems<Item>(a: readonly Item[], b: readonly Item[]): boolean {
  return a.length === b.length && a.every((item, i) => item === b[i]);
}

/** The live nodes and links, kept from one version of the data to the next. The arrays are replaced, never changed. */
export class GraphStore {
  nodes: readonly LiveNode[] = [];
  links: readonly LiveLink[] = [];
  keys: KeyFields = { nodeId: 'id', linkSource: 'source', linkTarget: 'target' };
  byId = new NodeIndex<LiveNode>('id');
  readonly live = new LiveObjects();

  /** Joins `data` to the present nodes and links. Data of the wrong shape throws, and changes nothing. */
  assign(data: unknown, keys: KeyFields, reporter: Reporter): Change {
    const resolved = resolveData(data, keys, reporter);
    let added = 0;

    const nodes: LiveNode[] = [];
    // The index of places becomes the index of nodes, which saves hashing every id again.
    const byId = resolved.places as NodeIndex<number | LiveNode>;
    for (const [id, place] of resolved.places) {
      if (!nodes[place]) {
        const existing = this.byId.get(id);
        nodes[place] = this.live.node(resolved.nodes[place], existing);
        nodes[place].index = place;
        if (nodes[place] !== existing) added++;
      }
      byId.set(id, nodes[place]);
    }

    const matcher = new LinkMatcher(this.links, nodes);
    const links = resolved.links.map((record, i) => {
      const source = nodes[resolved.source[i]];
      const target = nodes[resolved.target[i]];
      const existing = matcher.take(source, target);
      if (!existing) added++;
      return this.live.link(record, source, target, existing);
    });
    this.live.reportProblems(reporter);

    const restructured = added > 0 || nodes.length !== this.nodes.length || links.length !== this.links.length;
    const sameOrder = !restructured && sameItems(nodes, this.nodes) && sameItems(links, this.links);
    if (!sameOrder) [this.nodes, this.links] = [nodes, links];
    this.keys = keys;
    this.byId = byId as NodeIndex<LiveNode>;
    return restructured ? 'structure' : sameOrder ? 'fields' : 'order';
  }
}
