import { grown, holds, overlaps, rectAround, rectBetween, type Path } from './rects.js';
import { cutsFor, Strips } from './strips.js';
import type { Guide, Obstacle, Plan, Wish } from './types.js';

/** In CSS pixels: what a route likes to keep clear of an obstacle, what it must, and the space between two routes. */
export const [MARGIN, CLEARANCE, GAP] = [10, 1, 9];

export const isSolid = ({ kind }: Obstacle): boolean => kind === 'node' || kind === 'title';

/** Whether a frame is one that a link has no business in. */
export function isForeign({ rect }: Obstacle, { ends }: Wish): boolean {
  return !holds(rect, ends[0].body.rect) && !holds(rect, ends[1].body.rect);
}

/** Whether a route's two nodes have moved alike, if at all, so that it still fits them. */
export function stillFits({ moves: [source, target] }: Pick<Guide, 'moves'>): boolean {
  return Math.abs(source[0] - target[0]) + Math.abs(source[1] - target[1]) < 1e-3;
}

/** The room that a layout has left for the labels of links. */
function labelRooms({ wishes }: Plan): Obstacle[] {
  return wishes.flatMap((wish): Obstacle | [] => {
    const guide = wish?.guide;
    if (!wish?.label || !guide?.label || !stillFits(guide)) return [];
    const [[x, y], [dx, dy]] = [guide.label, guide.moves[0]];
    return { kind: 'label', rect: rectAround([x + dx, y + dy], ...wish.label), link: wish.link };
  });
}

/** The obstacles of a plan, ready to be searched. */
export class Board {
  readonly unit: number;
  readonly all: Obstacle[];
  readonly obstacles: Strips<Obstacle>;
  readonly hasFrames: boolean;
  /** The steps that searches have taken. Effort is counted, so that routes do not depend on the machine's speed. */
  work = 0;

  constructor(readonly plan: Plan) {
    this.unit = plan.unit;
    this.all = [...plan.obstacles, ...labelRooms(plan)];
    this.obstacles = new Strips(cutsFor(this.all), MARGIN * plan.unit);
    for (const obstacle of this.all) this.obstacles.add(obstacle);
    // A node around others is a backdrop. Their links must be able to run on it.
    for (const outer of plan.obstacles) {
      const isInside = ({ body, rect }: Obstacle): boolean => !!body && holds(outer.rect, rect);
      if (outer.kind === 'node' && this.obstacles.near(outer.rect).some(isInside)) outer.kind = 'frame';
    }
    this.hasFrames = plan.obstacles.some(({ kind }) => kind === 'frame');
  }

  /** Whether a right-angled path between the boxes of its ends touches no node and no title. */
  isFree(path: Path, { ends }: Wish): boolean {
    for (let i = 1; i < path.length; i++) {
      const way = grown(rectBetween(path[i - 1], path[i]), (CLEARANCE * this.unit) / 2);
      for (const obstacle of this.obstacles.near(way)) {
        const { body } = obstacle;
        const isEnd = (i === 1 && body === ends[0].body) || (i === path.length - 1 && body === ends[1].body);
        if (isSolid(obstacle) && !isEnd && overlaps(way, obstacle.rect)) return false;
      }
    }
    return true;
  }
}
