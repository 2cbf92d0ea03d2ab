// Gives neighbouring regions colours that are far apart, also for colour-blind readers.

import { contrast, parseCssColor, type NodeId, type Rgba } from '../../plugin.js';
import { WHOLE, type Atlas } from './atlas.js';

/**
 * From linear RGB to what is seen: with normal vision, and with protanopia, deuteranopia and tritanopia (Machado, Oliveira and
 * Fernandes, 2009).
 */
// prettier-ignore
const VISIONS = [
  [1, 0, 0, 0, 1, 0, 0, 0, 1],
  [0.152, 1.053, -0.205, 0.115, 0.786, 0.099, -0.004, -0.048, 1.052],
  [0.367, 0.861, -0.228, 0.28, 0.673, 0.047, -0.012, 0.043, 0.969],
  [1.256, -0.077, -0.179, -0.078, 0.931, 0.148, 0.005, 0.691, 0.304],
];
const SWEEPS = 3;
/** How much an even use of the colours counts beside the contrast at the borders. */
const BALANCE = 8;
/** What it costs that a large region has a colour which is faint on the page. Up close, that region fills the view. */
const FAINT = 6;
/** What it costs to have a neighbour's colour. */
const SAME = 100;

/** For each pair of colours, from 0 to 1, how alike their tints look to the reader who sees least of the difference. */
function likenesses(colors: readonly Rgba[]): number[][] {
  const seen = colors.map((color) => {
    const [r, g, b] = color.map((value) => (value / 255) ** 2.2);
    return VISIONS.map((m) =>
      [0, 3, 6].map((row) => Math.max(0, m[row] * r + m[row + 1] * g + m[row + 2] * b) ** (1 / 2.2)),
    );
  });
  const distance = (a: number[], b: number[]): number => {
    const [red, green, blue] = a.map((value, i) => value - b[i]);
    // A tint keeps little of a colour's lightness, so its hue counts for more.
    return Math.hypot(red - green, (red + green) / 2 - blue, (red + green + blue) / 6);
  };
  return seen.map((a) =>
    seen.map((b) => 1 / (1 + 15 * Math.min(...a.map((own, vision) => distance(own, b[vision]))) ** 2)),
  );
}

/** The places of the outermost regions in a palette. A region keeps its place for as long as no neighbour has the same. */
export class Coloring {
  #places = new Map<NodeId, number>();

  placeOf(id: NodeId): number | undefined {
    return this.#places.get(id);
  }

  forget(): void {
    this.#places = new Map();
  }

  /** Returns whether any region has another place than before. */
  update(atlas: Atlas, palette: readonly Rgba[]): boolean {
    const { groups } = atlas.scene.groupTree;
    const before = this.#places;
    const regions = atlas.childrenOf(WHOLE).toSorted((a, b) => groups[b].members.length - groups[a].members.length);
    const chosen = new Map<number, number>();
    const used = palette.map(() => 0);
    const shareOf = (group: number): number => ((atlas.of(group)?.diameter ?? 0) / atlas.diameter) ** 2 || 0;
    const choose = (group: number, place: number): void => {
      chosen.set(group, place);
      used[place] += shareOf(group);
    };
    const free = regions.filter((group) => {
      const place = before.get(groups[group].id)!;
      if (!(place < palette.length) || atlas.bordersOf(group).some(([other]) => chosen.get(other) === place))
        return true;
      choose(group, place);
    });

    const alike = free.length ? likenesses(palette) : [];
    const background = parseCssColor(atlas.scene.theme.background)!;
    const contrasts = palette.map((color) => Math.min(4, contrast(color, background)));
    const costOf = (group: number, place: number): number =>
      atlas.bordersOf(group).reduce(
        (cost, [other, length]) => {
          const theirs = chosen.get(other);
          if (theirs === undefined) return cost;
          return cost + (theirs === place ? SAME : 0) + alike[place][theirs] * Math.sqrt(length / atlas.diameter);
        },
        (FAINT * shareOf(group)) / contrasts[place],
      );
    // Two regions of about one size can trade colours where neither could take another by itself.
    const trade = (a: number, b: number): void => {
      const total = (): number => costOf(a, chosen.get(a)!) + costOf(b, chosen.get(b)!);
      const [cost, ofA, ofB] = [total(), chosen.get(a)!, chosen.get(b)!];
      chosen.set(a, ofB).set(b, ofA);
      if (total() >= cost) return void chosen.set(a, ofA).set(b, ofB);
      used[ofA] += shareOf(b) - shareOf(a);
      used[ofB] += shareOf(a) - shareOf(b);
    };
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const group of free) {
        if (sweep) used[chosen.get(group)!] -= shareOf(group);
        const costs = used.map((share, place) => BALANCE * share * Math.sqrt(shareOf(group)) + costOf(group, place));
        choose(group, costs.indexOf(Math.min(...costs)));
      }
      free.forEach((group, i) => free.slice(i + 1, i + palette.length).forEach((other) => trade(group, other)));
    }
    // Those that a filter has taken out get their colours back when they return.
    this.#places = new Map([...before, ...regions.map((group) => [groups[group].id, chosen.get(group)!] as const)]);
    return regions.some((group) => before.get(groups[group].id) !== chosen.get(group));
  }
}
