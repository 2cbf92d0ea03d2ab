import { Tally, type Reporter } from '../errors.js';
import { inSteps, type Steps } from '../formats/steps.js';
import type { Ends } from './graph.js';
import { LiveObjects, reportInvalidPlaces } from './live-objects.js';
import { KeptNodes, matchLinks } from './match-links.js';
import { NodeIndex } from './node-index.js';
import { resolveData } from './resolve.js';
import { sameItems } from './same-items.js';
import type { KeyFields, LiveLink, LiveNode, NodeId } from './types.js';

/**
 * What new data changed at most: only fields, also the order, or which nodes and links there are. `growth` is new nodes
 * and links after the others, and nothing else.
 */
export type Change = 'fields' | 'order' | 'growth' | 'structure';

/** The live nodes and links, kept from one version of the data to the next. The arrays are replaced, never changed. */
export class GraphStore {
  nodes: readonly LiveNode[] = [];
  links: readonly LiveLink[] = [];
  keys: KeyFields = { nodeId: 'id', linkSource: 'source', linkTarget: 'target' };
  byId = new NodeIndex<LiveNode>('id');
  readonly live = new LiveObjects();
  #placeIds?: Map<LiveNode, number>;

  /** A node without an id goes by its place in the data, which patches and collapsed groups take from its `index`. */
  idOf(node: LiveNode): NodeId {
    const id = node[this.keys.nodeId];
    if (id != null) return id;
    this.#placeIds ??= new Map([...this.byId].flatMap(([id, known]) => (typeof id === 'number' ? [[known, id]] : [])));
    return this.#placeIds.get(node) ?? node.index;
  }

  /**
   * Joins `data` to the present nodes and links, and throws if it has the wrong shape. The steps change nothing, so they
   * may be given up at any point. The function that they return does, and is quick. When all nodes are new, its
   * `ends` save a pass over the links.
   */
  *join(data: unknown, keys: KeyFields, reporter: Reporter): Steps<(() => Change) & { ends?: Ends }> {
    const { live } = this;
    const resolved = yield* resolveData(data, keys, reporter);
    const invalidPlaces = new Tally();
    const nodes: LiveNode[] = [];
    const links: LiveLink[] = [];
    const kept = new KeptNodes(this.nodes);
    const outdated: Record<'nodes' | 'links', number[]> = { nodes: [], links: [] };
    let added = 0;

    // The index of places becomes the index of nodes, which saves hashing every id again.
    const byId = resolved.places as NodeIndex<number | LiveNode>;
    const entries = resolved.places.entries();
    const joinNode = (): void => {
      const [id, place] = entries.next().value!;
      if (!nodes[place]) {
        const [record, existing] = [resolved.nodes[place], this.byId.get(id)];
        const node = (nodes[place] = live.node(record, invalidPlaces, existing));
        if (node === existing) {
          kept.add(node, place);
          if (!live.showsNode(node, record)) outdated.nodes.push(place);
        } else {
          node.index = place;
          added++;
        }
      }
      byId.set(id, nodes[place]);
    };
    yield* inSteps(byId.size, joinNode, 0.5, 0.7);

    const matches = yield* matchLinks(this.links, kept, resolved);
    const joinLink = (i: number): void => {
      const [record, existing] = [resolved.links[i], matches[i]];
      links.push(live.link(record, nodes[resolved.source[i]], nodes[resolved.target[i]], existing));
      if (!existing) {
        links[i].index = i;
        added++;
      } else if (links[i] === existing && !live.showsLink(existing, record)) outdated.links.push(i);
    };
    yield* inSteps(resolved.links.length, joinLink, 0.7, 1);

    const commit = (): Change => {
      for (const i of outdated.nodes) live.replaceNode(nodes[i], resolved.nodes[i], invalidPlaces);
      for (const i of outdated.links) live.replaceLink(links[i], resolved.links[i]);
      if (kept.count) nodes.forEach((node, place) => (node.index = place));
      reportInvalidPlaces(invalidPlaces, reporter);

      const restructured = added > 0 || nodes.length !== this.nodes.length || links.length !== this.links.length;
      const sameOrder = !restructured && sameItems(nodes, this.nodes) && sameItems(links, this.links);
      if (!sameOrder) [this.nodes, this.links] = [nodes, links];
      [this.keys, this.byId, this.#placeIds] = [keys, byId as NodeIndex<LiveNode>, undefined];
      return restructured ? 'structure' : sameOrder ? 'fields' : 'order';
    };
    return Object.assign(commit, { ends: kept.count ? undefined : resolved });
  }
}
