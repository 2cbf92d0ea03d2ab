import { Tally, type Reporter } from '../errors.js';
import { inSteps, type Steps } from '../steps.js';
import type { Diff } from './diff.js';
import type { Ends } from './graph.js';
import { reportInvalidPlaces } from './live-objects.js';
import { KeptNodes, matchLinks } from './match-links.js';
import type { NodeIndex } from './node-index.js';
import { resolveData } from './resolve.js';
import type { GraphStore } from './store.js';
import type { KeyFields, LiveLink, LiveNode } from './types.js';

export interface Joined {
  /** The diff from the store as it stands at this call. It is quick. */
  diff(): Diff;
  /** When all nodes are new, these save a pass over the links. */
  ends?: Ends;
}

/**
 * Joins `data` to the store's nodes and links by id, and throws if it has the wrong shape. It changes nothing, so it may
 * be given up at any step.
 */
export function* join(store: GraphStore, data: unknown, keys: KeyFields, reporter: Reporter): Steps<Joined> {
  const { live } = store;
  const resolved = yield* resolveData(data, keys, reporter);
  const invalidPlaces = new Tally();
  const nodes: LiveNode[] = [];
  const links: LiveLink[] = [];
  const kept = new KeptNodes(store.nodes);
  const outdated: Record<'nodes' | 'links', number[]> = { nodes: [], links: [] };

  // The index of places becomes the index of nodes, which saves hashing every id again.
  const byId = resolved.places as NodeIndex<number | LiveNode>;
  const entries = resolved.places.entries();
  const nodeFor = (id: unknown, place: number): LiveNode => {
    const record = resolved.nodes[place];
    const existing = store.byId.get(id);
    if (existing) {
      kept.add(existing, place);
      if (!live.showsNode(existing, record)) outdated.nodes.push(place);
      return existing;
    }
    const node = live.newNode(record, invalidPlaces);
    node.index = place;
    return node;
  };
  const joinNode = (): void => {
    const [id, place] = entries.next().value!;
    nodes[place] ??= nodeFor(id, place);
    byId.set(id, nodes[place]);
  };
  yield* inSteps(byId.size, joinNode, 0.5, 0.7);

  const matches = yield* matchLinks(store.links, kept, resolved);
  const joinLink = (i: number): void => {
    const record = resolved.links[i];
    const existing = matches[i];
    links.push(existing ?? live.newLink(record, nodes[resolved.source[i]], nodes[resolved.target[i]]));
    if (!existing) links[i].index = i;
    else if (!live.showsLink(existing, record)) outdated.links.push(i);
  };
  yield* inSteps(resolved.links.length, joinLink, 0.7, 1);

  const diff = (): Diff => {
    const edits = store.replacement(nodes, links, { keys, byId: byId as NodeIndex<LiveNode> });
    for (const i of outdated.nodes) live.replaceNode(edits, nodes[i], resolved.nodes[i], invalidPlaces);
    for (const i of outdated.links) live.replaceLink(edits, links[i], resolved.links[i]);
    reportInvalidPlaces(invalidPlaces, reporter);
    return edits;
  };
  return { diff, ends: kept.count ? undefined : resolved };
}
