import { inSteps, type Steps } from '../steps.js';
import type { ResolvedData } from './resolve.js';
import type { LiveLink, LiveNode } from './types.js';

/** The new place of each node that stays. */
export class KeptNodes {
  count = 0;
  readonly #byIndex: Float32Array;
  /** While a group is collapsed, a node's `index` is not its place. A map for all would slow the join by a third. */
  readonly #others = new Map<LiveNode, number>();

  constructor(private readonly before: readonly LiveNode[]) {
    this.#byIndex = new Float32Array(before.length).fill(NaN);
  }

  add(node: LiveNode, place: number): void {
    this.count++;
    if (this.before[node.index] === node) this.#byIndex[node.index] = place;
    else this.#others.set(node, place);
  }

  /** NaN for a node that goes. */
  placeOf(node: LiveNode): number {
    return this.before[node.index] === node ? this.#byIndex[node.index] : (this.#others.get(node) ?? NaN);
  }
}

/** For each new link, one of the `previous` with the same ends, where there is one left. */
export function* matchLinks(
  previous: readonly LiveLink[],
  kept: KeptNodes,
  { nodes, source, target }: ResolvedData,
): Steps<(LiveLink | undefined)[]> {
  const keyAt = (i: number): number => source[i] * nodes.length + target[i];
  const matches: (LiveLink | undefined)[] = [];
  const strays = new Map<number, LiveLink[]>();
  yield* inSteps(kept.count && previous.length, (i) => {
    const link = previous[i];
    const key = kept.placeOf(link.source) * nodes.length + kept.placeOf(link.target);
    if (Number.isNaN(key)) return;
    // Links mostly keep their order, and then no index is needed.
    if (!strays.size && key === keyAt(matches.length)) matches.push(link);
    else if (!strays.get(key)?.push(link)) strays.set(key, [link]);
  });
  const inOrder = matches.length;
  yield* inSteps(strays.size && source.length - inOrder, (i) => matches.push(strays.get(keyAt(inOrder + i))?.shift()));
  return matches;
}
