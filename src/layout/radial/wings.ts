// A tree of text boxes, as a mind map is drawn: branches run left and right from the root, and each box takes only its
// own room. On a ring, wide boxes would need their diagonal. Only such a tree loads this.

import { emptyBox, extendBox } from '../../graph/geometry.js';
import type { Pair } from '../layered/elbows.js';
import { lineTo } from './routes.js';
import { OUTLINE_ROOM } from './sectors.js';
import type { Wheel, WheelDrawing } from './types.js';

/** Between siblings, and what cousins keep apart besides. */
const [NODE_GAP, FAMILY_GAP] = [8, 5];
/** From a parent to its children. It grows with the root of the height over which they spread. */
const [RANK_GAP, SLANT_GAP] = [18, 1.7];
/** Around a link's label. */
const LABEL_MARGIN = 4;
/** Between the members of two groups: their outlines, and a name. */
const GROUP_GAP = 3.5 * OUTLINE_ROOM;
/** Between parallel links. */
const SPREAD = 7;
/** All branches stand on one side where that shows them this much larger, as on a phone. */
const ONE_SIDE_GAIN = 1.15;

/** The top or the bottom of a subtree, in steps from its far end to its root. Each `y` is relative to `shift`. */
interface Contour {
  steps: { length: number; y: number }[];
  length: number;
  shift: number;
}

type Outline = [top: Contour, bottom: Contour];

/** A marker is narrower than it is long. */
const spreadOf = ({ ends }: Wheel['links'][number]): number => Math.max(SPREAD, 0.75 * ends);

function addStep(contour: Contour, length: number, y: number): void {
  contour.steps.push({ length, y: y - contour.shift });
  contour.length += length;
}

const extremeOf = ({ steps, shift }: Contour, pick: typeof Math.max): number =>
  steps.reduce((most, { y }) => pick(most, y), steps[0].y) + shift;

/** How far `lower` must move down to clear `upper` by `gap`. Both start at the same x. */
function clearance(upper: Contour, lower: Contour, gap: number): number {
  let [a, b, most] = [upper.steps.length - 1, lower.steps.length - 1, -Infinity];
  for (let [passedA, passedB] = [0, 0]; a >= 0 && b >= 0;) {
    const [above, below] = [upper.steps[a], lower.steps[b]];
    most = Math.max(most, above.y + upper.shift - below.y - lower.shift + gap + (passedA + passedB ? FAMILY_GAP : 0));
    const [endA, endB] = [passedA + above.length, passedB + below.length];
    if (endA <= endB) [a, passedA] = [a - 1, endA];
    if (endB <= endA) [b, passedB] = [b - 1, endB];
  }
  return most;
}

/** The contour of two subtrees, where `near` hides `far`. It reuses the longer one. */
function overlay(near: Contour, far: Contour): Contour {
  if (near.length >= far.length) return near;
  for (let hidden = near.length; hidden > 0 && far.steps.length;) {
    const step = far.steps.pop()!;
    if ((hidden -= step.length) < 0) far.steps.push({ ...step, length: -hidden });
  }
  for (const { length, y } of near.steps) far.steps.push({ length, y: y + near.shift - far.shift });
  return far;
}

class Wings {
  // By node.
  readonly #links: Wheel['links'][];
  /** Its y relative to its parent's. */
  readonly #drop: Float64Array;
  /** From its parent's outline: to where its link has done bending, and to its own outline. */
  readonly #bend: Float64Array;
  readonly #start: Float64Array;
  /** The room for the labels and markers of the links from its parent. */
  readonly #leads: { width: number; height: number }[];

