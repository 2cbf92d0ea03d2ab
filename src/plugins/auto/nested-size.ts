// Estimates how large a layered drawing of nested groups is, without laying it out. Lengths are in font sizes.

import type { DataGroup, Nesting } from '../../algorithms.js';
import type { Fields, LiveData } from '../../plugin.js';
import { measureLevels } from './structure.js';
import type { Room } from './summary.js';

type Size = [width: number, height: number];

const TEXT_BOX: Size = [8, 1.7];
/** What a group's frame and title add to its content. */
const FRAME: Size = [2.5, 4.5];
const RANK_GAP = 3;
const NODE_GAP = 1.2;

/** A node, a collapsed group, an open group or the whole. */
interface Block {
  parent?: Block;
  depth: number;
  /** Its place among its parent's children. */
  place: number;
  children: Block[];
  /** From the place of each child that has links, to those of its targets. */
  targets: Map<number, Set<number>>;
}

/** What is shown while `openLevels` levels are open. */
export class NestedSize {
  /** Links between the same two shown items count once. */
  readonly linkCount: number;
  readonly #root: Block = { depth: 0, place: 0, children: [], targets: new Map() };
  readonly #blocks = new Map<unknown, Block>();

  constructor(
    { nodes, links }: LiveData,
    private readonly nesting: Nesting,
    private readonly openLevels: number,
  ) {
    for (const node of nodes) this.#shownFor(node);
    const merged = new Map<Block, Set<Block>>();
    for (const link of links) {
      let [source, target] = [this.#shownFor(link.source), this.#shownFor(link.target)];
      if (source !== target) merged.set(source, (merged.get(source) ?? new Set()).add(target));
      // The link orders the two blocks that lie side by side.
      while (source.parent !== target.parent) {
        if (source.depth > target.depth) source = source.parent!;
        else target = target.parent!;
      }
      const { targets } = source.parent!;
      if (source !== target) targets.set(source.place, (targets.get(source.place) ?? new Set()).add(target.place));
    }
    this.linkCount = [...merged.values()].reduce((sum, { size }) => sum + size, 0);
  }

  /** The font size in pixels at which the whole fits. Parts that no link joins may be moved to fill the room. */
  fontSize({ width, height }: Room, isAcross: boolean): number {
    const size = this.#sizeOf(this.#root, isAcross ? 0 : 1);
    const alongFlow = isAcross ? width / size[0] : height / size[1];
    return Math.min(alongFlow, Math.sqrt((width * height) / (size[0] * size[1])));
  }

  #shownFor(node: Fields): Block {
    const own = this.nesting.anchors.get(node);
    let group = own ?? this.nesting.groupOf.get(node);
    while (group && group.depth > this.openLevels) group = group.parent;
    return group && (own || group.depth === this.openLevels)
      ? this.#blockFor(group, group.parent)
      : this.#blockFor(node, group);
  }

  #blockFor(item: unknown, around: DataGroup | undefined): Block {
    const known = this.#blocks.get(item);
    if (known) return known;
    const parent = around ? this.#blockFor(around, around.parent) : this.#root;
    const block = { parent, depth: parent.depth + 1, place: parent.children.length, children: [], targets: new Map() };
    parent.children.push(block);
    this.#blocks.set(item, block);
    return block;
  }

  /** `along` is the side of a size that runs with the flow. */
  #sizeOf({ children, targets }: Block, along: number): Size {
    if (!children.length) return TEXT_BOX;
    const ends = [...targets].flatMap(([from, others]) => Array.from(others, (to) => [from, to]));
    const [source, target] = [0, 1].map((end) => Uint32Array.from(ends, (link) => link[end]));
    const { levelOf, depth } = measureLevels({ nodeCount: children.length, source, target }, false);
    const [lengths, breadths] = [new Float64Array(depth), new Float64Array(depth)];
    children.forEach((child, i) => {
      const size = this.#sizeOf(child, along);
      lengths[levelOf[i]] = Math.max(lengths[levelOf[i]], size[along]);
      breadths[levelOf[i]] += size[1 - along] + NODE_GAP;
    });
    const size: Size = [...FRAME];
    size[along] += lengths.reduce((sum, length) => sum + length + RANK_GAP, -RANK_GAP);
    size[1 - along] += Math.max(...breadths);
    return size;
  }
}
