// Names for links that outlast their live objects: in options, in states and in patches.

import { findLinks } from './patch.js';
import type { GraphStore } from './store.js';
import type { Fields, LiveLink, LiveNode } from './types.js';

type Store = Pick<GraphStore, 'links' | 'byId' | 'keys' | 'idOf'>;

/** For each link of the store, a record with its ends, its `id` if it has one, and else its `index` if it has a parallel. */
export function referencesTo(store: Store, links: readonly LiveLink[]): Fields[] {
  const { linkSource, linkTarget } = store.keys;
  const counts = new Map<LiveNode, Map<LiveNode, number>>();
  for (const { id, source, target } of links) {
    if (id == null) counts.set(source, (counts.get(source) ?? new Map()).set(target, 0));
  }
  const places = new Map<LiveLink, number>();
  for (let i = 0; counts.size && i < store.links.length; i++) {
    const link = store.links[i];
    const byTarget = counts.get(link.source);
    if (!byTarget?.has(link.target)) continue;
    byTarget.set(link.target, byTarget.get(link.target)! + 1);
    places.set(link, i);
  }
  return links.map((link) => {
    const ends = { [linkSource]: store.idOf(link.source), [linkTarget]: store.idOf(link.target) };
    if (link.id != null) return { id: link.id, ...ends };
    return counts.get(link.source)!.get(link.target)! > 1 ? { ...ends, index: places.get(link) } : ends;
  });
}

/** The links that these references name. `source` and `target` serve whatever the data calls the ends. */
export function linksNamedBy(store: Store, references: readonly unknown[]): LiveLink[] {
  const { linkSource, linkTarget } = store.keys;
  const named = (references as Fields[]).map((reference) =>
    reference?.source == null || typeof reference.source === 'object'
      ? reference
      : { [linkSource]: reference.source, [linkTarget]: reference.target, ...reference },
  );
  return findLinks(store, named).filter((link) => !!link);
}