  constructor(private readonly wheel: Wheel) {
    const { bodies, links } = wheel;
    [this.#drop, this.#bend, this.#start] = [0, 0, 0].map(() => new Float64Array(bodies.length));
    this.#links = bodies.map(() => []);
    for (const link of links) this.#links[link.outer].push(link);
    this.#leads = this.#links.map((own) => ({
      width: own.reduce((most, { label, ends }) => Math.max(most, ends + (label ? label.width + LABEL_MARGIN : 0)), 0),
      // Each label stands above its link. As much room below the last keeps the links centred on the box.
      height: own.reduce((sum, link) => sum + spreadOf(link) + (link.label?.height ?? 0), own[0]?.label?.height ?? 0),
    }));
  }

  /** The first `count` branches run to the right, and the others to the left. By default, both sides are about as high. */
  draw(count?: number): WheelDrawing {
    const { bodies, children, parent, links } = this.wheel;
    const [outlines, heights]: [Outline[], number[]] = [[], []];
    for (let node = bodies.length - 1; node > 0; node--) {
      const { halfWidth, halfHeight } = bodies[node];
      const own = children[node];
      outlines[node] = this.#stack(own, outlines);
      // A deeper cousin must not touch the end of a leaf.
      const length = 2 * halfWidth + (own.length ? 0 : RANK_GAP / 2);
      outlines[node].forEach((contour, end) => addStep(contour, length, end ? halfHeight : -halfHeight));
      const ofChildren = own.reduce((sum, child) => sum + heights[child], 0);
      heights[node] = Math.max(2 * halfHeight + NODE_GAP, ofChildren);
    }
    const branches = children[0];
    if (count === undefined) {
      let excess = branches.reduce((sum, node) => sum + heights[node], 0);
      for (count = 0; excess >= heights[branches[count]]; count++) excess -= 2 * heights[branches[count]];
    }
    const side = new Int8Array(bodies.length);
    [branches.slice(0, count), branches.slice(count)].forEach((wing, i) => {
      this.#stack(wing, outlines);
      for (const node of wing) side[node] = i ? -1 : 1;
    });

    const [box, centers] = [emptyBox(), [] as Pair[]];
    bodies.forEach(({ halfWidth, halfHeight }, node) => {
      const up = parent[node];
      const out = node && (side[node] ||= side[up]) * (bodies[up].halfWidth + this.#start[node] + halfWidth);
      centers.push(node ? [centers[up][0] + out, centers[up][1] + this.#drop[node]] : [0, 0]);
      extendBox(box, ...centers[node], halfWidth, halfHeight);
    });
    const routes = new Map(this.#links.flatMap((_, node) => this.#routesTo(node, centers, side[node])));
    return { box, centers, routes: links.map((link) => routes.get(link)!) };
  }

  /** Puts siblings one below the other, with their parent midway. Returns the outline from the parent's edge on. */
  #stack(siblings: number[], outlines: Outline[]): Outline {
    if (!siblings.length) return [0, 1].map((): Contour => ({ steps: [], length: 0, shift: 0 })) as Outline;
    const { nodeGap = NODE_GAP, rankGap, groups } = this.wheel;
    const lead = siblings.reduce((most, node) => Math.max(most, this.#leads[node].width), 0);
    let [whole, span]: [Outline?, number?] = [];
    /** The bottom of the groups above. */
    let wall = -Infinity;
    for (const [i, node] of siblings.entries()) {
      const [own, half] = [outlines[node], this.#leads[node].height / 2];
      if (lead) own.forEach((contour, end) => addStep(contour, lead, end ? half : -half));
      // Many parallel links are wider than their box.
      const gap = Math.max(nodeGap, 2 * (half - this.wheel.bodies[node].halfHeight));
      if (whole && groups && groups[node] !== groups[siblings[i - 1]]) wall = extremeOf(whole[1], Math.max) + GROUP_GAP;
      const least = wall > -Infinity ? wall - extremeOf(own[0], Math.min) : 0;
      span = this.#drop[node] = whole ? Math.max(least, clearance(whole[1], own[0], gap)) : 0;
      for (const contour of own) contour.shift += span;
      whole = whole ? [overlay(whole[0], own[0]), overlay(own[1], whole[1])] : own;
    }
    const bend = rankGap ?? RANK_GAP + SLANT_GAP * Math.sqrt(span!);
    for (const node of siblings) {
      this.#drop[node] -= span! / 2;
      [this.#bend[node], this.#start[node]] = [bend, bend + lead];
    }
    whole!.forEach((contour, end) => {
      contour.shift -= span! / 2;
      addStep(contour, bend, ((end ? 1 : -1) * span!) / 2);
    });
    return whole!;
  }

  /** Each is one curve from the parent's side, and then runs straight under its label. */
  #routesTo(node: number, centers: Pair[], side: number): [Wheel['links'][number], WheelDrawing['routes'][number]][] {
    const { bodies, parent } = this.wheel;
    let top = centers[node][1] - this.#leads[node].height / 2;
    return this.#links[node].map((link) => {
      const [start, end, height] = [centers[parent[node]], centers[node], link.label?.height ?? 0];
      const y = (top += height + spreadOf(link)) - spreadOf(link) / 2;
      const from = start[0] + side * bodies[parent[node]].halfWidth;
      const [middle, bent, to] = [this.#bend[node] / 2, this.#bend[node], this.#start[node]].map(
        (length) => from + side * length,
      );
      const points: Pair[] = [start, ...lineTo(start, [from, start[1]]), [middle, start[1]], [middle, y], [bent, y]];
      if (to !== bent) points.push(...lineTo([bent, y], [to, y]));
      points.push(...lineTo([to, y], end));
      const labelX = bent + (side * (link.label?.width ?? 0)) / 2;
      return [link, { points, middle: [labelX, y - height / 2] }];
    });
  }
}

/** `aspect` is the width, divided by the height, that the tree should fill. */
export function drawWings(wheel: Wheel, aspect: number): WheelDrawing {
  const wings = new Wings(wheel);
  const [both, one] = [wings.draw(), wings.draw(wheel.children[0].length)];
  const extentOf = ({ box }: WheelDrawing): number => Math.max(box.x1 - box.x0, aspect * (box.y1 - box.y0));
  return aspect < 1 && ONE_SIDE_GAIN * extentOf(one) < extentOf(both) ? one : both;
}
