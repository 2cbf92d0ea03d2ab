// Links within a rank. They run straight between neighbours, and otherwise arch over what lies between their ends.

import type { Sides } from '../../../graph/types.js';
import { roundedSpline, type Pair } from '../elbows.js';
import { LABEL_GAP } from '../steps/grid.js';
import type { Diagram, Shape, Size } from '../steps/types.js';

/** The least length of a straight link, and the usual space between two nodes. */
const [MIN_LENGTH, NODE_GAP] = [36, 20];
/** What stays in sight of a link on each side of its label. */
const LEAD = 12;
/** Between two straight links. */
const PAIR_GAP = 10;
/** How far the first arch rises above the nodes, and each further one above the last. */
const [FIRST_RISE, NEXT_RISE] = [20, 9];
const ARCH_RADIUS = 22;

/** Its ends are nodes, which are items of a layer. */
export interface FlatLink {
  link: number;
  from: number;
  to: number;
  label?: Size;
}

export interface FlatRoute {
  link: number;
  /** The control points from its source to its target. */
  points: number[];
  label?: Pair;
}

export interface Ranks extends Pick<Diagram, 'routing' | 'nodeGap'> {
  /** The items of each rank that a link cannot run through, from left to right. */
  rows: number[][];
  /** By node. */
  nodes: Shape[];
  /** By node. It is widened by the room that the links need. */
  reach: Sides[];
}

interface Course extends FlatLink {
  left: number;
  right: number;
  /** From the centres of its nodes to its level part. */
  drop: number;
  /** Of an arch, how far from the centre of each node it stands. */
  feet?: Pair;
  /** From the left node's centre to where the space beside it starts. */
  clear: number;
}

export class FlatLinks {
  readonly #courses: Course[];

  /** Makes room for the links in `ranks.reach`. */
  constructor(
    links: FlatLink[],
    private readonly ranks: Ranks,
  ) {
    const { rows, nodes, reach, nodeGap = NODE_GAP } = ranks;
    const places = new Map(rows.flatMap((row, rank) => row.map((item, place) => [item, { rank, place }] as const)));
    const placeOf = (node: number): number => places.get(node)!.place;
    const spanOf = ({ left, right }: Course): number => placeOf(right) - placeOf(left);
    this.#courses = links.map((link) => {
      const [left, right] = [link.from, link.to].sort((a, b) => placeOf(a) - placeOf(b));
      return { ...link, left, right, drop: 0, clear: reach[left].right };
    });
    this.#courses.sort((a, b) => spanOf(a) - spanOf(b));
    const widen = (node: number, side: keyof Sides, to: number): void =>
      void (reach[node] = { ...reach[node], [side]: Math.max(reach[node][side], to) });

    // A label or a loop beside a node is in the way. A label below it only makes it reach further on both sides.
    const isOpen = (node: number, side: 'left' | 'right'): boolean =>
      reach[node][side] <= Math.min(nodes[node].left, nodes[node].right);
    const straight = new Map<number, Course[]>();
    const arches = this.#courses.filter((course) => {
      const { left, right } = course;
      const others = straight.get(left) ?? [];
      const capacity = nodes[left].isBox && nodes[right].isBox ? 2 : 1;
      if (spanOf(course) > 1 || others.length === capacity || !isOpen(left, 'right') || !isOpen(right, 'left'))
        return true;
      straight.set(left, [...others, course]);
    });
    for (const pair of straight.values()) {
      pair.forEach((course, i) => {
        const { left, right, label, clear } = course;
        course.drop =
          (pair.length - 1) * (i ? 1 : -1) * Math.min(PAIR_GAP / 2, nodes[left].halfHeight, nodes[right].halfHeight);
        const ends = 2 * Math.max(LEAD, ...[left, right].map((node) => (nodes[node].ends?.width ?? 0) + LABEL_GAP));
        const length = label || nodes[left].ends || nodes[right].ends ? ends + (label?.width ?? LEAD) : 0;
        widen(left, 'right', clear + Math.max(length, ranks.nodeGap ?? MIN_LENGTH) - nodeGap);
        if (label) widen(left, i ? 'bottom' : 'top', Math.abs(course.drop) + LABEL_GAP + label.height);
      });
    }

    /** By rank and place, how high all reaches there. Odd places are the spaces between the items. */
    const skylines = rows.map((row) => row.flatMap((item) => Array(2).fill((reach[item]?.top ?? 0) + FIRST_RISE)));
    const feet = new Map<number, number>();
    const footOf = (node: number, side: number): number => {
      const taken = feet.get(2 * node + side) ?? 0;
      feet.set(2 * node + side, taken + 1);
      // Higher arches stand nearer to the centre, so that they enclose the lower ones.
      return nodes[node].isBox ? (0.6 * nodes[node].halfWidth) / (1 + taken / 2) : 0;
    };
    for (const course of arches) {
      const { left, right, label, clear } = course;
      const skyline = skylines[places.get(left)!.rank];
      const [from, to] = [2 * placeOf(left) + 1, 2 * placeOf(right)];
      const ends = [left, right].map((node) => nodes[node].halfHeight + (nodes[node].ends?.height ?? 0) + FIRST_RISE);
      const rise = skyline.slice(from, to).reduce((a, b) => Math.max(a, b), Math.max(...ends));
      const top = rise + (label ? LABEL_GAP + label.height : 0);
      skyline.fill(top + NEXT_RISE, from, to);
      [course.drop, course.feet] = [-rise, [footOf(left, 0), footOf(right, 1)]];
      widen(left, 'top', top);
      if (label) widen(left, 'right', clear + label.width);
    }
  }

  routes(centerOf: (node: number) => Pair): FlatRoute[] {
    const { routing, nodeGap = NODE_GAP } = this.ranks;
    return this.#courses.map(({ link, from, left, right, drop, feet, label, clear }) => {
      const [[x0, y], [x1]] = [centerOf(left), centerOf(right)];
      const [a, b] = feet ?? [0, 0];
      // prettier-ignore
      const corners: Pair[] = [[x0, y], [x0 + a, y], [x0 + a, y + drop], [x1 - b, y + drop], [x1 - b, y], [x1, y]];
      const radius = feet && routing !== 'orthogonal' ? ARCH_RADIUS : 0;
      // Links that only pass the rank may lie between the nodes, but not in the room beside the left one.
      const room = this.ranks.reach[left].right + nodeGap - clear;
      return {
        link,
        points: roundedSpline(from === left ? corners : corners.reverse(), radius),
        label: label && [x0 + clear + room / 2, y + drop + (drop > 0 ? 1 : -1) * (LABEL_GAP / 2 + label.height / 2)],
      };
    });
  }
}
