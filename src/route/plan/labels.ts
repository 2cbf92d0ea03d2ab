// Finds an upright place for a link's label, beside its route or on it.

import { clamp } from '../../graph/math.js';
import { stillFits, type Board } from './board.js';
import { grown, holds, lengthOf, mix, overlaps, rectAround, shifted, stretchInside } from './rects.js';
import type { Pair, Path, Rect } from './rects.js';
import { Strips } from './strips.js';
import type { Wish } from './types.js';
import type { Wires } from './wires.js';

/** Between a label and its link, in CSS pixels. */
const LABEL_GAP = 3;
/** What a label pays for covering a node or a title, another label, a link or a border, and its own link. */
const [ON_NODE, ON_LABEL, ON_LINE, ON_ITSELF] = [2000, 400, 60, 45];
/** What it pays where another link comes within so many CSS pixels, and might be taken for its own. */
const [BESIDE_OTHER, DOUBT] = [36, 8];
/** What it pays besides where another link does not just graze it, and so seems to be its own. */
const STRUCK = 90;
const AT_MARKER = 50;
/** What it pays for each CSS pixel from the best place. */
const DISTANCE = 0.25;
const PLACES_TRIED = 16;

interface Place {
  center: Pair;
  cost: number;
  isOnLine: boolean;
  isAtMarker: boolean;
}

export class LabelPlacer {
  readonly #placed: Strips<{ rect: Rect }>;

  constructor(
    private readonly board: Board,
    private readonly wires: Wires,
  ) {
    this.#placed = new Strips(board.obstacles.cuts, 0);
  }

  take(center: Pair, size: Pair): void {
    this.#placed.add({ rect: rectAround(center, ...size) });
  }

  /** The centre of the label of a link that runs along `line`. */
  place(wish: Wish, line: Path): Pair {
    let [best, least] = [line[0], Infinity];
    for (const place of this.#placesFor(wish, line).sort((a, b) => a.cost - b.cost)) {
      if (place.cost >= least) break;
      const cost = place.cost + this.#costAt(place, wish);
      if (cost < least) [best, least] = [place.center, cost];
    }
    this.take(best, wish.label!);
    return best;
  }

  /** Takes a place beside `line` where the label touches nothing and is in no doubt. Returns whether there is one. */
  reserve(wish: Wish, line: Path): boolean {
    const places = this.#placesFor(wish, line).sort((a, b) => a.cost - b.cost);
    const place = places.find((place) => !place.isOnLine && !place.isAtMarker && !this.#costAt(place, wish));
    if (place) this.take(place.center, wish.label!);
    return !!place;
  }

  #placesFor({ label, guide, ends }: Wish, line: Path): Place[] {
    const { unit } = this.board;
    const [width, height] = label!;
    const lengths = line.slice(1).map((point, i) => lengthOf(line[i], point));
    const total = lengths.reduce((sum, length) => sum + length);
    const [given] = guide?.label && stillFits(guide) ? shifted([guide.label], ...guide.moves[0]) : [];
    const places: Place[] = [];
    let before = 0;
    lengths.forEach((length, i) => {
      const [a, b] = [line[i], line[i + 1]];
      if (!length) return;
      const [dx, dy] = [(b[0] - a[0]) / length, (b[1] - a[1]) / length];
      const offset = (Math.abs(dy) * width + Math.abs(dx) * height) / 2 + LABEL_GAP * unit;
      const count = Math.floor((PLACES_TRIED * length) / total / 2);
      const shares = Array.from({ length: 2 * count + 1 }, (_, k) => (k + 1) / (2 * count + 2));
      if (given) shares.push(clamp(((given[0] - a[0]) * dx + (given[1] - a[1]) * dy) / length, 0, 1));
      for (const share of shares) {
        const [x, y] = mix(a, b, share);
        const along = before + share * length;
        const half = (Math.abs(dx) * width + Math.abs(dy) * height) / 2;
        const isAtMarker = along - half < ends[0].run || along + half > total - ends[1].run;
        // Above a link or on its right is the usual side.
        const usual = dy - dx > 0 ? 1 : -1;
        for (const side of [usual, -usual, 0]) {
          const center: Pair = [x + dy * side * offset, y - dx * side * offset];
          const distance = given ? lengthOf(center, given) : Math.abs(along - total / 2);
          places.push({
            center,
            cost: (DISTANCE * distance) / unit + (side ? 0 : ON_ITSELF) + (isAtMarker ? AT_MARKER : 0),
            isOnLine: !side,
            isAtMarker,
          });
        }
      }
      before += length;
    });
    return places;
  }

  #costAt({ center, isOnLine }: Place, wish: Wish): number {
    const { board } = this;
    const rect = rectAround(center, ...wish.label!);
    const wide = grown(rect, 2 * board.unit);
    let cost = ON_LABEL * this.#placed.near(rect).length;
    board.work += 0.2;
    for (const { kind, rect: other, link } of board.obstacles.near(wide)) {
      if (!overlaps(wide, other) || link === wish.link) continue;
      const covered = (axis: number): number =>
        (Math.min(wide[axis + 2], other[axis + 2]) - Math.max(wide[axis], other[axis])) / (wide[axis + 2] - wide[axis]);
      if (kind === 'frame') cost += holds(other, rect) ? 0 : ON_LINE;
      else if (kind === 'label') cost += link === undefined ? ON_LABEL : ON_LINE / 2;
      else cost += ON_NODE * (1 + covered(0) * covered(1));
    }
    const crossed = new Map<Wish, number>();
    let isInDoubt = false;
    const around = grown(rect, DOUBT * board.unit);
    for (const { path, index, wish: other } of this.wires.near(around)) {
      const [a, b] = [path[index], path[index + 1]];
      const inside = !(isOnLine && other === wish) && stretchInside(a, b, rect);
      if (inside) {
        const [x, y] = mix(a, b, (inside[0] + inside[1]) / 2);
        const off = Math.max(Math.abs(x - center[0]) / wish.label![0], Math.abs(y - center[1]) / wish.label![1]);
        const price = ON_LINE + (other === wish ? 0 : STRUCK * Math.min(1, 4 * (1 - 2 * off)));
        crossed.set(other, Math.max(price, crossed.get(other) ?? 0));
      } else isInDoubt ||= !isOnLine && other !== wish && !!stretchInside(a, b, around);
    }
    for (const price of crossed.values()) cost += price;
    return cost + (isInDoubt ? BESIDE_OTHER : 0);
  }
}
