import { membersOf } from '../../graph/group-node.js';
import type { LiveNode, NodeId, Point } from '../../graph/types.js';
import type { Positions } from '../bodies.js';
import type { LayoutInput } from '../contract.js';

interface Place extends Point {
  region?: NodeId;
}

const regionOf = ({ groups, groupOf }: LayoutInput['groupTree'], node: number): NodeId | undefined =>
  groups[groupOf[node]]?.id;

/** Where the last picture had each node, and in which region. */
export class LastPicture {
  /** Of the nodes that a filter or a collapsed group has taken out since the map was last fitted. */
  readonly #absent: WeakMap<LiveNode, Place>;
  readonly #nodes: readonly LiveNode[];
  readonly #regions: (NodeId | undefined)[];

  /** `mended` is the picture that this one only adds to. */
  constructor(
    { nodes, groupTree }: LayoutInput,
    private readonly positions: Positions,
    mended?: LastPicture,
  ) {
    this.#nodes = [...nodes];
    this.#regions = nodes.map((_, node) => regionOf(groupTree, node));
    this.#absent = mended ? mended.#absent : new WeakMap();
    if (!mended) return;
    mended.#nodes.forEach((node, i) => nodes[node.index] === node || this.#absent.set(node, mended.#placeAt(i)));
  }

  /** The places of the nodes that are still in the same region. NaN for the others. */
  homesIn(input: LayoutInput): Positions {
    const { nodes, groupTree } = input;
    const homes = { x: new Float64Array(nodes.length).fill(NaN), y: new Float64Array(nodes.length).fill(NaN) };
    const take = (node: number, place?: Place): void => {
      if (place && place.region === regionOf(groupTree, node)) [homes.x[node], homes.y[node]] = [place.x, place.y];
    };
    nodes.forEach((node, i) => take(i, this.#absent.get(node)));
    this.#nodes.forEach((node, i) => nodes[node.index] === node && take(node.index, this.#placeAt(i)));
    nodes.forEach((node, i) => {
      // The node of a group that has just collapsed stands amid the places of its members.
      if (membersOf(node) && Number.isNaN(homes.x[i])) [homes.x[i], homes.y[i]] = [input.x[i], input.y[i]];
    });
    return homes;
  }

  #placeAt(i: number): Place {
    return { x: this.positions.x[i], y: this.positions.y[i], region: this.#regions[i] };
  }
}
