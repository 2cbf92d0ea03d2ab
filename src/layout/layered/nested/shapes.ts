// The shape of each unit in the frame of its level. That of a box is known once its inside is drawn.

import type { Box, Sides } from '../../../graph/types.js';
import { ASPECT, isHorizontal, pointOnScreen, sidesInFlow, sizeInFlow } from '../direction.js';
import { withEnds } from '../end-room.js';
import { shapeLoops, type Loops } from '../steps/loops.js';
import type { Diagram, DiagramNode } from '../steps/types.js';
import type { Plan } from './plan.js';
import type { Level, Pair, Piece } from './types.js';

/** The side of its link on which a label stands: above or to the right on the screen. */
export const labelSideOf = ({ frame }: Level): number => (isHorizontal(frame) ? -1 : 1);

/** A box on the screen, from one in the frame of a level. */
export function boxOnScreen({ x0, y0, x1, y1 }: Box, { frame }: Level): Box {
  const [a, b] = [pointOnScreen(x0, y0, frame), pointOnScreen(x1, y1, frame)];
  return { x0: Math.min(a[0], b[0]), y0: Math.min(a[1], b[1]), x1: Math.max(a[0], b[0]), y1: Math.max(a[1], b[1]) };
}

export const toPairs = (values: number[]): Pair[] =>
  Array.from({ length: values.length / 2 }, (_, i) => [values[2 * i], values[2 * i + 1]]);

export class Shapes {
  // By unit.
  readonly nodes: DiagramNode[] = [];
  /** With its loops. */
  readonly reach: Sides[] = [];
  readonly #loops: Loops['shapes'][] = [];
  readonly #ports: Map<number, number>[] = [];

  constructor(readonly plan: Plan) {
    plan.diagram.nodes.forEach((node, unit) => {
      const { frame } = plan.levelOf(unit);
      const half = sizeInFlow(node.halfWidth, node.halfHeight, frame);
      this.#set(unit, sidesInFlow(node, frame), half.width, half.height, node.isBox && half.height > 0);
      this.nodes[unit] = withEnds(this.nodes[unit], node.ends, frame, plan.diagram);
    });
  }

  /** `ports` has, by link, where it meets the outline, relative to the centre and across the outer level's flow. */
  setBox(unit: number, { x0, y0, x1, y1 }: Box, ports: Map<number, number>): void {
    const { width, height } = sizeInFlow((x1 - x0) / 2, (y1 - y0) / 2, this.plan.levelOf(unit).frame);
    this.#set(unit, { left: width, right: width, top: height, bottom: height }, width, height, true);
    this.#ports[unit] = ports;
  }

  portOf(unit: number, link: number): number {
    return this.#ports[unit]?.get(link) ?? 0;
  }

  /** Some units of a level and links between them, as the steps for a diagram without groups take them. */
  diagramOf(level: Level, units: number[], links: number[]): Diagram {
    const { plan } = this;
    const { source, target, labels, seed, isDiagram, routing, rankGap, nodeGap } = plan.diagram;
    const local = new Map(units.map((unit, i) => [unit, i]));
    const endsIn = (nodes: ArrayLike<number>): Uint32Array =>
      Uint32Array.from(links, (link) => local.get(plan.unitOf(nodes[link]))!);
    return {
      nodeCount: units.length,
      nodes: units.map((unit) => this.nodes[unit]),
      source: endsIn(source),
      target: endsIn(target),
      labels: links.map((link) => labels[link] && sizeInFlow(labels[link].width, labels[link].height, level.frame)),
      labelSide: labelSideOf(level),
      aspect: ASPECT,
      ...{ isDiagram, routing, rankGap, nodeGap },
      seed,
    };
  }

  /** Call when the boxes of a level are set. */
  makeRoomForLoops(level: Level): void {
    const { units, loops } = level;
    const diagram = this.diagramOf(level, units, loops);
    const { reach, shapes } = shapeLoops(diagram);
    units.forEach((unit, i) => (this.reach[unit] = reach[i]));
    for (const shape of shapes) {
      (this.#loops[units[diagram.source[shape.link]]] ??= []).push({ ...shape, link: loops[shape.link] });
    }
  }

  loopsOf(unit: number): number[] {
    return this.#loops[unit]?.map(({ link }) => link) ?? [];
  }

  /** Adds a unit with its loops to a piece. `across` and `along` are in the frame of its level. */
  place(unit: number, across: number, along: number, { centers, legs, labels }: Piece): void {
    const { frame } = this.plan.levelOf(unit);
    const onScreen = ([x, y]: Pair): Pair => pointOnScreen(across + x, along + y, frame);
    centers.set(unit, onScreen([0, 0]));
    for (const { link, points, labelX } of this.#loops[unit] ?? []) {
      const course = toPairs(points).map(onScreen);
      // The first and the last curve lie between the centre and the outline.
      legs.set(link, this.plan.isBox(unit) ? course.slice(3, -3) : course);
      if (labelX) labels.set(link, onScreen([labelX, 0]));
    }
  }

  #set(unit: number, { left, right, top, bottom }: Sides, halfWidth: number, halfHeight: number, isBox: boolean): void {
    const previousX = this.plan.previousAt(unit, true);
    const previousShift = this.plan.diagram.previous[unit]?.shift ?? 0;
    this.nodes[unit] = { left, right, top, bottom, halfWidth, halfHeight, isBox, previousX, previousShift };
  }
}
