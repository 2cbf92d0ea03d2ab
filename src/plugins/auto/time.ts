// The rules for data with times.

import { findTimeField } from '../../algorithms.js';
import type { DataApi, Fields, LiveLink } from '../../plugin.js';
import { sampleOf } from './field-summary.js';

/** With a smaller share of repeats, links between the same nodes are no series of events. */
const MIN_REPEATS = 0.1;

/** The options for the data's times, and its links with one for each series of events. */
export function findTimes({ store, info }: DataApi, given: Fields): { options: Fields; links: readonly LiveLink[] } {
  const { links } = store;
  const isNamed = given.linkTime || given.nodeTime;
  const [ofLinks, ofNodes] = [sampleOf(links), sampleOf(store.nodes)];
  if (
    info.kind === 'diagram' ||
    !(isNamed || given.mergeLinks || findTimeField(ofLinks, true) || findTimeField(ofNodes, false))
  )
    return { options: {}, links };
  const seen = new Map<Fields, Set<Fields>>();
  const distinct = links.filter(({ source, target }) => {
    const targets = seen.get(source) ?? seen.set(source, new Set()).get(source)!;
    return (
      targets.size < targets.add(target).size &&
      ((given.directed ?? info.directed) || source === target || !seen.get(target)?.has(source))
    );
  });
  const repeats = distinct.length <= (1 - MIN_REPEATS) * links.length;
  const linkTime = isNamed ? given.linkTime : findTimeField(ofLinks, repeats);
  const nodeTime = isNamed ? given.nodeTime : findTimeField(ofNodes, false);
  const mergeLinks = given.mergeLinks ?? (!!linkTime && repeats);
  return { options: { linkTime, nodeTime, mergeLinks }, links: mergeLinks ? distinct : links };
}
