import { inSteps, type Steps } from '../formats/steps.js';
import type { ResolvedData } from './resolve.js';
import type { LiveLink, LiveNode } from './types.js';

/**
 * For each new link, one of the `previous` with the same ends, where there is one left. `kept` gives the new place of
 * each node that stays.
 */
export function* matchLinks(
  previous: readonly LiveLink[],
  kept: Map<LiveNode, number>,
  { nodes, source, target }: ResolvedData,
): Steps<(LiveLink | undefined)[]> {
  const keyAt = (i: number): number => source[i] * nodes.length + target[i];
  const matches: (LiveLink | undefined)[] = [];
  const strays = new Map<number, LiveLink[]>();
  yield* inSteps(kept.size && previous.length, (i) => {
    const link = previous[i];
    const key = kept.get(link.source)! * nodes.length + kept.get(link.target)!;
    if (Number.isNaN(key)) return;
    // Links mostly keep their order, and then no index is needed.
    if (!strays.size && key === keyAt(matches.length)) matches.push(link);
    else if (!strays.get(key)?.push(link)) strays.set(key, [link]);
  });
  const inOrder = matches.length;
  yield* inSteps(strays.size && source.length - inOrder, (i) => matches.push(strays.get(keyAt(inOrder + i))?.shift()));
  return matches;
}
