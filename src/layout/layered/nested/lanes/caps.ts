// The two ends of each lane along the flow. A cap is a block as wide as its lane, so all else stays on one side of it.

import type { LayoutDirection } from '../../../contract.js';
import { isHorizontal } from '../../direction.js';
import type { Constraint } from '../../steps/network-simplex.js';
import { TITLE_SPACE, type Block } from '../types.js';
import { titleEndOf, titleHeightOf, WALL_MARGIN, type Walls } from './walls.js';

/** The space inside a cap, and that outside. */
const [PADDING, MARGIN] = [14, 10];
/** What a cap adds between itself and a unit or another cap. */
const GAP = 4;

export class Caps {
  /** The block at the start of each lane, and that at its end. Their `y` is the border. */
  readonly blocks = new Map<Walls, Block[]>();
  /** By end, rank and depth. */
  readonly #rows: Walls[][][][] = [[], []];

  constructor(
    all: Walls[],
    private readonly frame: LayoutDirection,
    private readonly x: Float64Array,
  ) {
    for (const walls of all) {
      this.blocks.set(walls, []);
      walls.span.forEach((rank, end) => ((this.#rows[end][rank] ??= [])[walls.lane.depth] ??= []).push(walls));
    }
  }

  /** Adds the caps before a rank (`end` 0) or after it (1). `add` takes a row of blocks, and gives those that hold them. */
  addAt(rank: number, end: number, add: (parts: Block[]) => Block[]): void {
    const { x, frame } = this;
    const rows = this.#rows[end][rank]?.filter(Boolean) ?? [];
    const hasTitle = !isHorizontal(frame) && titleEndOf(frame) === end;
    for (const row of end ? rows.reverse() : rows) {
      const parts = row.map(({ sides, title }): Block => {
        const inside = hasTitle ? titleHeightOf(title) : PADDING - GAP;
        const [x0, x1] = [x[sides[0]] - WALL_MARGIN + 0.5, x[sides[1]] + WALL_MARGIN - 0.5];
        return { x0, x1, above: end ? inside : MARGIN, below: end ? MARGIN : inside, y: 0, gap: GAP, index: 0 };
      });
      add(parts).forEach((block, i) => (this.blocks.get(row[i])![end] = block));
    }
  }

  /** Where titles lie along the flow, lanes must be as long, and links must cross that side beyond them. */
  titleLimits(bendsAfter: (rank: number) => [from: number, to: number, block: Block][]): Constraint[] {
    const limits: Constraint[] = [];
    if (!isHorizontal(this.frame)) return limits;
    const keepApart = (first: Block, second: Block, length: number): number =>
      limits.push({ tail: first.index, head: second.index, length: Math.ceil(length), weight: 0 });
    for (const [{ span, sides, title }, [start, end]] of this.blocks) {
      const [wall, length] = [this.x[sides[0]], title.width + 2 * TITLE_SPACE.side];
      keepApart(start, end, length);
      for (let rank = span[0]; rank < span[1]; rank++) {
        for (const [from, to, bend] of bendsAfter(rank)) {
          if (from < wall === to < wall) continue;
          if (titleEndOf(this.frame)) keepApart(bend, end, bend.below + length);
          else keepApart(start, bend, length);
        }
      }
    }
    return limits;
  }
}
