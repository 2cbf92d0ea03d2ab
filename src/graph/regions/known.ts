// Keeps the regions of live nodes from one state of the data to the next.

import { runAtOnce } from '../../steps.js';
import { matchNumbers } from '../match-numbers.js';
import { strengthsOf, type WeightedTopology } from '../metrics/adjacency.js';
import type { LiveNode } from '../types.js';
import { findRegions } from './find.js';
import { NONE, type Regions } from './types.js';

/** The regions of some nodes. */
export class KnownRegions {
  readonly nodes: readonly LiveNode[];
  readonly #strength: Float64Array;

  /** `drift` is the share of the links that have changed since the regions were last found afresh. */
  constructor(
    nodes: readonly LiveNode[],
    network: WeightedTopology,
    readonly regions: Regions,
    readonly drift = 0,
  ) {
    this.nodes = [...nodes];
    this.#strength = strengthsOf(network);
  }

  /** For each of these nodes, its index in the regions' columns, or `NONE`. */
  placesOf(nodes: readonly LiveNode[]): Int32Array {
    const places = new Int32Array(nodes.length);
    let all: Map<LiveNode, number> | undefined;
    const find = (node: LiveNode): number => (all ??= new Map(this.nodes.map((own, i) => [own, i]))).get(node) ?? NONE;
    nodes.forEach((node, i) => (places[i] = this.nodes[i] === node ? i : find(node)));
    return places;
  }

  /** Other regions of the same data, with this one's numbers as far as possible. */
  lendNumbers(nodes: readonly LiveNode[], regions: Regions): Regions {
    const before = this.placesOf(nodes).map((at) => this.regions.community[at] ?? NONE);
    return { ...regions, community: new Int32Array(matchNumbers(before, new Uint32Array(regions.community))) };
  }

  /** The regions of a later state. Only nodes that are new, or whose links have changed, may move. */
  follow(nodes: readonly LiveNode[], network: WeightedTopology): KnownRegions {
    const places = this.placesOf(nodes);
    const carry = (column: Int32Array): Int32Array => places.map((at) => column[at] ?? NONE);
    const community = carry(this.regions.community);
    const isSettled = new Uint8Array(nodes.length);
    let [changed, total] = [0, 0];
    strengthsOf(network).forEach((own, node) => {
      const change = Math.abs(own - (this.#strength[places[node]] ?? 0));
      isSettled[node] = +(community[node] !== NONE && change <= 1e-9 * own);
      changed += change;
      total += own;
    });
    const earlier = { community, parts: this.regions.parts.map(carry), isSettled };
    const regions = this.lendNumbers(nodes, runAtOnce(findRegions({ network, earlier })));
    return new KnownRegions(nodes, network, regions, this.drift + (changed / total || 0));
  }
}
